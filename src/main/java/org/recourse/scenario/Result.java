package org.recourse.scenario;

import org.jspecify.annotations.Nullable;

/**
 * What a solver claims about a program.
 *
 * @param values a value for each column, if a solution was found
 * @param bound on the program's objective; infinite if nothing is known
 */
@SuppressWarnings("ArrayRecordComponent") // Results are never compared.
record Result(Verdict verdict, double @Nullable [] values, double bound, long nodes) {
  /** Why the solver ended. */
  enum Verdict {
    /** The solution is within the gap of the bound. */
    SOLVED,
    INFEASIBLE,
    UNBOUNDED,
    /** The time ran out or the run was cancelled. */
    STOPPED,
    /** The numbers were too much for the solver. */
    FAILED
  }

  static Result of(Verdict verdict, long nodes) {
    return new Result(verdict, null, Double.POSITIVE_INFINITY, nodes);
  }
}

package org.recourse.engine;

/** What a run has proved. */
public enum Status {
  /** No policy is better than the returned one by more than the gap. */
  OPTIMAL,
  /** A policy without that proof, or the model has no goal. */
  FEASIBLE,
  /** No policy meets the constraints. */
  INFEASIBLE,
  /** The run ended with neither a policy nor a proof that none exists. */
  UNKNOWN
}

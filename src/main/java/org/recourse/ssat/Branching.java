package org.recourse.ssat;

/**
 * Chooses the literal to try first: of the variable in the most open clauses, the likelier state,
 * or for a decision the one that satisfies more short clauses.
 *
 * <p>A variable may be chosen if none of the other kind precedes it in its component, so blocks
 * merge once the one between them has left it. The first stage never merges: a plan for it that is
 * not the best must still be followed by the best later decisions to have the value that we report.
 */
final class Branching {
  /**
   * What a clause counts for once it has lost a literal. Staying next to what is set keeps the
   * border of the rest short, so that more branches leave the same component.
   */
  private static final int SHORTENED_WEIGHT = 5;

  private final Formula formula;
  private final Assignment assignment;

  Branching(Formula formula, Assignment assignment) {
    this.formula = formula;
    this.assignment = assignment;
  }

  /** Chooses among the first {@code size} of a component's ascending variables. */
  int choose(int[] variables, int size) {
    boolean random = formula.isRandom(variables[0]);
    boolean firstStage = formula.block(variables[0]) == 0;
    int best = variables[0];
    int most = 0;
    for (int i = 0; i < size; i++) {
      int variable = variables[i];
      if (formula.isRandom(variable) != random || (firstStage && formula.block(variable) > 0)) {
        break;
      }
      int count = urgency(2 * variable) + urgency(2 * variable + 1);
      if (count > most) {
        most = count;
        best = variable;
      }
    }
    return promise(2 * best + 1) > promise(2 * best) ? 2 * best + 1 : 2 * best;
  }

  private int urgency(int literal) {
    int urgency = 0;
    for (int clause : formula.occurrences(literal)) {
      if (assignment.isOpen(clause)) {
        urgency += assignment.length(clause) < formula.clause(clause).length ? SHORTENED_WEIGHT : 1;
      }
    }
    return urgency;
  }

  private double promise(int literal) {
    if (formula.isRandom(literal >> 1)) {
      return formula.weight(literal);
    }
    double promise = 0;
    for (int clause : formula.occurrences(literal)) {
      if (assignment.isOpen(clause)) {
        promise += 1.0 / (1L << Math.min(assignment.length(clause), Integer.SIZE));
      }
    }
    return promise;
  }
}

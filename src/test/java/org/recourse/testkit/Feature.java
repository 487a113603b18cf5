package org.recourse.testkit;

/** Something that a random model may have. */
public enum Feature {
  /** Network nodes that are never observed, often as a hidden Markov chain. */
  HIDDEN,
  /** Hidden nodes that the goal and the constraints mention. */
  HIDDEN_IN_EXPRESSIONS,
  ZERO_PROBABILITIES,
  /** A node may be observed before its parents. */
  EFFECTS_FIRST,
  /** States of one variable may share a code. */
  REPEATED_CODES,
  /** Probabilities that depend on decisions. */
  DECISION_DEPENDENT,
  /** Every operator but the globals; without it, terms are linear in the decisions. */
  NONLINEAR,
  GLOBALS,
  /** Fractional coefficients and, with {@link #NONLINEAR}, quotients. */
  FRACTIONS,
  /** Hard constraints on a sum over the stages, at the end or after each stage. */
  RUNNING_SUMS,
  /** A stock that each stage computes from the one before, with a maximum. */
  RECURSIVE_STATE,
  /** Other hard constraints. */
  CONSTRAINTS,
  /** One or two constraints {@code prob(C) >= threshold}. */
  CHANCE_CONSTRAINTS,
  /** Chance constraints compare in any way. */
  EVERY_COMPARISON,
  /** The goal is a probability. */
  PROBABILITY_GOAL,
  /** Any feasible policy will do. */
  NO_GOAL,
  /** The goal is a measure other than a mean. */
  RISK_MEASURES,
  ROBUST
}

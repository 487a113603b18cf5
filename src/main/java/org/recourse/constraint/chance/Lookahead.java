package org.recourse.constraint.chance;

/**
 * The algorithms that Balafoutis (2006) compares. Each removes at least what the one before does.
 */
public enum Lookahead {
  /** Backtracking. */
  BT,
  /** The corrected and improved forward checking. */
  FC,
  /** Forward checking after arc consistency and the pruning rule as preprocessing. */
  AC_FC,
  /** The same preprocessing, and arc consistency maintained during the search. */
  MAC
}

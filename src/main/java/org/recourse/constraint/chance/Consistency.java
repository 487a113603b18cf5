package org.recourse.constraint.chance;

/**
 * How far a filter looks ahead. It removes a state only if no world that has it, and that agrees
 * with the variables set so far, satisfies all the relations.
 */
interface Consistency {
  /**
   * Filters after the next variable was set, or at {@link ByPosition#START} before the first.
   * Returns false if the relations cannot all hold.
   */
  boolean check(int position);

  /** Forgets what {@link #check} did. The caller restores the domains. */
  default void restore(int position) {}
}

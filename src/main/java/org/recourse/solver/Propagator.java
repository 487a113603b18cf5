package org.recourse.solver;

/**
 * A constraint of one's own, given by its filtering. See {@link Problem#withConstraint}.
 *
 * <p>It may remove only values that are in no solution, and it must reject a violation at the
 * latest when all variables are fixed. It is called with unrelated domains, so it keeps no state.
 */
@FunctionalInterface
public interface Propagator {
  /** Narrows the domains. It returns false, or empties a domain, if they hold no solution. */
  boolean propagate(Domains domains);
}

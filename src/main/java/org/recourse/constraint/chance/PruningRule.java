package org.recourse.constraint.chance;

import java.util.function.BooleanSupplier;
import org.recourse.circuit.Cursor;

/**
 * The pruning rule for stochastic GAC (Balafoutis 2006, section 3.3.3): a value of a first-stage
 * decision goes if the states that support it are together less likely than the threshold.
 *
 * <p>It holds for the first stage alone, whose value is the same in every world. The supports are
 * what arc consistency leaves once the value is tried, so each value costs one run of it.
 */
final class PruningRule {
  private final StochasticCsp csp;
  private final Domains domains;
  private final ArcConsistency arcs;
  private final RemainingProbability remaining;

  PruningRule(
      StochasticCsp csp, Domains domains, ArcConsistency arcs, RemainingProbability remaining) {
    this.csp = csp;
    this.domains = domains;
    this.arcs = arcs;
    this.remaining = remaining;
  }

  /** Prunes arc consistent domains. Returns false if no policy can reach the threshold. */
  boolean apply(double threshold, BooleanSupplier shouldStop) {
    Cursor start = csp.circuit().cursor();
    for (int position = 0; position < csp.size() && !csp.isRandom(position); position++) {
      for (int state = 0; state < csp.states(position) && !shouldStop.getAsBoolean(); state++) {
        if (domains.contains(position, state) && bound(position, state, start) < threshold) {
          domains.remove(position, state);
          if (domains.size(position) == 0 || !arcs.propagate(position, ByPosition.START)) {
            return false;
          }
        }
      }
    }
    return remaining.given(start) >= threshold;
  }

  private double bound(int position, int state, Cursor start) {
    int removals = domains.mark();
    int supports = arcs.mark();
    domains.fix(position, state);
    double bound = arcs.propagate(position, ByPosition.START) ? remaining.given(start) : 0;
    arcs.restoreTo(supports);
    domains.restore(removals);
    return bound;
  }
}

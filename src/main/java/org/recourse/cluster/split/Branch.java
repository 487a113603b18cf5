package org.recourse.cluster.split;

import java.util.List;

/**
 * A node of the And-Or tree above the subproblems. Values are <em>gains</em>: the goal's value
 * given the node's history, negated when minimising.
 */
abstract sealed class Branch permits OrBranch, AndBranch, Leaf {
  /** Of the best policy that is known from here on; minus infinity without one. */
  double gain = Double.NEGATIVE_INFINITY;

  /** No policy gains more; minus infinity if none is feasible. */
  double bound = Double.POSITIVE_INFINITY;

  /** Brings {@link #gain} and {@link #bound} up to date with the leaves. */
  abstract void update();

  /** Whether work below could still lift this node above {@code alpha} by more than the slack. */
  final boolean matters(double alpha, double slack) {
    return bound > alpha && bound > gain + slack;
  }

  /**
   * Adds the leaves that matter, and tells each what it must beat.
   *
   * @param alpha the gain that this node must exceed to change the root
   * @param regret how far the bound of the root would fall if the policy had to come here
   */
  abstract void collect(double alpha, double slack, double regret, List<Leaf> open);

  /** Adds the best policy from here on, which must exist, and gives its first node. */
  abstract int graft(Graft graft);
}

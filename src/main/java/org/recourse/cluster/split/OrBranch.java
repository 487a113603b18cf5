package org.recourse.cluster.split;

import java.util.List;

/** A choice between the values of a decision, or between ranges that subproblems search. */
final class OrBranch extends Branch {
  private final int position;
  private final List<Branch> children;

  /** For each child, the decision's value; empty if the children are ranges. */
  private final List<Long> values;

  OrBranch(int position, List<Branch> children, List<Long> values) {
    this.position = position;
    this.children = children;
    this.values = values;
  }

  @Override
  void update() {
    gain = Double.NEGATIVE_INFINITY;
    bound = Double.NEGATIVE_INFINITY;
    for (Branch child : children) {
      child.update();
      gain = Math.max(gain, child.gain);
      bound = Math.max(bound, child.bound);
    }
  }

  @Override
  void collect(double alpha, double slack, double regret, List<Leaf> open) {
    if (matters(alpha, slack)) {
      for (Branch child : children) {
        double loss = child.bound == bound ? 0 : bound - child.bound;
        child.collect(Math.max(alpha, gain + slack), slack, regret + loss, open);
      }
    }
  }

  @Override
  int graft(Graft graft) {
    int best = 0;
    while (children.get(best).gain < gain) {
      best++;
    }
    int below = children.get(best).graft(graft);
    return values.isEmpty() ? below : graft.decide(position, values.get(best), below);
  }
}

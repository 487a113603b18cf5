package org.recourse.circuit;

/**
 * One layer of a circuit under one committed state: a sparse linear map from the beliefs on a cut
 * to the beliefs on the next. Arc {@code i} gives the probability of that state and of entry {@code
 * to(i)}, given entry {@code from(i)}. Every possible arc is listed, even if its weight underflows.
 */
public final class Transition {
  /** The ends of a lone arc. A fully observed network has millions of them, so they are shared. */
  private static final int[] FIRST = {0};

  private final Cut target;
  private final int[] from;
  private final int[] to;
  private final double[] weights;

  /** The probability of the committed state, given each entry of the first cut. */
  private final double[] totals;

  Transition(int sources, Cut target, int[] from, int[] to, double[] weights) {
    this.target = target;
    boolean lone = sources == 1 && weights.length == 1;
    this.from = lone ? FIRST : from;
    this.to = lone ? FIRST : to;
    this.weights = weights;
    totals = lone ? weights : new double[sources];
    for (int arc = 0; !lone && arc < weights.length; arc++) {
      totals[from[arc]] += weights[arc];
    }
  }

  public Cut target() {
    return target;
  }

  public int arcs() {
    return weights.length;
  }

  public int from(int arc) {
    return from[arc];
  }

  public int to(int arc) {
    return to[arc];
  }

  public double weight(int arc) {
    return weights[arc];
  }

  /** The probability of the committed state under a belief. */
  public double total(double[] belief) {
    double total = 0;
    for (int entry = 0; entry < totals.length; entry++) {
      total += belief[entry] * totals[entry];
    }
    return total;
  }

  /** Writes the next belief, not normalised, into {@code next}, and returns its total. */
  public double apply(double[] belief, double[] next) {
    for (int entry = target.size() - 1; entry >= 0; entry--) {
      next[entry] = 0;
    }
    double total = 0;
    for (int arc = 0; arc < weights.length; arc++) {
      double mass = belief[from[arc]] * weights[arc];
      next[to[arc]] += mass;
      total += mass;
    }
    return total;
  }
}

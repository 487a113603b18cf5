package org.recourse.network;

import java.io.Serializable;

/**
 * A table of weights over some nodes. The last node of the scope varies fastest. In a network no
 * weight is negative.
 */
public final class Factor implements Serializable {
  private final int[] scope;
  private final double[] weights;

  /** Takes over both arrays: the caller must not change them afterwards. */
  public Factor(int[] scope, double[] weights) {
    this.scope = scope;
    this.weights = weights;
  }

  public int arity() {
    return scope.length;
  }

  /** The index in the network of the node at this place of the scope. */
  public int node(int place) {
    return scope[place];
  }

  public int[] scope() {
    return scope.clone();
  }

  public int size() {
    return weights.length;
  }

  public double[] weights() {
    return weights.clone();
  }

  public double weight(int entry) {
    return weights[entry];
  }
}

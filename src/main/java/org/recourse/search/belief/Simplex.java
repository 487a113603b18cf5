package org.recourse.search.belief;

import java.util.Arrays;

/**
 * Writes a belief as the cheapest non-negative combination of an envelope's points, by the revised
 * primal simplex method from the corners. Every basis on the way is a combination, and so gives a
 * valid bound: a pivot that rounding has spoilt only costs tightness.
 */
final class Simplex {
  private static final double LEAST_PIVOT = 1e-9;

  /** Relative to the belief's total, how far the combination may miss it. */
  private static final double RESIDUAL = 1e-13;

  /** The points of the combination, one for each entry, and their weights. */
  final int[] basis;

  final double[] weights;

  private final double[] inverse;
  private final double[] duals;
  private final double[] direction;

  Simplex(int dimension) {
    basis = new int[dimension];
    weights = new double[dimension];
    inverse = new double[dimension * dimension];
    duals = new double[dimension];
    direction = new double[dimension];
  }

  /** The cost of the best combination found, given a cost for each point. */
  double solve(Envelope points, double[] costs, double[] belief, int offset) {
    int k = points.dimension;
    startAtCorners(k, belief, offset);
    if (points.size > k) {
      double scale = 0;
      Arrays.fill(inverse, 0, k * k, 0);
      for (int row = 0; row < k; row++) {
        inverse[row * k + row] = 1;
        duals[row] = costs[row];
        scale = Math.max(scale, Math.abs(costs[row]));
      }
      for (int pivots = 0; pivots < 8 * k; pivots++) {
        int entering = price(points, costs, -1e-14 * scale);
        if (entering < 0 || !pivot(points, costs, entering)) {
          break;
        }
      }
      if (!isCombination(points, belief, offset)) {
        startAtCorners(k, belief, offset);
      }
    }
    double cost = 0;
    for (int row = 0; row < k; row++) {
      cost += weights[row] * costs[basis[row]];
    }
    return cost;
  }

  private void startAtCorners(int k, double[] belief, int offset) {
    for (int row = 0; row < k; row++) {
      basis[row] = row;
      weights[row] = belief[offset + row];
    }
  }

  /** The point that lies furthest below the plane of the basis, or -1. */
  private int price(Envelope points, double[] costs, double threshold) {
    int entering = -1;
    double least = threshold;
    for (int point = 0; point < points.size; point++) {
      double reduced = reducedCost(points, costs, point);
      if (reduced < least) {
        least = reduced;
        entering = point;
      }
    }
    return entering;
  }

  private double reducedCost(Envelope points, double[] costs, int point) {
    int k = points.dimension;
    double reduced = costs[point];
    for (int entry = 0; entry < k; entry++) {
      reduced -= duals[entry] * points.beliefs[point * k + entry];
    }
    return reduced;
  }

  private boolean pivot(Envelope points, double[] costs, int entering) {
    int k = points.dimension;
    int leaving = -1;
    for (int row = 0; row < k; row++) {
      double sum = 0;
      for (int entry = 0; entry < k; entry++) {
        sum += inverse[row * k + entry] * points.beliefs[entering * k + entry];
      }
      direction[row] = sum;
      if (sum > LEAST_PIVOT
          && (leaving < 0 || weights[row] * direction[leaving] < weights[leaving] * sum)) {
        leaving = row;
      }
    }
    if (leaving < 0) {
      return false;
    }
    double reduced = reducedCost(points, costs, entering);
    double factor = 1 / direction[leaving];
    weights[leaving] *= factor;
    for (int entry = 0; entry < k; entry++) {
      inverse[leaving * k + entry] *= factor;
      duals[entry] += reduced * inverse[leaving * k + entry];
    }
    for (int row = 0; row < k; row++) {
      if (row != leaving) {
        double rest = weights[row] - direction[row] * weights[leaving];
        weights[row] = rest > 0 ? rest : 0;
        for (int entry = 0; entry < k; entry++) {
          inverse[row * k + entry] -= direction[row] * inverse[leaving * k + entry];
        }
      }
    }
    basis[leaving] = entering;
    return true;
  }

  private boolean isCombination(Envelope points, double[] belief, int offset) {
    int k = points.dimension;
    double total = 0;
    double missed = 0;
    for (int entry = 0; entry < k; entry++) {
      double rest = belief[offset + entry];
      total += rest;
      for (int row = 0; row < k; row++) {
        rest -= weights[row] * points.beliefs[basis[row] * k + entry];
      }
      missed += Math.abs(rest);
    }
    return missed <= RESIDUAL * total;
  }
}

package org.recourse.circuit;

import java.util.Arrays;

/**
 * The distribution of a node given any other nodes, whose rows are inferred on first use. For one
 * thread at a time.
 */
final class InferredConditional implements Conditional {
  private final Forecaster forecaster;
  private final int node;
  private final int[] given;
  private final int states;
  private final WeightedTuples known;
  private final int[] context;
  private double[] weights = {};

  InferredConditional(Forecaster forecaster, int node, int[] given, int states) {
    this.forecaster = forecaster;
    this.node = node;
    this.given = given;
    this.states = states;
    known = new WeightedTuples(given.length);
    context = new int[given.length];
  }

  @Override
  public int offset(WeightedTuples rows, int row, int[] columns) {
    for (int place = 0; place < context.length; place++) {
      context[place] = rows.cell(row, columns[place]);
    }
    int index = known.indexOf(context);
    if (index < 0) {
      double[] forecast = forecaster.forecast(node, given, context);
      index = known.add(context, 0);
      if (weights.length < (index + 1) * states) {
        weights = Arrays.copyOf(weights, Math.multiplyExact(2 * index + 1, states));
      }
      System.arraycopy(forecast, 0, weights, index * states, states);
    }
    return index * states;
  }

  @Override
  public double weight(int entry) {
    return weights[entry];
  }
}

package org.recourse.circuit;

import java.util.Arrays;
import java.util.List;
import org.recourse.network.Factor;
import org.recourse.network.Node;

/** A factor seen over the states that are still possible, which others may narrow meanwhile. */
final class Slice {
  private final Factor factor;
  private final int[] scope;
  private final int[] strides;
  private final int[][] possible;

  Slice(Factor factor, List<Node> nodes, int[][] possible) {
    this.factor = factor;
    this.possible = possible;
    scope = factor.scope();
    strides = new int[scope.length];
    for (int place = scope.length - 1, stride = 1; place >= 0; place--) {
      strides[place] = stride;
      stride *= nodes.get(scope[place]).size();
    }
  }

  int[] scope() {
    return scope;
  }

  boolean hasZero() {
    for (int entry = 0; entry < factor.size(); entry++) {
      if (factor.weight(entry) == 0) {
        return true;
      }
    }
    return false;
  }

  /** The weights over some nodes, the last one fastest; the others have their first state. */
  double[] weights(int[] nodes) {
    int size = 1;
    for (int node : nodes) {
      size *= possible[node].length;
    }
    int[] offsets = new int[size];
    for (int place = 0; place < scope.length; place++) {
      offsets[0] += strides[place] * possible[scope[place]][0];
    }
    for (int at = nodes.length - 1, filled = 1; at >= 0; at--) {
      int[] states = possible[nodes[at]];
      int stride = strides[IntList.indexOf(scope, nodes[at])];
      for (int index = 1; index < states.length; index++) {
        int shift = (states[index] - states[0]) * stride;
        for (int cell = 0; cell < filled; cell++) {
          offsets[index * filled + cell] = offsets[cell] + shift;
        }
      }
      filled *= states.length;
    }
    double[] weights = new double[size];
    for (int cell = 0; cell < size; cell++) {
      weights[cell] = factor.weight(offsets[cell]);
    }
    return weights;
  }

  /** For each node of the scope, its possible states that have a positive weight somewhere. */
  int[][] supported() {
    double[] weights = weights(scope);
    int[][] supported = new int[scope.length][];
    IntList kept = new IntList();
    for (int place = scope.length - 1, run = 1; place >= 0; place--) {
      int[] states = possible[scope[place]];
      kept.clear();
      for (int index = 0; index < states.length; index++) {
        if (anyPositive(weights, index * run, run, run * states.length)) {
          kept.add(states[index]);
        }
      }
      supported[place] = kept.size() == states.length ? states : kept.toArray();
      run *= states.length;
    }
    return supported;
  }

  /** The nodes whose state makes a difference to the weight. */
  int[] relevant() {
    double[] weights = weights(scope);
    IntList relevant = new IntList();
    for (int place = scope.length - 1, run = 1; place >= 0; place--) {
      int period = run * possible[scope[place]].length;
      if (varies(weights, run, period)) {
        relevant.add(scope[place]);
      }
      run = period;
    }
    return relevant.toArray();
  }

  /** Whether there is a zero, or a context in which two states of a node weigh the same. */
  boolean hasLocalStructure() {
    double[] weights = weights(scope);
    for (int place = scope.length - 1, run = 1; place >= 0; place--) {
      double[] line = new double[possible[scope[place]].length];
      for (int context = 0; context < weights.length / line.length; context++) {
        int first = context / run * run * line.length + context % run;
        for (int state = 0; state < line.length; state++) {
          line[state] = weights[first + state * run];
        }
        if (hasZeroOrRepeat(line)) {
          return true;
        }
      }
      run *= line.length;
    }
    return false;
  }

  private static boolean hasZeroOrRepeat(double[] line) {
    Arrays.sort(line);
    for (int at = 0; at < line.length; at++) {
      if (line[at] == (at == 0 ? 0 : line[at - 1])) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyPositive(double[] weights, int start, int run, int period) {
    for (int from = start; from < weights.length; from += period) {
      for (int cell = from; cell < from + run; cell++) {
        if (weights[cell] > 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean varies(double[] weights, int run, int period) {
    for (int from = 0; from < weights.length; from += period) {
      for (int cell = from + run; cell < from + period; cell++) {
        if (weights[cell] != weights[cell - run]) {
          return true;
        }
      }
    }
    return false;
  }
}

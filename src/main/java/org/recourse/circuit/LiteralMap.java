package org.recourse.circuit;

import java.util.List;
import org.recourse.network.Node;

/** What the leaves of a {@link GateCircuit} stand for. */
final class LiteralMap {
  final List<Node> nodes;

  /** The weight of each literal, by its {@link #literal index}. */
  final double[] weights;

  /** For each node the literal of each state; empty for a node without indicators. */
  final int[][] indicators;

  /** Takes over the arrays. */
  LiteralMap(List<Node> nodes, double[] weights, int[][] indicators) {
    this.nodes = nodes;
    this.weights = weights;
    this.indicators = indicators;
  }

  /** The number of logic variables. Each has two literals. */
  int variables() {
    return weights.length / 2;
  }

  /** The index of a literal that is written as a logic variable, counted from 1, with a sign. */
  static int literal(int signed) {
    return signed > 0 ? 2 * signed - 2 : -2 * signed - 1;
  }

  /** The inverse of {@link #literal}. */
  static int signed(int literal) {
    return literal % 2 == 0 ? literal / 2 + 1 : -(literal + 1) / 2;
  }
}

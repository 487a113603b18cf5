package org.recourse.circuit;

/** A vector of gates in a {@link ContractionTree}. */
sealed interface Block {
  /** The number of gates. */
  int size();

  /** Distinct positive numbers. */
  final class Constants implements Block {
    private final double[] values;

    Constants(double[] values) {
      this.values = values;
    }

    double[] values() {
      return values;
    }

    @Override
    public int size() {
      return values.length;
    }
  }

  /** For each state of a node, 1 unless the evidence contradicts it. */
  record Indicators(int node, int size) implements Block {}

  /**
   * Sums of products of two blocks: term {@code i} adds gate {@code lefts[i]} of the left block
   * times gate {@code rights[i]} of the right block to gate {@code sums[i]}. Terms are sorted by
   * that gate, and each gate has at least one.
   */
  final class Products implements Block {
    final Block left;
    final Block right;
    int size;
    int[] sums;
    int[] lefts;
    int[] rights;

    Products(Block left, Block right, int size, int[] sums, int[] lefts, int[] rights) {
      this.left = left;
      this.right = right;
      this.size = size;
      this.sums = sums;
      this.lefts = lefts;
      this.rights = rights;
    }

    @Override
    public int size() {
      return size;
    }
  }
}

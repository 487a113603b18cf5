package org.recourse.circuit;

import java.util.Arrays;

/** A factor during compilation. Its cells hold gates of one block in place of numbers. */
final class Table {
  /** In a cell, the number 0. */
  static final int ZERO = -1;

  /** The nodes, by their place in the elimination order, from the last to the first. */
  final int[] scope;

  /** The last node of the scope, which is eliminated first, is fastest. */
  final int[] cells;

  final Block block;

  /** The number of cells that are not {@link #ZERO}. */
  final int filled;

  Table(int[] scope, int[] cells, Block block, int filled) {
    this.scope = scope;
    this.cells = cells;
    this.block = block;
    this.filled = filled;
  }

  /** A table of numbers, in which equal ones share a gate. */
  static Table of(int[] scope, double[] weights) {
    int[] cells = new int[weights.length];
    double[] values = new double[weights.length];
    int[] slots = new int[Integer.highestOneBit(Math.min(weights.length, 1 << 27)) * 4];
    int count = 0;
    int filled = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      double weight = weights[cell];
      if (weight == 0) {
        cells[cell] = ZERO;
        continue;
      }
      long bits = Double.doubleToRawLongBits(weight);
      int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> 33) & (slots.length - 1);
      while (slots[slot] != 0 && values[slots[slot] - 1] != weight) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        values[count++] = weight;
        slots[slot] = count;
      }
      cells[cell] = slots[slot] - 1;
      filled++;
    }
    return new Table(scope, cells, new Block.Constants(Arrays.copyOf(values, count)), filled);
  }

  /** The share of distinct gates among the filled cells. */
  double variety() {
    return Math.min(1, (double) block.size() / Math.max(1, filled));
  }
}

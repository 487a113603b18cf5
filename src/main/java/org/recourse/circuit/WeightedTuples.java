package org.recourse.circuit;

import java.util.Arrays;

/** Distinct tuples of one width, each with a weight. Adding a tuple again adds to its weight. */
final class WeightedTuples {
  private final int width;
  private int[] cells;
  private double[] weights = new double[4];
  private int size;

  /** Open addressing; a slot holds a row's index plus 1, or 0. */
  private int[] slots = new int[8];

  WeightedTuples(int width) {
    this.width = width;
    cells = new int[weights.length * width];
  }

  int width() {
    return width;
  }

  int size() {
    return size;
  }

  int cell(int row, int column) {
    return cells[row * width + column];
  }

  double weight(int row) {
    return weights[row];
  }

  /** The row that holds a tuple, or -1. */
  int indexOf(int[] tuple) {
    return slots[slot(tuple, 0)] - 1;
  }

  /** Adds a copy of the tuple, and returns its row. */
  int add(int[] tuple, double weight) {
    int slot = slot(tuple, 0);
    int row = slots[slot] - 1;
    if (row < 0) {
      row = size++;
      System.arraycopy(tuple, 0, cells, row * width, width);
      slots[slot] = size;
      if (size == weights.length) {
        grow();
      }
    }
    weights[row] += weight;
    return row;
  }

  /** The rows in the lexicographic order of their tuples. */
  int[] sorted() {
    int[] order = new int[size];
    for (int row = 0; row < size; row++) {
      order[row] = row;
    }
    for (int column = width - 1; column >= 0 && size > 1; column--) {
      order = sortedBy(column, order);
    }
    return order;
  }

  /** One stable pass of a radix sort. */
  private int[] sortedBy(int column, int[] order) {
    long[] keys = new long[size];
    for (int place = 0; place < size; place++) {
      keys[place] = (long) cell(order[place], column) << 32 | place;
    }
    Arrays.sort(keys);
    int[] result = new int[size];
    for (int place = 0; place < size; place++) {
      result[place] = order[(int) keys[place]];
    }
    return result;
  }

  private int slot(int[] source, int start) {
    int hash = 0;
    for (int column = 0; column < width; column++) {
      hash = (hash + source[start + column]) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      int at = (slots[slot] - 1) * width;
      if (slots[slot] == 0 || Arrays.equals(cells, at, at + width, source, start, start + width)) {
        return slot;
      }
    }
  }

  private void grow() {
    weights = Arrays.copyOf(weights, 2 * size);
    cells = Arrays.copyOf(cells, Math.multiplyExact(2 * size, width));
    slots = new int[4 * size];
    for (int row = 0; row < size; row++) {
      slots[slot(cells, row * width)] = row + 1;
    }
  }
}

package org.recourse.solver;

import java.util.BitSet;

/**
 * The values that a {@link Propagator}'s variables can still take. Variables are numbered from 0,
 * in the order in which they were named. A domain that loses its last value keeps its old bounds,
 * and the propagation fails.
 */
public final class Domains {
  /** Bit {@code i} of a variable's set stands for the value {@code offset + i}. */
  private final long[] offsets;

  private final BitSet[] values;
  private boolean failed;

  Domains(long[] offsets, BitSet[] values) {
    this.offsets = offsets;
    this.values = values;
  }

  /** The number of variables. */
  public int count() {
    return values.length;
  }

  /** The variable's least value. */
  public long min(int variable) {
    return offsets[variable] + values[variable].nextSetBit(0);
  }

  /** The variable's greatest value. */
  public long max(int variable) {
    return offsets[variable] + values[variable].length() - 1;
  }

  /** Whether the variable has one value left. */
  public boolean isFixed(int variable) {
    return min(variable) == max(variable);
  }

  /** Whether the variable can take this value. */
  public boolean contains(int variable, long value) {
    return value >= min(variable)
        && value <= max(variable)
        && values[variable].get(bit(variable, value));
  }

  /** Removes one value. */
  public void remove(int variable, long value) {
    clear(variable, value, value);
  }

  /** Removes the values that are less than this one. */
  public void removeBelow(int variable, long value) {
    if (value > min(variable)) {
      clear(variable, min(variable), value - 1);
    }
  }

  /** Removes the values that are greater than this one. */
  public void removeAbove(int variable, long value) {
    if (value < max(variable)) {
      clear(variable, value + 1, max(variable));
    }
  }

  private void clear(int variable, long from, long to) {
    long min = min(variable);
    long max = max(variable);
    if (from <= min && to >= max) {
      failed = true;
    } else if (from <= max && to >= min) {
      values[variable].clear(
          bit(variable, Math.max(from, min)), bit(variable, Math.min(to, max)) + 1);
    }
  }

  private int bit(int variable, long value) {
    return (int) (value - offsets[variable]);
  }

  boolean hasFailed() {
    return failed;
  }

  Domains copy() {
    BitSet[] copies = new BitSet[values.length];
    for (int i = 0; i < values.length; i++) {
      copies[i] = (BitSet) values[i].clone();
    }
    return new Domains(offsets, copies);
  }
}

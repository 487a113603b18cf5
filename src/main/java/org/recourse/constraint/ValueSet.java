package org.recourse.constraint;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reversible set with a bit for each of a range or a list of values. It records the holes of a
 * {@link Domain}; bits outside the domain's bounds are left as they were.
 */
final class ValueSet {
  private final Trail trail;
  private final int firstSlot;
  private final long base;

  /** The value of each bit in rising order, or absent if bit {@code i} is {@code base + i}. */
  private final long @Nullable [] listed;

  ValueSet(Trail trail, long min, long max) {
    this(trail, min, (int) (max - min + 1), null);
  }

  ValueSet(Trail trail, long[] rising) {
    this(trail, 0, rising.length, rising);
  }

  private ValueSet(Trail trail, long base, int size, long @Nullable [] listed) {
    this.trail = trail;
    this.base = base;
    this.listed = listed;
    this.firstSlot = trail.reserve((size + 63) >>> 6, -1L);
  }

  /** Whether a value between the least and the greatest is present. */
  boolean contains(long value) {
    int bit = search(value);
    return bit >= 0 && (word(bit >>> 6) & 1L << bit) != 0;
  }

  /** Removes a value that is present. */
  void remove(long value) {
    int bit = search(value);
    trail.setWord(firstSlot + (bit >>> 6), word(bit >>> 6) & ~(1L << bit));
  }

  /** The least member that is at least {@code value}. There must be one. */
  long ceiling(long value) {
    int found = search(value);
    int bit = found >= 0 ? found : ~found;
    int index = bit >>> 6;
    long word = word(index) & -1L << bit;
    while (word == 0) {
      word = word(++index);
    }
    return valueOf(index * 64 + Long.numberOfTrailingZeros(word));
  }

  /** The greatest member that is at most {@code value}. There must be one. */
  long floor(long value) {
    int found = search(value);
    int bit = found >= 0 ? found : ~found - 1;
    int index = bit >>> 6;
    long word = word(index) & -1L >>> ~bit;
    while (word == 0) {
      word = word(--index);
    }
    return valueOf(index * 64 + 63 - Long.numberOfLeadingZeros(word));
  }

  /** The number of members from one member to another. */
  int count(long min, long max) {
    int from = search(min);
    int to = search(max);
    int count = 0;
    for (int index = from >>> 6; index <= to >>> 6; index++) {
      long above = index == from >>> 6 ? -1L << from : -1L;
      long below = index == to >>> 6 ? -1L >>> ~to : -1L;
      count += Long.bitCount(word(index) & above & below);
    }
    return count;
  }

  private long word(int index) {
    return trail.word(firstSlot + index);
  }

  private int search(long value) {
    return listed == null ? (int) (value - base) : Arrays.binarySearch(listed, value);
  }

  private long valueOf(int bit) {
    return listed == null ? base + bit : listed[bit];
  }
}

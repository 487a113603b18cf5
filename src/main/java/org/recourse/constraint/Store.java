package org.recourse.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes the domains of one propagation, collects its propagators, and backtracks over both. */
final class Store {
  /** The most values in a range that gets a bit for each. */
  static final int NARROW = 4096;

  final Trail trail = new Trail();
  final Agenda agenda = new Agenda();
  private final List<Propagator> propagators = new ArrayList<>();
  private int[] marks = new int[64];
  private int markCount;

  /** A domain without holes. */
  Domain bounds(long min, long max) {
    return new Domain(trail, agenda, min, max, null);
  }

  /** A domain that can have holes if it is narrow. */
  Domain range(long min, long max) {
    return max - min > 1 && max - min < NARROW
        ? new Domain(trail, agenda, min, max, new ValueSet(trail, min, max))
        : bounds(min, max);
  }

  /** A domain of exactly these values, which may come in any order and more than once. */
  Domain listed(long[] values) {
    long[] rising = distinct(values);
    long min = rising[0];
    long max = rising[rising.length - 1];
    if (max - min >= NARROW) {
      return new Domain(trail, agenda, min, max, new ValueSet(trail, rising));
    }
    if (max - min <= 1) {
      return bounds(min, max);
    }
    ValueSet set = new ValueSet(trail, min, max);
    for (int i = 1; i < rising.length; i++) {
      for (long gap = rising[i - 1] + 1; gap < rising[i]; gap++) {
        set.remove(gap);
      }
    }
    return new Domain(trail, agenda, min, max, set);
  }

  /** The values in rising order, each once. */
  static long[] distinct(long[] values) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (long value : sorted) {
      if (count == 0 || sorted[count - 1] != value) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** The id of the propagator under construction, which {@link #add} must receive next. */
  int nextId() {
    return propagators.size();
  }

  void add(Propagator propagator) {
    propagators.add(propagator);
  }

  /** Ends construction and wakes every propagator. */
  void open() {
    agenda.open(propagators);
  }

  void push() {
    if (markCount == marks.length) {
      marks = Arrays.copyOf(marks, 2 * markCount);
    }
    marks[markCount++] = trail.mark();
    marks[markCount++] = agenda.mark();
  }

  void pop() {
    agenda.undo(marks[--markCount]);
    trail.undo(marks[--markCount]);
  }
}

package org.recourse.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The indices {@code from} to {@code to - 1} of a series of small, independent jobs. */
record Stretch(int from, int to) implements Serializable {
  /** Enough for a fast executor to take over from a slow one. */
  private static final int PER_SLOT = 8;

  static List<Stretch> divide(int size, int slots) {
    int count = Math.min(size, PER_SLOT * slots);
    List<Stretch> stretches = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      stretches.add(new Stretch((int) (size * i / count), (int) (size * (i + 1) / count)));
    }
    return stretches;
  }
}

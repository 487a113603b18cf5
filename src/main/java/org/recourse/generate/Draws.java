package org.recourse.generate;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Seeded random choices. */
final class Draws {
  private final SplittableRandom random;

  Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  /** One of {@code low..high}. */
  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  /** So many different ones of {@code low..high}, in ascending order (Floyd's method). */
  List<Integer> distinct(int count, int low, int high) {
    Set<Integer> chosen = new TreeSet<>();
    for (int top = high - count + 1; top <= high; top++) {
      if (!chosen.add(between(low, top))) {
        chosen.add(top);
      }
    }
    return List.copyOf(chosen);
  }
}

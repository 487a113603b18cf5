package org.recourse.language;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Passes on one warning for each place, up to a screenful. */
final class Warnings {
  private static final int MOST = 20;

  private final Places places;
  private final Consumer<String> listener;
  private final Set<Integer> warned = new HashSet<>();

  Warnings(Places places, Consumer<String> listener) {
    this.places = places;
    this.listener = listener;
  }

  /** Passes on a warning that names its own place. */
  void forward(String warning) {
    listener.accept(warning);
  }

  void add(int at, String message) {
    if (warned.size() <= MOST && warned.add(at)) {
      listener.accept(
          warned.size() <= MOST ? places.describe(at, message) : "further warnings are left out");
    }
  }
}

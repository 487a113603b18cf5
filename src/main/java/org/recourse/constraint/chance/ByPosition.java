package org.recourse.constraint.chance;

import java.util.ArrayList;
import java.util.List;

/** The things to attend to at each position, and at -1 for the start. */
final class ByPosition<T> {
  static final int START = -1;

  private final List<List<T>> items = new ArrayList<>();

  ByPosition(int positions) {
    for (int position = START; position < positions; position++) {
      items.add(new ArrayList<>());
    }
  }

  void add(int position, T item) {
    at(position).add(item);
  }

  List<T> at(int position) {
    return items.get(position - START);
  }
}

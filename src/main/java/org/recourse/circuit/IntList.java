package org.recourse.circuit;

import java.util.Arrays;

/** A growing array of ints. A library's would add to the start-up time of every command. */
final class IntList {
  private int[] items = new int[8];
  private int size;

  /** The first place of an item in an array, or -1. */
  static int indexOf(int[] items, int item) {
    for (int place = 0; place < items.length; place++) {
      if (items[place] == item) {
        return place;
      }
    }
    return -1;
  }

  int size() {
    return size;
  }

  int get(int place) {
    return items[place];
  }

  void set(int place, int item) {
    items[place] = item;
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + (size >> 1));
    }
    items[size++] = item;
  }

  int removeLast() {
    return items[--size];
  }

  void clear() {
    size = 0;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}

package org.recourse.constraint.chance;

import java.util.Arrays;

/** The states that each variable has left, with a trail that puts removed ones back. */
final class Domains {
  private final boolean[][] removed;
  private final int[] sizes;
  private final int[] trailPositions;
  private final int[] trailStates;
  private int removals;

  Domains(StochasticCsp csp) {
    removed = new boolean[csp.size()][];
    sizes = new int[csp.size()];
    for (int position = 0; position < sizes.length; position++) {
      sizes[position] = csp.states(position);
      removed[position] = new boolean[sizes[position]];
    }
    trailPositions = new int[Arrays.stream(sizes).sum()];
    trailStates = new int[trailPositions.length];
  }

  boolean contains(int position, int state) {
    return !removed[position][state];
  }

  int size(int position) {
    return sizes[position];
  }

  /** The least state that is left from this one on, or the number of states. */
  int ceiling(int position, int state) {
    int next = state;
    while (next < removed[position].length && removed[position][next]) {
      next++;
    }
    return next;
  }

  /** Removes a state that is still there. */
  void remove(int position, int state) {
    removed[position][state] = true;
    sizes[position]--;
    trailPositions[removals] = position;
    trailStates[removals++] = state;
  }

  /** Removes every other state. */
  void fix(int position, int state) {
    for (int other = 0; other < removed[position].length; other++) {
      if (other != state && contains(position, other)) {
        remove(position, other);
      }
    }
  }

  int mark() {
    return removals;
  }

  void restore(int mark) {
    while (removals > mark) {
      int position = trailPositions[--removals];
      removed[position][trailStates[removals]] = false;
      sizes[position]++;
    }
  }
}

package org.recourse.circuit;

import org.jspecify.annotations.Nullable;

/**
 * The possible entries on the cut between two layers of a circuit. A <em>belief</em> is a vector of
 * weights over these entries, and is all that the past says about the future.
 *
 * <p>Which entries are possible follows from the zeros of the tables alone, never from a computed
 * weight. Histories that leave the same entries possible lead to the same object.
 */
public interface Cut {
  /** Tells this cut from the others of its layer. */
  int id();

  /** The number of possible entries; at least 1. */
  int size();

  /** The state, in one entry, of a node that the preceding step exposes. */
  int state(int entry, int node);

  /** The next layer for one state of the next step's node; none if that state is impossible. */
  @Nullable Transition next(int state);
}

package org.recourse.constraint.chance;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.List;

/**
 * GAC2001/3.1 (Balafoutis 2006, sections 3.2 and 3.3.2), and MAC (section 4.3) when it runs after
 * each assignment. Each state keeps its least support in each relation, and the search for the next
 * one resumes there, so along a branch each tuple is passed once for each of its variables.
 */
final class ArcConsistency implements Consistency {
  /** A relation, and where the supports for the states of each of its places start. */
  private static final class Arcs {
    final Relation relation;
    final int[] offsets;
    boolean queued;

    Arcs(Relation relation, int[] offsets) {
      this.relation = relation;
      this.offsets = offsets;
    }
  }

  private final Domains domains;
  private final ByPosition<Arcs> opening;
  private final ByPosition<Arcs> watching;
  private final ArrayDeque<Arcs> queue = new ArrayDeque<>();

  /** The thesis's Last: no earlier tuple supports the state. */
  private final int[] last;

  /** Pairs of an index of {@link #last} and its old value, and the size before each position. */
  private final IntArrayList trail = new IntArrayList();

  private final int[] marks;

  ArcConsistency(List<Relation> relations, int positions, Domains domains) {
    this.domains = domains;
    opening = new ByPosition<>(positions);
    watching = new ByPosition<>(positions);
    marks = new int[positions + 1];
    int size = 0;
    for (Relation relation : relations) {
      Arcs arcs = new Arcs(relation, new int[relation.arity()]);
      opening.add(relation.opensAt(), arcs);
      for (int place = 0; place < relation.arity(); place++) {
        watching.add(relation.position(place), arcs);
        arcs.offsets[place] = size;
        size += relation.states(place);
      }
    }
    last = new int[size];
  }

  @Override
  public boolean check(int position) {
    marks[position - ByPosition.START] = trail.size();
    enqueue(opening.at(position), position);
    return propagate(position, position);
  }

  /**
   * Filters after a variable has lost states, while those up to {@code now} are set. Returns false
   * if a domain is emptied.
   */
  boolean propagate(int changed, int now) {
    enqueue(watching.at(changed), now);
    boolean consistent = true;
    for (Arcs arcs = queue.poll(); arcs != null; arcs = queue.poll()) {
      // It counts as queued meanwhile: a state that it removes was in none of its supports.
      consistent = consistent && revise(arcs, now);
      arcs.queued = false;
    }
    return consistent;
  }

  @Override
  public void restore(int position) {
    restoreTo(marks[position - ByPosition.START]);
  }

  int mark() {
    return trail.size();
  }

  void restoreTo(int mark) {
    while (trail.size() > mark) {
      int tuple = trail.popInt();
      last[trail.popInt()] = tuple;
    }
  }

  private void enqueue(List<Arcs> candidates, int now) {
    for (Arcs arcs : candidates) {
      if (!arcs.queued && arcs.relation.opensAt() <= now) {
        arcs.queued = true;
        queue.add(arcs);
      }
    }
  }

  private boolean revise(Arcs arcs, int now) {
    Relation relation = arcs.relation;
    for (int place = 0; place < relation.arity(); place++) {
      int position = relation.position(place);
      int before = domains.size(position);
      for (int state = 0; state < relation.states(place); state++) {
        if (domains.contains(position, state) && !isSupported(arcs, place, state)) {
          domains.remove(position, state);
        }
      }
      if (domains.size(position) == 0) {
        return false;
      }
      if (domains.size(position) < before) {
        enqueue(watching.at(position), now);
      }
    }
    return relation.arity() > 0 || relation.allows(0);
  }

  private boolean isSupported(Arcs arcs, int place, int state) {
    Relation relation = arcs.relation;
    int index = arcs.offsets[place] + state;
    int tuple = firstValid(relation, last[index], place, state);
    while (tuple < relation.tuples() && !relation.allows(tuple)) {
      tuple = firstValid(relation, tuple + 1, place, state);
    }
    if (tuple != last[index]) {
      trail.add(index);
      trail.add(last[index]);
      last[index] = tuple;
    }
    return tuple < relation.tuples();
  }

  /** The least tuple from this one on that lies in the domains and has the state at the place. */
  private int firstValid(Relation relation, int from, int fixedPlace, int fixedState) {
    int tuple = from;
    int place = 0;
    while (place < relation.arity() && tuple < relation.tuples()) {
      int state = relation.state(tuple, place);
      int wanted;
      if (place == fixedPlace) {
        wanted = state <= fixedState ? fixedState : relation.states(place);
      } else {
        wanted = domains.ceiling(relation.position(place), state);
      }
      if (wanted > state) {
        tuple = relation.skip(tuple, place, wanted - state);
      }
      place = wanted < relation.states(place) ? place + 1 : 0;
    }
    return tuple;
  }
}

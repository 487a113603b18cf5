package org.recourse.constraint.chance;

import java.util.List;

/** BT (Balafoutis 2006, section 2.3.4): tests each relation once its last variable is set. */
final class Backtracking implements Consistency {
  private final ByPosition<Relation> complete;
  private final int[] states;

  Backtracking(List<Relation> relations, int[] states) {
    this.states = states;
    complete = new ByPosition<>(states.length);
    for (Relation relation : relations) {
      complete.add(relation.fromEnd(0), relation);
    }
  }

  @Override
  public boolean check(int position) {
    for (Relation relation : complete.at(position)) {
      if (!relation.allows(relation.tuple(states, relation.arity()))) {
        return false;
      }
    }
    return true;
  }
}

package org.recourse.constraint.chance;

import java.util.List;

/**
 * FC (Balafoutis 2006, section 4.2), for any arity: once a relation has one variable left, it
 * removes that variable's states that break it, in one test each.
 *
 * <p>It fails only on an empty domain. The thesis's improved check on the probability that is left
 * is {@link RemainingProbability}, which the search compares with the threshold for the branch.
 */
final class ForwardChecking implements Consistency {
  private final ByPosition<Relation> oneLeft;
  private final int[] states;
  private final Domains domains;

  ForwardChecking(List<Relation> relations, int[] states, Domains domains) {
    this.states = states;
    this.domains = domains;
    oneLeft = new ByPosition<>(states.length);
    for (Relation relation : relations) {
      oneLeft.add(relation.fromEnd(1), relation);
    }
  }

  @Override
  public boolean check(int position) {
    for (Relation relation : oneLeft.at(position)) {
      if (!(relation.arity() == 0 ? relation.allows(0) : prune(relation))) {
        return false;
      }
    }
    return true;
  }

  private boolean prune(Relation relation) {
    int last = relation.arity() - 1;
    int future = relation.position(last);
    int first = relation.tuple(states, last);
    for (int state = 0; state < relation.states(last); state++) {
      if (domains.contains(future, state) && !relation.allows(first + state)) {
        domains.remove(future, state);
      }
    }
    return domains.size(future) > 0;
  }
}

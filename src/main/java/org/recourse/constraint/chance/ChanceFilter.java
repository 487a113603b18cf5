package org.recourse.constraint.chance;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.recourse.circuit.Cursor;
import org.recourse.model.Expr;

/**
 * Follows a search that sets the variables in order, and removes the future states with which some
 * conditions cannot all hold. Unlike a hard constraint's, these domains may lose a state of a
 * random variable: that costs its probability and no more.
 */
public final class ChanceFilter {
  private final StochasticCsp csp;
  private final Domains domains;
  private final RemainingProbability remaining;
  private final ByPosition<Relation> opening;
  private final Consistency consistency;
  private final ArcConsistency arcs;
  private final boolean preprocesses;
  private final int[] states;
  private final int[] marks;

  /** The conditions are the model's own, or come from {@link StochasticCsp#not}. */
  public ChanceFilter(StochasticCsp csp, List<Expr> conditions, Lookahead lookahead) {
    this.csp = csp;
    domains = new Domains(csp);
    remaining = new RemainingProbability(csp, domains);
    states = new int[csp.size()];
    marks = new int[csp.size()];
    opening = new ByPosition<>(csp.size());
    List<Relation> relations = csp.relations(conditions);
    for (Relation relation : relations) {
      opening.add(relation.opensAt(), relation);
    }
    preprocesses = lookahead == Lookahead.AC_FC || lookahead == Lookahead.MAC;
    arcs = new ArcConsistency(preprocesses ? relations : List.of(), csp.size(), domains);
    consistency =
        switch (lookahead) {
          case BT -> new Backtracking(relations, states);
          case FC, AC_FC -> new ForwardChecking(relations, states, domains);
          case MAC -> arcs;
        };
  }

  /**
   * Filters before the search. Returns false if no policy makes the conditions hold with a
   * probability that is positive and at least the threshold. When told to stop, it filters less.
   */
  public boolean start(double threshold, BooleanSupplier shouldStop) {
    if (!preprocesses) {
      return consistency.check(ByPosition.START);
    }
    return arcs.check(ByPosition.START)
        && consistency.check(ByPosition.START)
        && (threshold <= 0
            || new PruningRule(csp, domains, arcs, remaining).apply(threshold, shouldStop));
  }

  public boolean contains(int position, int state) {
    return domains.contains(position, state);
  }

  /**
   * Gives the next variable a state that it has left. Returns false if the conditions can then no
   * longer hold. Either way {@link #retract} comes before the next state.
   */
  public boolean assign(int position, int state) {
    marks[position] = domains.mark();
    states[position] = state;
    domains.fix(position, state);
    for (Relation relation : opening.at(position)) {
      relation.open(states);
    }
    return consistency.check(position);
  }

  /** Takes back the last assignment. */
  public void retract(int position) {
    consistency.restore(position);
    domains.restore(marks[position]);
  }

  /** An upper bound on the satisfaction. The cursor has committed the assigned variables. */
  public double bound(Cursor cursor) {
    return remaining.given(cursor);
  }
}

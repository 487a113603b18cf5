package org.recourse.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.recourse.model.Constraint;
import org.recourse.model.Expr;
import org.recourse.model.Op;

/**
 * Collects the hard constraints: one for each part of an outermost {@code forall} or {@code &&}.
 */
final class Constraints {
  final List<Constraint> all = new ArrayList<>();

  private final Evaluator evaluator;
  private final Places places;

  /** Each conjunction with the place that required it, so that a running one is split only once. */
  private final Set<Long> split = new HashSet<>();

  Constraints(Evaluator evaluator, Places places) {
    this.evaluator = evaluator;
    this.places = places;
  }

  /** Adds a condition that must hold, in its conjuncts. */
  void require(Expr condition, String label, int at) {
    int line = places.line(at);
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(condition));
    while (!open.isEmpty()) {
      Expr part = open.poll();
      evaluator.limits.spend(1);
      if (part.range().min() == 1 || !seen.add(part)) {
        continue;
      }
      if (part.op() == Op.AND) {
        if (split.add(((long) at << Integer.SIZE) + part.id())) {
          open.addAll(part.args());
        }
      } else if (all.size() == Limits.CONSTRAINTS.most()) {
        throw new Mistake(at, Limits.CONSTRAINTS.passed("the model"));
      } else {
        all.add(new Constraint(part, label, line));
      }
    }
  }

  /** Adds what a constraint of the text asks for. */
  void post(Term term, ChanceConstraints chances) {
    new Posting(chances).post(term, Scope.EMPTY, Scalar.TRUE, "");
  }

  /** A walk down through the constructs that only group or select constraints. */
  private final class Posting {
    private final ChanceConstraints chances;

    Posting(ChanceConstraints chances) {
      this.chances = chances;
    }

    /** The guard is what must hold for the constraint to apply. */
    void post(Term term, Scope scope, Scalar guard, String label) {
      try {
        if (!descend(term, scope, guard, label)) {
          Scalar condition = evaluator.logic.implies(guard, evaluator.condition(term, scope));
          require(condition.in(evaluator.dag), label, term.at());
        }
      } catch (Mistake e) {
        throw e.placed(term.at(), scope);
      }
    }

    private boolean descend(Term term, Scope scope, Scalar guard, String label) {
      if (term instanceof Term.Labelled labelled) {
        post(labelled.constraint(), scope, guard, labelled.label());
      } else if (term instanceof Term.Block
          || (term instanceof Term.Chain c && c.level() == Operator.Level.CONJUNCTION)) {
        for (Term part : term.parts()) {
          post(part, scope, guard, label);
        }
      } else if (term instanceof Term.Aggregate loop && loop.name().equals("forall")) {
        evaluator.aggregates.loop(
            loop,
            scope,
            new Aggregates.Body() {
              @Override
              public void run(Scope inner, Scalar filter) {
                post(loop.body(), inner, evaluator.logic.join(true, List.of(guard, filter)), label);
              }
            });
      } else if (term instanceof Term.Conditional choice && ChanceConstraints.occurIn(choice)) {
        Scalar condition = evaluator.condition(choice.condition(), scope);
        condition.known("the condition of a chance constraint");
        post(condition.is(true) ? choice.then() : choice.otherwise(), scope, guard, label);
      } else if (term instanceof Term.Chain chain
          && chain.operators().equals(List.of(Operator.IMPLIES))
          && ChanceConstraints.occurIn(chain)) {
        Scalar premise = evaluator.condition(chain.parts().get(0), scope);
        if (!premise.is(false)) {
          post(
              chain.parts().get(1),
              scope,
              evaluator.logic.join(true, List.of(guard, premise)),
              label);
        }
      } else if (term instanceof Term.Chain chain && ChanceConstraints.isOne(chain)) {
        guard.known("the condition of a chance constraint");
        chances.add(chain, scope, label);
      } else {
        return false;
      }
      return true;
    }
  }
}

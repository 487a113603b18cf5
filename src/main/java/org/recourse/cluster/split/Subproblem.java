package org.recourse.cluster.split;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Constraint;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Model;
import org.recourse.model.Op;
import org.recourse.model.RandomVariable;
import org.recourse.model.Range;
import org.recourse.model.Rational;
import org.recourse.model.Substitution;
import org.recourse.model.Variable;

/**
 * What remains of a model after a possible history.
 *
 * @param history for the first variables of the timeline, a decision's value or an observed state
 * @param next if present, the values that the decision after the history is confined to
 */
record Subproblem(List<Long> history, @Nullable Range next) implements Serializable {
  Subproblem {
    history = List.copyOf(history);
  }

  /** A model over the rest of the timeline. Its utility includes what the history has earned. */
  Model of(Model model) {
    Map<Variable, Long> codes = new HashMap<>();
    Map<Integer, Integer> evidence = new HashMap<>();
    for (int position = 0; position < history.size(); position++) {
      Variable variable = model.timeline().get(position);
      long value = history.get(position);
      long code = variable instanceof RandomVariable random ? random.code((int) value) : value;
      codes.put(variable, code);
      if (variable.node() != Variable.NO_NODE) {
        long state = variable instanceof Decision input ? value - input.range().min() : value;
        evidence.put(variable.node(), (int) state);
      }
    }
    Substitution substitution = new Substitution(model);
    for (Expr node : model.nodes()) {
      Long code = node.op() == Op.VARIABLE ? codes.get(node.variable()) : null;
      if (code != null) {
        substitution.fix(node, Rational.of(code));
      }
    }
    Model copy = substitution.over(ConditionedNetwork.of(model.network(), evidence));
    List<Variable> rest = model.timeline().subList(history.size(), model.timeline().size());
    List<Constraint> constraints = new ArrayList<>(copy.constraints());
    if (next != null) {
      Expressions expressions = Expressions.extending(copy);
      Expr decision = expressions.variable(rest.get(0));
      Expr low = expressions.lessOrEqual(expressions.constant(next.min()), decision);
      Expr high = expressions.lessOrEqual(decision, expressions.constant(next.max()));
      constraints.add(new Constraint(expressions.and(List.of(low, high)), "", 0));
    }
    return new Model(rest, copy.hidden(), copy.network(), constraints, List.of(), copy.goal());
  }
}

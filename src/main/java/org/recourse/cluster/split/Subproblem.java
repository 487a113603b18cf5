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
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.model.Op;
import org.recourse.model.RandomVariable;
import org.recourse.model.Range;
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
    Expressions expressions = new Expressions();
    Map<Variable, Expr> known = new HashMap<>();
    Map<Integer, Integer> evidence = new HashMap<>();
    for (int position = 0; position < history.size(); position++) {
      Variable variable = model.timeline().get(position);
      long value = history.get(position);
      long code = variable instanceof RandomVariable random ? random.code((int) value) : value;
      known.put(variable, expressions.constant(code));
      if (variable.node() != Variable.NO_NODE) {
        long state = variable instanceof Decision input ? value - input.range().min() : value;
        evidence.put(variable.node(), (int) state);
      }
    }
    List<Expr> nodes = model.nodes();
    Expr[] copies = new Expr[nodes.get(nodes.size() - 1).id() + 1];
    for (Expr node : nodes) {
      Expr value = node.op() == Op.VARIABLE ? known.get(node.variable()) : null;
      List<Expr> args = node.args().stream().map(arg -> copies[arg.id()]).toList();
      copies[node.id()] = value != null ? value : expressions.rebuild(node, args);
    }
    List<Variable> rest = model.timeline().subList(history.size(), model.timeline().size());
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      constraints.add(
          new Constraint(
              copies[constraint.condition().id()], constraint.label(), constraint.line()));
    }
    if (next != null) {
      Expr decision = expressions.variable(rest.get(0));
      constraints.add(
          new Constraint(
              expressions.lessOrEqual(expressions.constant(next.min()), decision), "", 0));
      constraints.add(
          new Constraint(
              expressions.lessOrEqual(decision, expressions.constant(next.max())), "", 0));
    }
    constraints.removeIf(constraint -> constraint.condition().equals(expressions.truth(true)));
    Goal goal = model.goal();
    return new Model(
        rest,
        model.hidden(),
        Posterior.of(model.network(), evidence),
        constraints,
        List.of(),
        new Goal(goal.maximize(), goal.measure(), copies[goal.utility().id()], goal.parameter()));
  }
}

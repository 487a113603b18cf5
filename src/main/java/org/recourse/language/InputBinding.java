package org.recourse.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.recourse.model.ChanceConstraint;
import org.recourse.model.Constraint;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.model.Op;
import org.recourse.model.Variable;

/**
 * Rebuilds a model so that each decision that a probability depends on knows its input node. That
 * is known only after expressions over the decision exist, and a decision is immutable.
 */
final class InputBinding {
  private final Expressions dag = new Expressions();
  private final Map<Variable, Variable> bound = new HashMap<>();
  private final Map<Expr, Expr> copies = new HashMap<>();

  private InputBinding() {}

  static Model bind(Model model, Map<Decision, Integer> inputs) {
    InputBinding binding = new InputBinding();
    for (Map.Entry<Decision, Integer> input : inputs.entrySet()) {
      binding.bound.put(input.getKey(), input.getKey().asInput(input.getValue()));
    }
    return binding.rebuild(model);
  }

  private Model rebuild(Model model) {
    for (Expr node : model.nodes()) {
      List<Expr> args = new ArrayList<>();
      for (Expr arg : node.args()) {
        args.add(copy(arg));
      }
      copies.put(
          node,
          node.op() == Op.VARIABLE
              ? dag.variable(bound.getOrDefault(node.variable(), node.variable()))
              : dag.verbatim(node.op(), args, node.numbers()));
    }
    List<Variable> timeline = new ArrayList<>();
    for (Variable variable : model.timeline()) {
      timeline.add(bound.getOrDefault(variable, variable));
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint c : model.constraints()) {
      constraints.add(new Constraint(copy(c.condition()), c.label(), c.line()));
    }
    List<ChanceConstraint> chances = new ArrayList<>();
    for (ChanceConstraint c : model.chances()) {
      chances.add(
          new ChanceConstraint(
              copy(c.condition()), c.comparison(), c.threshold(), c.label(), c.line()));
    }
    Goal goal = model.goal();
    return new Model(
        timeline,
        model.hidden(),
        model.network(),
        constraints,
        chances,
        new Goal(goal.maximize(), goal.measure(), copy(goal.utility()), goal.parameter()));
  }

  private Expr copy(Expr node) {
    return Objects.requireNonNull(copies.get(node));
  }
}

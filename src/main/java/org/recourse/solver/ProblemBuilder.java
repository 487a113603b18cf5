package org.recourse.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.recourse.model.ChanceConstraint;
import org.recourse.model.Constraint;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.model.Op;
import org.recourse.model.RandomVariable;
import org.recourse.model.Range;
import org.recourse.model.Rational;
import org.recourse.model.Variable;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.text.InputException;

/**
 * Builds a problem in code. Variables are declared in the order of time: a decision knows every
 * observation that was declared before it. For the whole language, see {@link Problem#fromText}.
 * Not safe for several threads.
 */
public final class ProblemBuilder {
  private final Expressions expressions = new Expressions();
  private final Set<String> names = new HashSet<>();
  private final List<Variable> timeline = new ArrayList<>();
  private final List<RandomVariable> hidden = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private final List<Factor> tables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<ChanceConstraint> chances = new ArrayList<>();
  private Goal goal = new Goal(true, Goal.Measure.NONE, expressions.constant(0), 0);

  ProblemBuilder() {}

  /** A constant. */
  public Term number(double value) {
    check(Double.isFinite(value), "a constant must be finite, not " + value);
    return term(expressions.constant(Rational.ofDecimal(value)));
  }

  /** An integer decision from {@code min} to {@code max}. */
  public Term decision(String name, long min, long max) {
    check(min <= max, name + " has the empty domain " + min + ".." + max);
    checkValues(name, new long[] {min, max});
    return declare(Decision.integer(name, min, max));
  }

  /**
   * A random variable that later decisions see.
   *
   * @param weights for each combination of the parents' values, with the last parent changing
   *     fastest, one weight for each value; each such row is normalised
   * @param parents random variables that the weights depend on
   */
  public Term observation(String name, long[] values, double[] weights, Term... parents) {
    return random(name, values, weights, parents, false);
  }

  /** Like {@link #observation}, but no decision ever sees it. */
  public Term hidden(String name, long[] values, double[] weights, Term... parents) {
    return random(name, values, weights, parents, true);
  }

  /** Demands that the condition holds in every possible world. */
  public void require(String label, Term condition) {
    constraints.add(new Constraint(condition.conditionIn(this), label, 0));
  }

  /** Demands that the condition holds with at least this probability. */
  public void require(String label, Term condition, double probability) {
    check(
        probability >= 0 && probability <= 1,
        label + ": the probability " + probability + " is not in 0..1");
    chances.add(
        new ChanceConstraint(
            condition.conditionIn(this),
            ChanceConstraint.Comparison.AT_LEAST,
            probability,
            label,
            0));
  }

  /** Sets the goal: the greatest mean. The mean of a condition is its probability. */
  public void maximize(Term utility) {
    goal = new Goal(true, Goal.Measure.EXPECTED, utility.in(this), 0);
  }

  /** Sets the goal: the least mean. */
  public void minimize(Term cost) {
    goal = new Goal(false, Goal.Measure.EXPECTED, cost.in(this), 0);
  }

  /** The problem as it stands. Without a goal, any feasible policy solves it. */
  public Problem build() {
    Network network = Network.bayesian(nodes, tables);
    return Problem.of(new Model(timeline, hidden, network, constraints, chances, goal));
  }

  private Term random(
      String name, long[] values, double[] weights, Term[] parents, boolean unseen) {
    checkValues(name, values);
    List<String> labels = Arrays.stream(values).distinct().mapToObj(Long::toString).toList();
    check(
        values.length > 0 && labels.size() == values.length,
        name + " needs one or more values, all different");
    int[] scope = new int[parents.length + 1];
    double size = values.length;
    for (int i = 0; i < parents.length; i++) {
      Expr parent = parents[i].in(this);
      check(
          parent.op() == Op.VARIABLE && parent.variable() instanceof RandomVariable,
          "a parent of " + name + " is not a random variable");
      scope[i] = parent.variable().node();
      size *= nodes.get(scope[i]).size();
    }
    scope[parents.length] = nodes.size();
    check(Arrays.stream(scope).distinct().count() == scope.length, name + " has a parent twice");
    check(
        weights.length == size, name + " needs " + (long) size + " weights, not " + weights.length);
    Factor table = new Factor(scope, normalised(name, weights, values.length));
    Term term = declare(new RandomVariable(name, nodes.size(), values, labels, unseen));
    nodes.add(new Node(name, labels));
    tables.add(table);
    return term;
  }

  private static double[] normalised(String name, double[] weights, int rowLength) {
    double[] table = new double[weights.length];
    for (int start = 0; start < weights.length; start += rowLength) {
      double sum = Arrays.stream(weights, start, start + rowLength).sum();
      check(sum > 0 && Double.isFinite(sum), name + " has a row of weights that sums to " + sum);
      for (int i = start; i < start + rowLength; i++) {
        check(weights[i] >= 0, name + " has a negative weight");
        // What is possible stays possible, however small its share.
        table[i] = weights[i] == 0 ? 0 : Math.max(weights[i] / sum, Double.MIN_VALUE);
      }
    }
    return table;
  }

  private Term declare(Variable variable) {
    check(names.add(variable.name()), variable.name() + " is declared twice");
    if (variable instanceof RandomVariable random && random.isHidden()) {
      hidden.add(random);
    } else {
      timeline.add(variable);
    }
    return term(expressions.variable(variable));
  }

  private Term term(Expr expr) {
    return new Term(this, expressions, expr);
  }

  private static void checkValues(String name, long[] values) {
    for (long value : values) {
      check(
          value >= -Range.LIMIT && value <= Range.LIMIT,
          name + " has a value past the limit of " + Range.LIMIT);
    }
  }

  private static void check(boolean holds, String message) {
    if (!holds) {
      throw new InputException(message);
    }
  }
}

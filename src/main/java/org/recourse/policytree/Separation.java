package org.recourse.policytree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Model;
import org.recourse.model.Op;
import org.recourse.model.RandomVariable;
import org.recourse.model.Rational;
import org.recourse.model.Sum;
import org.recourse.model.Variable;
import org.recourse.network.Factor;

/**
 * A sum taken apart into a random weight for each decision and value, such as {@code time[i, j]}
 * for {@code job[i] = j}. A <em>row</em> is a decision; one more row, with a single value, holds
 * what depends on no decision.
 */
final class Separation {
  /** The most joint states of the random variables of one weight. */
  static final int MOST_STATES = 4096;

  private static final int SEVERAL = -1;

  /** The row and the value whose weight uses a random variable, if that is only one. */
  private record Use(int row, @Nullable Long value) {}

  private final Model model;
  private final Expressions make;
  private final List<List<NavigableMap<Rational, Double>>> weights = new ArrayList<>();
  private final Map<Variable, Use> uses = new HashMap<>();

  private Separation(Model model, Expressions make) {
    this.model = model;
    this.make = make;
  }

  /** None if a term has two decisions, a random variable with parents, or too many states. */
  static @Nullable Separation of(Expr sum, Model model, Expressions make) {
    List<Decision> decisions = model.decisions();
    Sum flat = Sum.flatten(sum);
    List<Sum> rows = new ArrayList<>();
    for (int row = 0; row <= decisions.size(); row++) {
      rows.add(new Sum().add(row == decisions.size() ? flat.offset() : Rational.ZERO));
    }
    List<Expr> terms = flat.terms();
    List<Rational> coefficients = flat.coefficients();
    for (int i = 0; i < terms.size(); i++) {
      List<Decision> own = variables(terms.get(i), Decision.class);
      if (own.size() > 1) {
        return null;
      }
      int row = own.isEmpty() ? decisions.size() : decisions.indexOf(own.get(0));
      rows.get(row).add(coefficients.get(i), terms.get(i));
    }
    Separation separation = new Separation(model, make);
    for (int row = 0; row < rows.size(); row++) {
      Decision decision = row < decisions.size() ? decisions.get(row) : null;
      if (!separation.addRow(make.sum(rows.get(row)), decision)) {
        return null;
      }
    }
    return separation;
  }

  /** By row, then by value from the least, the probability of each weight. */
  List<List<NavigableMap<Rational, Double>>> weights() {
    return weights;
  }

  /**
   * Whether the weights that an assignment picks are independent.
   *
   * @param distinct whether no two decisions can have the same value
   */
  boolean isIndependent(boolean distinct) {
    for (Use use : uses.values()) {
      if (use.row == SEVERAL && (!distinct || use.value == null)) {
        return false;
      }
    }
    return true;
  }

  static <T extends Variable> List<T> variables(Expr root, Class<T> kind) {
    List<T> variables = new ArrayList<>();
    for (Expr node : Expr.reachable(List.of(root))) {
      if (node.op() == Op.VARIABLE && kind.isInstance(node.variable())) {
        variables.add(kind.cast(node.variable()));
      }
    }
    return variables;
  }

  private boolean addRow(Expr terms, @Nullable Decision decision) {
    List<NavigableMap<Rational, Double>> row = new ArrayList<>();
    List<Expr> nodes = Expr.reachable(List.of(terms));
    long last = decision == null ? 0 : decision.range().max();
    for (long value = decision == null ? 0 : decision.range().min(); value <= last; value++) {
      Expr weight = decision == null ? terms : substitute(nodes, decision, value);
      List<RandomVariable> randoms = variables(weight, RandomVariable.class);
      long states = 1;
      for (RandomVariable random : randoms) {
        Factor table = model.network().table(random.node());
        states *= random.states();
        if (table == null || table.arity() > 1 || states > MOST_STATES) {
          return false;
        }
        Use use = new Use(weights.size(), decision == null ? null : value);
        uses.merge(random, use, Separation::both);
      }
      NavigableMap<Rational, Double> distribution = new TreeMap<>();
      enumerate(weight, randoms, 1, distribution);
      row.add(distribution);
    }
    weights.add(row);
    return true;
  }

  private static Use both(Use a, Use b) {
    return new Use(
        a.row == b.row ? a.row : SEVERAL, Objects.equals(a.value, b.value) ? a.value : null);
  }

  private void enumerate(
      Expr weight, List<RandomVariable> randoms, double probability, Map<Rational, Double> into) {
    if (weight.isConstant()) {
      into.merge(weight.constant(), probability, Double::sum);
      return;
    }
    RandomVariable random = randoms.get(0);
    Factor table = Objects.requireNonNull(model.network().table(random.node()));
    List<Expr> nodes = Expr.reachable(List.of(weight));
    for (int state = 0; state < random.states(); state++) {
      if (table.weight(state) > 0) {
        Expr rest = substitute(nodes, random, random.code(state));
        enumerate(
            rest, randoms.subList(1, randoms.size()), probability * table.weight(state), into);
      }
    }
  }

  /** The last of the nodes, which are all that it reaches, with a value for the variable. */
  private Expr substitute(List<Expr> nodes, Variable variable, long value) {
    Map<Expr, Expr> changed = new HashMap<>();
    changed.put(make.variable(variable), make.constant(value));
    for (Expr node : nodes) {
      List<Expr> args = new ArrayList<>(node.args());
      args.replaceAll(arg -> changed.getOrDefault(arg, arg));
      if (!args.equals(node.args())) {
        changed.put(node, make.rebuild(node, args));
      }
    }
    Expr root = nodes.get(nodes.size() - 1);
    return changed.getOrDefault(root, root);
  }
}

package org.recourse.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Op;
import org.recourse.model.Rational;
import org.recourse.model.Sum;
import org.recourse.model.Variable;

/** Draws small expressions over given variables. */
final class RandomExpressions {
  private final Random random;
  private final Set<Feature> features;
  private final Expressions dag;

  RandomExpressions(Random random, Set<Feature> features, Expressions dag) {
    this.random = random;
    this.features = features;
    this.dag = dag;
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  Rational coefficient() {
    Rational whole = Rational.of(pick(List.of(-3, -2, -1, -1, 1, 1, 2, 3, 5)));
    boolean fraction = features.contains(Feature.FRACTIONS) && random.nextInt(3) == 0;
    return fraction ? whole.divide(Rational.of(pick(List.of(2, 3, 10)))) : whole;
  }

  /** A sum in which each decision counts, often times a random variable or a shifted one. */
  Expr bilinear(List<Variable> scope) {
    List<Variable> uncertain = scope.stream().filter(v -> !(v instanceof Decision)).toList();
    Sum sum = new Sum();
    for (Variable variable : scope) {
      Expr term = dag.variable(variable);
      if (variable instanceof Decision && !uncertain.isEmpty() && random.nextInt(4) > 0) {
        Expr shift = dag.constant(random.nextInt(3));
        term = dag.multiply(term, dag.subtract(dag.variable(pick(uncertain)), shift));
      }
      if (variable instanceof Decision || random.nextBoolean()) {
        sum.add(coefficient(), term);
      }
    }
    return dag.sum(sum);
  }

  Expr number(List<Variable> scope, int depth) {
    if (depth == 0) {
      return random.nextInt(8) == 0 ? dag.constant(coefficient()) : dag.variable(pick(scope));
    }
    Expr a = number(scope, random.nextInt(depth));
    Expr b = number(scope, depth - 1);
    return switch (features.contains(Feature.NONLINEAR) ? random.nextInt(13) : -1) {
      case 0 -> dag.multiply(a, b);
      case 1 -> features.contains(Feature.FRACTIONS) ? dag.divide(a, b) : dag.subtract(a, b);
      case 2 -> a.isInteger() && b.isInteger() ? dag.div(a, b) : a;
      case 3 -> a.isInteger() && b.isInteger() ? dag.mod(a, b) : b;
      case 4 -> dag.min(List.of(a, b));
      case 5 -> dag.max(List.of(a, b, number(scope, 0)));
      case 6 -> dag.abs(dag.subtract(a, b));
      case 7 -> dag.ifThenElse(condition(scope, depth - 1), a, b);
      case 8 -> dag.element(dag.variable(pick(scope)), List.of(a, b, dag.constant(coefficient())));
      case 9 -> dag.add(a, condition(scope, depth - 1));
      default -> dag.sum(new Sum().add(coefficient(), a).add(coefficient(), b));
    };
  }

  /** A Boolean, which is constant only if several draws all were. */
  Expr condition(List<Variable> scope, int depth) {
    Expr condition = drawCondition(scope, depth);
    for (int tries = 0; tries < 4 && condition.isConstant(); tries++) {
      condition = drawCondition(scope, depth);
    }
    return condition;
  }

  private Expr drawCondition(List<Variable> scope, int depth) {
    if (features.contains(Feature.GLOBALS) && random.nextInt(3) == 0) {
      return global(scope);
    }
    Expr a = number(scope, depth);
    Expr b = number(scope, random.nextInt(2));
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> dag.equal(a, b);
      case 1 -> dag.not(dag.equal(a, b));
      case 2 -> dag.less(a, b);
      case 5 -> dag.and(List.of(condition(scope, depth - 1), condition(scope, depth - 1)));
      case 6 -> dag.or(List.of(condition(scope, depth - 1), condition(scope, depth - 1)));
      case 7 -> dag.implies(condition(scope, depth - 1), condition(scope, depth - 1));
      default -> dag.lessOrEqual(a, b);
    };
  }

  private Expr global(List<Variable> scope) {
    Op op = pick(List.of(Op.ALL_DIFFERENT, Op.TABLE, Op.CARDINALITY, Op.SAME));
    int arity = op == Op.SAME ? 2 + 2 * random.nextInt(2) : 2 + random.nextInt(2);
    int start = random.nextInt(scope.size());
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      Expr arg = dag.variable(scope.get((start + i) % scope.size()));
      args.add(random.nextInt(5) == 0 ? dag.add(arg, dag.constant(1)) : arg);
    }
    List<Rational> numbers = new ArrayList<>();
    for (int tuple = 0; op == Op.TABLE && tuple < 3 * arity; tuple++) {
      args.forEach(
          a -> numbers.add(Rational.of(random.nextLong(a.range().min(), a.range().max() + 1))));
    }
    for (int value = random.nextInt(2); op == Op.CARDINALITY && value < 2; value++) {
      int low = random.nextInt(2);
      Stream.of(value, low, low + random.nextInt(2)).forEach(n -> numbers.add(Rational.of(n)));
    }
    return dag.global(op, args, numbers);
  }
}

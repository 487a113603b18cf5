package org.recourse.constraint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.recourse.model.Expr;
import org.recourse.model.Op;
import org.recourse.model.Rational;
import org.recourse.model.Semantics;

class PropagationProperties {
  private record Solution(List<Long> values, double watched) {}

  @Property(tries = 4000, seed = "1", shrinking = ShrinkingMode.OFF)
  void searchMeetsExactlyTheSolutionsAndBoundsHoldOnTheWay(@ForAll long seed) {
    Random random = new Random(seed);
    RandomFormulas formulas = new RandomFormulas(random, 2 + random.nextInt(3));
    List<Expr> constraints = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      constraints.add(formulas.truth(random.nextInt(3)));
    }
    Expr watched = formulas.number(2);
    List<Solution> solutions = new ArrayList<>();
    enumerate(formulas, constraints, watched, new long[0], solutions);
    Propagation propagation = new Propagation(formulas.variables, constraints, List.of(watched));
    explore(propagation, propagation.start(), solutions, formulas.variables.size(), random);
  }

  private static void explore(
      Propagation propagation, boolean alive, List<Solution> solutions, int count, Random random) {
    if (!alive) {
      assertEquals(List.of(), solutions, "a failure lost solutions");
      return;
    }
    for (Solution solution : solutions) {
      for (int v = 0; v < count; v++) {
        assertTrue(propagation.contains(v, solution.values.get(v)), "a value was lost");
      }
      assertTrue(propagation.lower(0) <= solution.watched);
      assertTrue(propagation.upper(0) >= solution.watched);
    }
    int[] open = IntStream.range(0, count).filter(v -> propagation.size(v) > 1).toArray();
    if (open.length == 0) {
      assertEquals(1, solutions.size(), "a wrong assignment was accepted");
      double value = solutions.get(0).watched;
      assertEquals(propagation.lower(0), propagation.upper(0), 1e-11 * (1 + Math.abs(value)));
      return;
    }
    int v = open[random.nextInt(open.length)];
    List<Long> before = members(propagation, v);
    assertEquals(before.size(), propagation.size(v));
    long value = before.get(random.nextInt(before.size() - 1));
    boolean split = random.nextBoolean();
    Predicate<Solution> left = s -> split ? s.values.get(v) <= value : s.values.get(v) == value;
    propagation.push();
    boolean first =
        split ? propagation.restrict(v, Long.MIN_VALUE, value) : propagation.assign(v, value);
    explore(propagation, first, solutions.stream().filter(left).toList(), count, random);
    propagation.pop();
    propagation.push();
    boolean second =
        split ? propagation.restrict(v, value + 1, Long.MAX_VALUE) : propagation.remove(v, value);
    explore(propagation, second, solutions.stream().filter(left.negate()).toList(), count, random);
    propagation.pop();
    assertEquals(before, members(propagation, v));
  }

  static List<Long> members(Propagation propagation, int v) {
    List<Long> members = new ArrayList<>();
    for (long x = propagation.min(v); x != Propagation.NONE; x = propagation.next(v, x)) {
      members.add(x);
    }
    return members;
  }

  private static void enumerate(
      RandomFormulas formulas,
      List<Expr> constraints,
      Expr watched,
      long[] prefix,
      List<Solution> solutions) {
    if (prefix.length < formulas.variables.size()) {
      for (long value : formulas.values.get(prefix.length)) {
        long[] longer = Arrays.copyOf(prefix, prefix.length + 1);
        longer[prefix.length] = value;
        enumerate(formulas, constraints, watched, longer, solutions);
      }
    } else if (constraints.stream().allMatch(c -> value(formulas, c, prefix).signum() != 0)) {
      solutions.add(
          new Solution(
              Arrays.stream(prefix).boxed().toList(),
              value(formulas, watched, prefix).doubleValue()));
    }
  }

  private static Rational value(RandomFormulas formulas, Expr root, long[] assignment) {
    Map<Expr, Rational> values = new HashMap<>();
    for (Expr node : Expr.reachable(List.of(root))) {
      values.put(
          node,
          node.op() == Op.VARIABLE
              ? Rational.of(assignment[formulas.variables.indexOf(node.variable())])
              : Semantics.apply(
                  node.op(), node.args().stream().map(values::get).toList(), node.numbers()));
    }
    return values.getOrDefault(root, Rational.ZERO);
  }
}

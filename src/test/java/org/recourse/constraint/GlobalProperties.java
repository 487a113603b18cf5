package org.recourse.constraint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.extension.Tuples;
import org.chocosolver.solver.variables.IntVar;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Op;
import org.recourse.model.Rational;
import org.recourse.model.Variable;

/** Choco enumerates the solutions; the filter must leave exactly the values that they use. */
class GlobalProperties {
  private static final int VALUES = 5;

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void theFiltersLeaveExactlyTheValuesOfChocosSolutions(@ForAll long seed) {
    Random random = new Random(seed);
    Op op = RandomFormulas.GLOBALS.get(random.nextInt(4));
    int arity = op == Op.SAME ? 2 + 2 * random.nextInt(3) : 2 + random.nextInt(4);
    int[] numbers = numbers(op, arity, random);
    Expressions make = new Expressions();
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      variables.add(Decision.integer("x" + i, 0, VALUES - 1));
    }
    Expr global =
        make.global(
            op,
            variables.stream().map(make::variable).toList(),
            Arrays.stream(numbers).mapToObj(Rational::of).toList());
    Propagation propagation = new Propagation(variables, List.of(global), List.of());
    boolean started = propagation.start();
    for (int round = 0; round < 3; round++) {
      propagation.push();
      boolean alive = started;
      int[][] domains = new int[arity][];
      for (int i = 0; i < arity; i++) {
        domains[i] = random.ints(2 + random.nextInt(3), 0, VALUES).distinct().sorted().toArray();
        for (int value = 0; value < VALUES; value++) {
          alive &= Arrays.binarySearch(domains[i], value) >= 0 || propagation.remove(i, value);
        }
      }
      List<Set<Long>> used = usedByChoco(op, domains, numbers);
      for (int i = 0; i < arity; i++) {
        assertEquals(
            List.copyOf(used.get(i)),
            alive ? PropagationProperties.members(propagation, i) : List.of());
      }
      propagation.pop();
    }
  }

  private static int[] numbers(Op op, int arity, Random random) {
    if (op == Op.TABLE) {
      return random.ints(arity * random.nextLong(1, 200), -1, VALUES).toArray();
    }
    return IntStream.range(0, op == Op.CARDINALITY ? VALUES - 1 : 0)
        .flatMap(value -> IntStream.of(value, random.nextInt(4) / 3, 1 + random.nextInt(2)))
        .toArray();
  }

  private static List<Set<Long>> usedByChoco(Op op, int[][] domains, int[] numbers) {
    Model choco = new Model();
    IntVar[] xs = Arrays.stream(domains).map(choco::intVar).toArray(IntVar[]::new);
    post(choco, op, xs, numbers);
    List<Set<Long>> used = Arrays.stream(xs).<Set<Long>>map(x -> new TreeSet<>()).toList();
    while (choco.getSolver().solve()) {
      for (int i = 0; i < xs.length; i++) {
        used.get(i).add((long) xs[i].getValue());
      }
    }
    return used;
  }

  private static void post(Model choco, Op op, IntVar[] xs, int[] numbers) {
    if (op == Op.ALL_DIFFERENT) {
      choco.allDifferent(xs).post();
    } else if (op == Op.TABLE) {
      Tuples tuples = new Tuples(true);
      for (int at = 0; at < numbers.length; at += xs.length) {
        tuples.add(Arrays.copyOfRange(numbers, at, at + xs.length));
      }
      choco.table(xs, tuples, "GAC3rm").post();
    } else if (op == Op.CARDINALITY) {
      for (int at = 0; at < numbers.length; at += 3) {
        choco.count(numbers[at], xs, choco.intVar(numbers[at + 1], numbers[at + 2])).post();
      }
    } else {
      for (int value = 0; value < VALUES; value++) {
        IntVar count = choco.intVar(0, xs.length);
        choco.count(value, Arrays.copyOf(xs, xs.length / 2), count).post();
        choco.count(value, Arrays.copyOfRange(xs, xs.length / 2, xs.length), count).post();
      }
    }
  }
}

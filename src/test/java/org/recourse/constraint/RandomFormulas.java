package org.recourse.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Op;
import org.recourse.model.RandomVariable;
import org.recourse.model.Rational;
import org.recourse.model.Variable;

/** Random expressions with every operator, over a few small variables. */
final class RandomFormulas {
  static final List<Op> GLOBALS = List.of(Op.ALL_DIFFERENT, Op.TABLE, Op.CARDINALITY, Op.SAME);

  final List<Variable> variables = new ArrayList<>();
  final List<long[]> values = new ArrayList<>();
  final Expressions make = new Expressions();
  private final Random random;

  RandomFormulas(Random random, int count) {
    this.random = random;
    for (int i = 0; i < count; i++) {
      if (random.nextInt(3) == 0) {
        long scale = new long[] {1, 1, 1, 30, 5000, 1L << 40, 1L << 59}[random.nextInt(7)];
        long[] codes = random.longs(1 + random.nextInt(4), -3, 5).map(c -> c * scale).toArray();
        List<String> labels = Arrays.stream(codes).mapToObj(Long::toString).toList();
        variables.add(new RandomVariable("r" + i, i, codes, labels, false));
        values.add(Arrays.stream(codes).distinct().sorted().toArray());
      } else {
        boolean flag = random.nextInt(4) == 0;
        long min = flag ? 0 : random.nextInt(6) - 3;
        long max = flag ? 1 : min + random.nextInt(5);
        variables.add(Decision.integer("x" + i, min, max));
        values.add(LongStream.rangeClosed(min, max).toArray());
      }
    }
  }

  Expr number(int depth) {
    int below = depth - 1;
    return switch (depth <= 0 ? random.nextInt(4) : random.nextInt(18)) {
      case 0 -> make.constant(small());
      case 1, 2, 3 -> make.variable(variables.get(random.nextInt(variables.size())));
      case 4, 5 -> make.add(number(below), make.scale(small(), number(below)));
      case 6 -> make.subtract(number(below), number(below));
      case 7, 8 -> make.multiply(number(below), number(below));
      case 9 -> make.div(number(below), number(below));
      case 10 -> make.mod(number(below), number(below));
      case 11 -> make.min(numbers(2 + random.nextInt(2), below));
      case 12 -> make.max(numbers(2 + random.nextInt(2), below));
      case 13 -> make.abs(number(below));
      case 14 -> make.ifThenElse(truth(below), number(below), number(below));
      case 15 -> make.element(number(below), numbers(1 + random.nextInt(4), below));
      case 16 -> truth(below);
      default -> make.divide(number(below), number(below));
    };
  }

  Expr truth(int depth) {
    int below = depth - 1;
    return switch (depth <= 0 ? random.nextInt(4) : random.nextInt(9)) {
      case 0 -> make.lessOrEqual(number(depth), number(below));
      case 1 -> make.less(number(depth), number(below));
      case 2 -> make.equal(number(depth), number(below));
      case 3 -> make.not(make.equal(number(depth), number(below)));
      case 4 -> make.not(truth(below));
      case 5 -> make.and(List.of(truth(below), truth(below)));
      case 6 -> make.or(List.of(truth(below), truth(below), truth(below)));
      default -> global(GLOBALS.get(random.nextInt(4)), numbers(2 + 2 * random.nextInt(2), below));
    };
  }

  Expr global(Op op, List<Expr> args) {
    List<Rational> numbers = new ArrayList<>();
    if (op == Op.TABLE) {
      Stream.generate(this::small).limit(args.size() * random.nextLong(90)).forEach(numbers::add);
    }
    for (int i = op == Op.CARDINALITY ? random.nextInt(4) : 0; i > 0; i--) {
      int low = random.nextInt(3) - 1;
      numbers.addAll(List.of(small(), Rational.of(low), Rational.of(low + random.nextLong(4))));
    }
    return make.global(op, args, numbers);
  }

  private List<Expr> numbers(int count, int depth) {
    return Stream.generate(() -> number(depth)).limit(count).toList();
  }

  private Rational small() {
    return Rational.of(random.nextLong(-2, 4)).divide(Rational.of(random.nextInt(12) == 0 ? 3 : 1));
  }
}

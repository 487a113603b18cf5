package org.recourse.model;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;

/** The exact meaning of each operator: slow, and short enough to trust on sight. */
public final class Semantics {
  private Semantics() {}

  /** The value of an operator other than {@link Op#VARIABLE}, given its arguments' values. */
  public static Rational apply(Op op, List<Rational> args, List<Rational> numbers) {
    return switch (op) {
      case CONSTANT -> numbers.get(0);
      case VARIABLE -> throw new IllegalArgumentException("a variable has no arguments");
      case LINEAR -> linear(args, numbers);
      case PRODUCT -> args.get(0).multiply(args.get(1));
      case QUOTIENT -> quotient(args);
      case DIV -> quotient(args).truncate();
      case MOD -> quotient(args).subtract(quotient(args).truncate()).multiply(args.get(1));
      case MIN -> Collections.min(args);
      case MAX -> Collections.max(args);
      case ABS -> args.get(0).abs();
      case IF -> args.get(args.get(0).signum() != 0 ? 1 : 2);
      case ELEMENT -> element(args);
      case AT_MOST -> truth(args.get(0).compareTo(numbers.get(0)) <= 0);
      case EQUALS -> truth(args.get(0).equals(numbers.get(0)));
      case NOT -> truth(args.get(0).signum() == 0);
      case AND -> truth(!args.contains(Rational.ZERO));
      case OR -> truth(args.contains(Rational.ONE));
      case ALL_DIFFERENT -> truth(new HashSet<>(args).size() == args.size());
      case TABLE -> truth(table(args, numbers));
      case CARDINALITY -> truth(cardinality(args, numbers));
      case SAME -> truth(same(args));
    };
  }

  private static Rational truth(boolean holds) {
    return holds ? Rational.ONE : Rational.ZERO;
  }

  private static Rational linear(List<Rational> args, List<Rational> numbers) {
    Rational sum = numbers.get(args.size());
    for (int i = 0; i < args.size(); i++) {
      sum = sum.add(numbers.get(i).multiply(args.get(i)));
    }
    return sum;
  }

  private static Rational quotient(List<Rational> args) {
    return args.get(1).signum() == 0 ? Rational.ZERO : args.get(0).divide(args.get(1));
  }

  private static Rational element(List<Rational> args) {
    Rational index = args.get(0);
    if (index.compareTo(Rational.of(args.size() - 2)) >= 0) {
      return args.get(args.size() - 1);
    }
    return args.get(index.signum() <= 0 ? 1 : 1 + (int) index.floor().longValue());
  }

  private static boolean table(List<Rational> args, List<Rational> tuples) {
    for (int start = 0; start < tuples.size(); start += args.size()) {
      if (tuples.subList(start, start + args.size()).equals(args)) {
        return true;
      }
    }
    return false;
  }

  private static boolean cardinality(List<Rational> args, List<Rational> triples) {
    for (int i = 0; i < triples.size(); i += 3) {
      Rational count = Rational.of(Collections.frequency(args, triples.get(i)));
      if (count.compareTo(triples.get(i + 1)) < 0 || count.compareTo(triples.get(i + 2)) > 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean same(List<Rational> args) {
    int half = args.size() / 2;
    return args.subList(0, half).stream()
        .sorted()
        .toList()
        .equals(args.subList(half, args.size()).stream().sorted().toList());
  }
}

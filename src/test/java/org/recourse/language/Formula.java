package org.recourse.language;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.recourse.model.Rational;

/**
 * A random expression over {@code x}, {@code y} and {@code b}: its text, with only the parentheses
 * that precedence needs, and its meaning, which is null where it is undefined.
 */
record Formula(String text, int level, Function<Map<String, Rational>, Rational> meaning) {
  static final String DECLARATIONS =
      "var int x in -2..3; var int y in 0..2; var bool b; int A[1..3] = [2, -1, 0];"
          + " float M[0..1, 1..2] = [[0.5, 1], [-1.25, 3]]; dexpr int D[i in 0..2] = i * x;";

  private static final int IMPLICATION = 1;
  private static final int CONDITIONAL = 2;
  private static final int OR = 3;
  private static final int AND = 4;
  private static final int COMPARISON = 5;
  private static final int SUM = 6;
  private static final int AGGREGATE = 7;
  private static final int PRODUCT = 8;
  private static final int PREFIX = 9;
  private static final int ATOM = 10;

  Rational at(Map<String, Rational> values) {
    return meaning.apply(values);
  }

  private String within(int least) {
    return level >= least ? text : "(" + text + ")";
  }

  private boolean holds(Map<String, Rational> values) {
    return at(values).signum() != 0;
  }

  static Formula number(Random random, int depth, boolean whole) {
    if (depth == 0) {
      return leaf(random, whole);
    }
    Formula a = number(random, depth - 1, whole);
    Formula c = number(random, random.nextInt(depth), whole);
    return switch (random.nextInt(13)) {
      case 0 -> infix(a, "+", c, SUM, Rational::add);
      case 1 -> infix(a, "-", c, SUM, Rational::subtract);
      case 2 -> infix(a, "*", c, PRODUCT, Rational::multiply);
      case 3 -> division(random, depth, whole ? "div" : "/", a);
      case 4 -> division(random, depth, "mod", number(random, depth - 1, true));
      case 5 ->
          new Formula(
              "-" + a.within(PREFIX), PREFIX, v -> a.at(v) == null ? null : a.at(v).negate());
      case 6 ->
          new Formula("abs(" + a.text + ")", ATOM, v -> a.at(v) == null ? null : a.at(v).abs());
      case 7 ->
          strict(
              "min(" + a.text + ", " + c.text + ")",
              ATOM,
              a,
              c,
              (p, q) -> p.compareTo(q) < 0 ? p : q);
      case 8 ->
          strict(
              "max([" + a.text + ", " + c.text + "])",
              ATOM,
              a,
              c,
              (p, q) -> p.compareTo(q) > 0 ? p : q);
      case 9 -> {
        Formula test = variable(condition(random, depth - 1));
        yield new Formula(
            test.within(OR) + " ? " + a.text + " : " + c.within(CONDITIONAL),
            CONDITIONAL,
            v -> test.holds(v) ? a.at(v) : c.at(v));
      }
      case 10 -> lookUp(random, depth, whole);
      case 11 -> aggregate(random, depth, a);
      default -> condition(random, depth - 1);
    };
  }

  private static Formula leaf(Random random, boolean whole) {
    if (random.nextInt(3) > 0) {
      String name = List.of("x", "y", "b").get(random.nextInt(3));
      return new Formula(name, ATOM, v -> v.get(name));
    }
    BigDecimal value = BigDecimal.valueOf(random.nextInt(whole ? 5 : 40), whole ? 0 : 1);
    return new Formula(value.toString(), ATOM, v -> Rational.of(value));
  }

  /** The same value, but never a constant, whose mistakes would be refused. */
  private static Formula variable(Formula f) {
    return new Formula(f.within(SUM) + " + 0 * x", SUM, f.meaning);
  }

  private static Formula division(Random random, int depth, String operator, Formula a) {
    Formula divisor = variable(number(random, depth - 1, !operator.equals("/")));
    return infix(
        a,
        operator,
        divisor,
        PRODUCT,
        (p, q) -> {
          if (q.signum() == 0) {
            return null;
          }
          return operator.equals("/")
              ? p.divide(q)
              : Rational.of(
                  operator.equals("div")
                      ? p.longValue() / q.longValue()
                      : p.longValue() % q.longValue());
        });
  }

  private static Formula lookUp(Random random, int depth, boolean whole) {
    Formula i = variable(number(random, depth - 1, true));
    Formula j = variable(number(random, 0, true));
    if (!whole && random.nextBoolean()) {
      double[][] m = {{0.5, 1}, {-1.25, 3}};
      return strict(
          "M[" + i.text + ", " + j.text + "]",
          ATOM,
          i,
          j,
          (p, q) ->
              in(p, 0, 1) && in(q, 1, 2)
                  ? Rational.ofDecimal(m[(int) p.longValue()][(int) q.longValue() - 1])
                  : null);
    }
    return random.nextBoolean()
        ? new Formula(
            "A[" + i.text + "]",
            ATOM,
            v ->
                in(i.at(v), 1, 3)
                    ? Rational.of(new int[] {2, -1, 0}[(int) i.at(v).longValue() - 1])
                    : null)
        : new Formula(
            "D[" + i.text + "]",
            ATOM,
            v -> in(i.at(v), 0, 2) ? i.at(v).multiply(v.get("x")) : null);
  }

  private static boolean in(Rational value, int low, int high) {
    return value != null && value.longValue() >= low && value.longValue() <= high;
  }

  /** Over {@code k * body} for the k in 1..3 that pass a filter on variables. */
  private static Formula aggregate(Random random, int depth, Formula body) {
    String name = List.of("sum", "min", "max").get(random.nextInt(3));
    Formula bound = variable(number(random, Math.min(1, depth - 1), true));
    return new Formula(
        name + "(k in 1..3 : k > " + bound.text + ") k * " + body.within(PREFIX),
        AGGREGATE,
        v -> {
          List<Rational> items = new ArrayList<>();
          for (int k = 1; k <= 3; k++) {
            if (bound.at(v) != null && k > bound.at(v).longValue()) {
              if (body.at(v) == null) {
                return null;
              }
              items.add(body.at(v).multiply(Rational.of(k)));
            }
          }
          if (name.equals("sum")) {
            return items.stream().reduce(Rational.ZERO, Rational::add);
          }
          return items.isEmpty()
              ? null
              : name.equals("min") ? Collections.min(items) : Collections.max(items);
        });
  }

  static Formula condition(Random random, int depth) {
    if (depth == 0 || random.nextBoolean()) {
      return comparison(random, depth);
    }
    Formula p = condition(random, depth - 1);
    Formula q = condition(random, depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> truth(p.within(AND) + " && " + q.within(AND), AND, v -> p.holds(v) && q.holds(v));
      case 1 -> truth(p.within(OR) + " || " + q.within(OR), OR, v -> p.holds(v) || q.holds(v));
      case 2 ->
          truth(
              p.within(CONDITIONAL) + " => " + q.text, IMPLICATION, v -> !p.holds(v) || q.holds(v));
      case 3 ->
          truth(
              p.within(CONDITIONAL) + " <=> " + q.text, IMPLICATION, v -> p.holds(v) == q.holds(v));
      default -> truth("!" + p.within(PREFIX), PREFIX, v -> !p.holds(v));
    };
  }

  private static Formula comparison(Random random, int depth) {
    String operator = List.of("=", "==", "!=", "<>", "<", "<=", ">", ">=").get(random.nextInt(8));
    Formula a = number(random, depth, random.nextBoolean());
    Formula c = number(random, 0, random.nextBoolean());
    return truth(
        a.within(SUM) + " " + operator + " " + c.within(SUM),
        COMPARISON,
        v -> {
          if (a.at(v) == null) {
            return false;
          }
          int order = a.at(v).compareTo(c.at(v));
          return operator.equals("!=")
              ? order != 0
              : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        });
  }

  private static Formula truth(String text, int level, Predicate<Map<String, Rational>> test) {
    return new Formula(text, level, v -> test.test(v) ? Rational.ONE : Rational.ZERO);
  }

  private static Formula infix(
      Formula a, String operator, Formula c, int level, BinaryOperator<Rational> apply) {
    return strict(a.within(level) + " " + operator + " " + c.within(level + 1), level, a, c, apply);
  }

  private static Formula strict(
      String text, int level, Formula a, Formula c, BinaryOperator<Rational> apply) {
    return new Formula(
        text,
        level,
        v -> {
          Rational p = a.at(v);
          Rational q = c.at(v);
          return p == null || q == null ? null : apply.apply(p, q);
        });
  }
}

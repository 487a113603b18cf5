package org.recourse.bench.soak;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Rational;

/**
 * An expression as it is written and as it is meant. It has no parentheses that the grammar does
 * not need.
 *
 * @param meaning its value given the values in all slots, or null where it is undefined
 */
record Formula(String text, Level level, Function<Rational[], @Nullable Rational> meaning) {
  /** How tightly the outermost operator binds. */
  enum Level {
    FORALL,
    IMPLIES,
    CHOICE,
    OR,
    AND,
    COMPARISON,
    SUM,
    AGGREGATE,
    PRODUCT,
    UNARY,
    ATOM;

    Level tighter() {
      return Arrays.stream(values())
          .filter(level -> level.compareTo(this) > 0)
          .findFirst()
          .orElseThrow();
    }
  }

  static Formula number(String text) {
    Rational value = Rational.ofDecimal(Double.parseDouble(text));
    return new Formula(text, value.signum() < 0 ? Level.UNARY : Level.ATOM, slots -> value);
  }

  static Formula number(int value) {
    return number(Integer.toString(value));
  }

  static Formula slot(String name, int slot) {
    return new Formula(name, Level.ATOM, slots -> slots[slot]);
  }

  static Formula condition(String text, Level level, Predicate<Rational[]> holds) {
    return new Formula(text, level, slots -> truth(holds.test(slots)));
  }

  static Rational truth(boolean holds) {
    return holds ? Rational.ONE : Rational.ZERO;
  }

  @Nullable Rational value(Rational[] slots) {
    return meaning.apply(slots);
  }

  int whole(Rational[] slots) {
    return (int) value(slots).longValue();
  }

  boolean holds(Rational[] slots) {
    return value(slots).signum() != 0;
  }

  /** The text, for a place that needs at least this level. */
  String at(Level needed) {
    return level.compareTo(needed) < 0 ? "(" + text + ")" : text;
  }

  Formula map(String written, Level outer, UnaryOperator<Rational> operator) {
    return with(written, outer, number(0), (value, unused) -> operator.apply(value));
  }

  Formula with(String written, Level outer, Formula other, BinaryOperator<Rational> operator) {
    return new Formula(
        written,
        outer,
        slots -> {
          Rational left = value(slots);
          Rational right = other.value(slots);
          return left == null || right == null ? null : operator.apply(left, right);
        });
  }

  /** An operator that groups from the left. */
  Formula infix(String symbol, Level outer, Formula other, BinaryOperator<Rational> operator) {
    return with(at(outer) + " " + symbol + " " + other.at(outer.tighter()), outer, other, operator);
  }

  /** The same, with the outermost index fixed. */
  Formula atStage(int stage) {
    return new Formula(
        text,
        level,
        slots -> {
          slots[0] = Rational.of(stage);
          return value(slots);
        });
  }

  Formula plus(Formula other) {
    return infix("+", Level.SUM, other, Rational::add);
  }

  Formula minus(Formula other) {
    return infix("-", Level.SUM, other, Rational::subtract);
  }

  Formula times(Formula other) {
    return infix("*", Level.PRODUCT, other, Rational::multiply);
  }

  Formula and(Formula other) {
    return infix("&&", Level.AND, other, Formula::lesser);
  }

  Formula or(Formula other) {
    return infix("||", Level.OR, other, Formula::greater);
  }

  Formula not() {
    return map("!" + at(Level.UNARY), Level.UNARY, Rational.ONE::subtract);
  }

  Formula min(Formula other) {
    return with("min(" + text + ", " + other.text + ")", Level.ATOM, other, Formula::lesser);
  }

  Formula max(Formula other) {
    return with("max(" + text + ", " + other.text + ")", Level.ATOM, other, Formula::greater);
  }

  Formula abs() {
    return map("abs(" + text + ")", Level.ATOM, value -> greater(value, value.negate()));
  }

  Formula compare(String symbol, Formula other) {
    return condition(
        at(Level.SUM) + " " + symbol + " " + other.at(Level.SUM),
        Level.COMPARISON,
        slots -> {
          Rational left = value(slots);
          Rational right = other.value(slots);
          return left != null && right != null && satisfies(symbol, left.compareTo(right));
        });
  }

  Formula choose(Formula then, Formula otherwise) {
    return new Formula(
        at(Level.OR) + " ? " + then.at(Level.OR) + " : " + otherwise.at(Level.CHOICE),
        Level.CHOICE,
        slots -> (holds(slots) ? then : otherwise).value(slots));
  }

  static boolean satisfies(String comparison, int order) {
    return switch (comparison) {
      case "<=" -> order <= 0;
      case ">=" -> order >= 0;
      case "<" -> order < 0;
      case ">" -> order > 0;
      case "=", "==" -> order == 0;
      default -> order != 0;
    };
  }

  static Rational lesser(Rational a, Rational b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  static Rational greater(Rational a, Rational b) {
    return a.compareTo(b) >= 0 ? a : b;
  }
}

package org.recourse.constraint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recourse.model.Expr;
import org.recourse.model.IntervalArithmetic;
import org.recourse.model.Range;
import org.recourse.model.Rational;
import org.recourse.model.Semantics;

/**
 * A node with the non-integer nodes below it, down to the integer ones, which have domains. It is
 * evaluated afresh each time, in intervals or exactly: the slow path, and the only one that
 * allocates.
 */
final class Formula {
  final Domain[] inputs;

  /** Arguments before their users. Their values follow those of the inputs. */
  private final List<Expr> steps = new ArrayList<>();

  private final Map<Expr, Integer> places = new HashMap<>();

  Formula(Expr root, Map<Expr, Domain> domains) {
    List<Domain> leaves = new ArrayList<>();
    steps.add(root);
    for (int i = 0; i < steps.size(); i++) {
      for (Expr arg : steps.get(i).args()) {
        if (places.putIfAbsent(arg, leaves.size()) == null) {
          Domain domain = domains.get(arg);
          if (domain != null) {
            leaves.add(domain);
          } else {
            steps.add(arg);
          }
        }
      }
    }
    inputs = leaves.toArray(new Domain[0]);
    steps.sort(null);
    for (int i = 0; i < steps.size(); i++) {
      places.put(steps.get(i), inputs.length + i);
    }
  }

  /** Holds every value that it can still take, and is tight once the inputs are fixed. */
  Range range() {
    boolean fixed = true;
    List<Range> ranges = new ArrayList<>();
    for (Domain input : inputs) {
      fixed &= input.isFixed();
      ranges.add(Range.integers(input.min, input.max));
    }
    if (fixed) {
      return Range.of(value());
    }
    for (Expr step : steps) {
      ranges.add(IntervalArithmetic.apply(step.op(), arguments(step, ranges), step.numbers()));
    }
    return ranges.get(ranges.size() - 1);
  }

  private Rational value() {
    List<Rational> values = new ArrayList<>();
    for (Domain input : inputs) {
      values.add(Rational.of(input.min));
    }
    for (Expr step : steps) {
      values.add(Semantics.apply(step.op(), arguments(step, values), step.numbers()));
    }
    return values.get(values.size() - 1);
  }

  private <T> List<T> arguments(Expr step, List<T> values) {
    List<T> arguments = new ArrayList<>();
    for (Expr arg : step.args()) {
      arguments.add(values.get(places.getOrDefault(arg, -1)));
    }
    return arguments;
  }
}

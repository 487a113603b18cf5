package org.recourse.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Rational;

class TabulationProperties {
  /** The constraint is {@code x + distance <= y} and {@code y != banned}. */
  @Property(tries = 200, seed = "1")
  void filteringEarlyOrLateGivesTheSolutions(
      @ForAll @IntRange(min = -9, max = 9) int distance,
      @ForAll @IntRange(min = -4, max = 6) int banned,
      @ForAll boolean eager) {
    Expressions expressions = new Expressions();
    List<Expr> scope =
        List.of(
            expressions.variable(Decision.integer("x", -3, 4)),
            expressions.variable(Decision.integer("y", -2, 5)));
    Propagator propagator =
        domains -> {
          if (eager || (domains.isFixed(0) && domains.isFixed(1))) {
            domains.removeAbove(0, domains.max(1) - distance);
            domains.removeBelow(1, domains.min(0) + distance);
            domains.remove(1, banned);
          }
          return true;
        };
    List<Rational> expected = new ArrayList<>();
    for (int x = -3; x <= 4; x++) {
      for (int y = -2; y <= 5; y++) {
        if (x + distance <= y && y != banned) {
          expected.addAll(List.of(Rational.of(x), Rational.of(y)));
        }
      }
    }
    assertThat(Tabulation.tuples("own", propagator, scope)).isEqualTo(expected);
  }
}

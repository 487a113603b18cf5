package org.recourse.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.recourse.model.Expr;
import org.recourse.model.Model;
import org.recourse.model.Op;
import org.recourse.model.Rational;
import org.recourse.model.Semantics;

class GroundingProperties {
  @Property(tries = 1500, seed = "1")
  void aGroundExpressionEqualsTheTextEvaluatedDirectly(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = Formula.number(random, 1 + random.nextInt(4), random.nextBoolean());
    Model model = ModelReader.read(Formula.DECLARATIONS + "maximize " + formula.text() + ";");
    for (int point = 0; point < 36; point++) {
      Map<String, Rational> values =
          Map.of(
              "x",
              Rational.of(point % 6 - 2),
              "y",
              Rational.of(point / 6 % 3),
              "b",
              Rational.of(point / 18));
      Map<Expr, Rational> ground = evaluate(model, values);
      boolean defined =
          model.constraints().stream().allMatch(c -> ground.get(c.condition()).signum() != 0);
      assertThat(defined ? ground.get(model.goal().utility()) : null)
          .as("%s at %s", formula.text(), values)
          .isEqualTo(formula.at(values));
    }
  }

  /** Lengths on both sides of those at which a sum stays nested or has its fractions taken out. */
  @Property(tries = 40, seed = "2")
  void aRecursiveSumWithFractionsKeepsItsValue(@ForAll long seed) {
    Random random = new Random(seed);
    int length = 1 + random.nextInt(150);
    String growth = List.of("1", "1", "-1", "1.05").get(random.nextInt(4));
    String weight = List.of("1", "0.5", "0.3").get(random.nextInt(3));
    Model model =
        ModelReader.read(
            ("var int x[1..%d] in -3..3;"
                    + " dexpr float s[t in 0..%1$d] = t == 0 ? 0.25 : %s * s[t-1] + %s * t * x[t];"
                    + " maximize s[%1$d] subject to s[%1$d] <= 0.25;")
                .formatted(length, growth, weight));
    Map<String, Rational> values = new HashMap<>();
    Rational expected = Rational.ofDecimal(0.25);
    for (int t = 1; t <= length; t++) {
      long x = random.nextLong(-3, 4);
      values.put("x[" + t + "]", Rational.of(x));
      expected =
          expected
              .multiply(Rational.of(new BigDecimal(growth)))
              .add(Rational.of(new BigDecimal(weight)).multiply(Rational.of(t * x)));
    }
    Map<Expr, Rational> ground = evaluate(model, values);
    Expr limit = model.constraints().get(0).condition();
    assertThat(ground.get(model.goal().utility())).isEqualTo(expected);
    assertThat(ground.get(limit).signum() != 0).isEqualTo(expected.doubleValue() <= 0.25);
    assertThat(limit.arg(0).isInteger() || growth.equals("1.05")).isTrue();
  }

  /** A filter, even one that passes all, makes each aggregate be written out by itself. */
  @Property(tries = 40, seed = "3")
  void longAggregatesThatShareTheirWorkKeepTheirValues(@ForAll long seed) {
    Random random = new Random(seed);
    String name = List.of("sum", "sum", "min", "max", "exists", "forall").get(random.nextInt(6));
    String range =
        List.of(
                "1..t",
                "t - 125..140",
                "1..266 - t",
                "t - 125..t",
                "1..140 : u <= t",
                "1..140 : u < t + 2",
                "1..140 : u > t - 128",
                "1..140 : u >= t - 125")
            .get(random.nextInt(8));
    String body =
        name.length() > 3
            ? "(x[u] * k >= " + (name.equals("exists") ? "u" : "-u") + ")"
            : List.of("k * u * x[u]", "x[u] / 4", "(x[u] + t)", "u div (2 * x[u] + 1)")
                .get(random.nextInt(4));
    String text =
        "var int x[1..140] in -150..150;"
            + " dexpr float s[t in 126..140, k in 1..2] = %s(u in %s%s) %s;"
            + " maximize sum(t in 126..140, k in 1..2) (t * t + k) * s[t, k];";
    Map<String, Rational> values = new HashMap<>();
    for (int u = 1; u <= 140; u++) {
      values.put("x[" + u + "]", Rational.of(random.nextLong(-u / 2 - 2, u / 2 + 3)));
    }
    Model shared = ModelReader.read(text.formatted(name, range, "", body));
    Model flat =
        ModelReader.read(
            text.formatted(name, range, range.contains(":") ? " && true" : " : true", body));
    assertThat(evaluate(shared, values).get(shared.goal().utility()))
        .isEqualTo(evaluate(flat, values).get(flat.goal().utility()));
  }

  /** Also checks that each value lies in its node's range. */
  private static Map<Expr, Rational> evaluate(Model model, Map<String, Rational> variables) {
    Map<Expr, Rational> values = new HashMap<>();
    for (Expr node : model.nodes()) {
      Rational value =
          node.op() == Op.VARIABLE
              ? variables.get(node.variable().name())
              : Semantics.apply(
                  node.op(), node.args().stream().map(values::get).toList(), node.numbers());
      assertThat(value.doubleValue())
          .isBetween(node.range().lower() - 1e-300, node.range().upper() + 1e-300);
      assertThat(value.isInteger() || !node.isInteger()).isTrue();
      values.put(node, value);
    }
    return values;
  }
}

package org.recourse.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * The family of Balafoutis (2006, section 5.1): decisions and random variables in turn, and the
 * best probability of meeting random binary constraints. The thesis has 10 variables of 5 values.
 *
 * @param density the share of the pairs of variables that are constrained, the thesis's p
 * @param allowed the share of the pairs of values that a constraint allows, the thesis's q
 */
public record BinaryConstraints(
    int variables, int values, double density, double allowed, long seed) implements Instance {
  public BinaryConstraints {
    Parameters.check("the number of variables", variables, 2, 100);
    Parameters.check("the number of values", values, 1, 20);
    Parameters.check("the density", density, 0, 1);
    Parameters.check("the share of allowed pairs", allowed, 0, 1);
  }

  @Override
  public String text() {
    Draws draws = new Draws(seed);
    StringBuilder text =
        new StringBuilder("// Random binary constraints (Balafoutis 2006). Seed " + seed + ".\n");
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < variables; i++) {
      text.append((i % 2 == 0 ? "var" : "stoch") + " int " + name(i) + " in 0.." + (values - 1));
      text.append(i % 2 == 0 ? ";\n" : " ~ " + weights(draws) + ";\n");
      for (int j = i + 1; j < variables; j++) {
        pairs.add("[" + name(i) + ", " + name(j) + "]");
      }
    }
    StringJoiner tables = new StringJoiner(" &&\n  ").setEmptyValue("true");
    for (int pair : share(draws, density, pairs.size())) {
      StringJoiner tuples = new StringJoiner(",", "[", "]");
      for (int tuple : share(draws, allowed, values * values)) {
        tuples.add("[" + tuple / values + "," + tuple % values + "]");
      }
      tables.add("table(" + pairs.get(pair) + ", " + tuples + ")");
    }
    return text + "\nmaximize prob(\n  " + tables + "\n);\n";
  }

  private List<Integer> weights(Draws draws) {
    List<Integer> weights = new ArrayList<>();
    for (int v = 0; v < values; v++) {
      weights.add(draws.between(1, 9));
    }
    return weights;
  }

  private static List<Integer> share(Draws draws, double share, int count) {
    return draws.distinct((int) Math.round(share * count), 0, count - 1);
  }

  private static String name(int variable) {
    return (variable % 2 == 0 ? "x" : "s") + (variable / 2 + 1);
  }
}

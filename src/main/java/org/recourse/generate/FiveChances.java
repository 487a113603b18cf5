package org.recourse.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.recourse.text.InputException;

/**
 * The family of Hnich, Rossi, Tarim and Prestwich (2009, section 6): five chance constraints over
 * four decisions and eight random variables.
 *
 * @param stages 1, 2 or 4
 * @param alpha the threshold of the first constraint
 * @param beta the threshold of the second and the third
 */
public record FiveChances(int stages, double alpha, double beta, long seed) implements Instance {
  private static final List<Integer> LEAST_VALUES = List.of(5, 4, 3, 6);

  public FiveChances {
    if (stages != 1 && stages != 2 && stages != 4) {
      throw new InputException(
          "the number of stages is " + stages + ", but this family has 1, 2 or 4");
    }
    Parameters.check("alpha", alpha, 0, 1);
    Parameters.check("beta", beta, 0, 1);
  }

  /** The paper's 270 instances: five draws for each number of stages and pair of thresholds. */
  public static List<FiveChances> testBed(long seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    List<FiveChances> instances = new ArrayList<>();
    for (int stages : new int[] {1, 2, 4}) {
      for (double alpha : new double[] {0.005, 0.01, 0.03, 0.05, 0.07, 0.1}) {
        for (double beta : new double[] {0.6, 0.7, 0.8}) {
          for (int draw = 0; draw < 5; draw++) {
            instances.add(new FiveChances(stages, alpha, beta, seeds.nextInt(1_000_000_000)));
          }
        }
      }
    }
    return instances;
  }

  @Override
  public String text() {
    Draws draws = new Draws(seed);
    List<String> randoms = new ArrayList<>();
    for (int i = 1; i <= 8; i++) {
      randoms.add(
          "stoch int s" + i + " ~ uniform(" + draws.distinct(i % 2 == 1 ? 2 : 3, 1, 5) + ");\n");
    }
    StringBuilder variables = new StringBuilder();
    int width = LEAST_VALUES.size() / stages;
    for (int first = 0; first < LEAST_VALUES.size(); first += width) {
      for (int i = first; i < first + width; i++) {
        variables.append("var int x" + (i + 1) + " in " + LEAST_VALUES.get(i) + "..10;\n");
      }
      randoms.subList(first, first + width).forEach(variables::append);
      randoms.subList(first + 4, first + 4 + width).forEach(variables::append);
    }
    return """
        // Five chance constraints (Hnich, Rossi, Tarim and Prestwich 2009). Seed %s.
        float Alpha = %s;
        float Beta = %s;
        %s
        solve {
          prob(x1*s1 + x2*s2 + x3*s3 + x4*s4 == 80) >= Alpha;
          prob(x1*s5 + x2*s6 + x3*s7 + x4*s8 <= 100) >= Beta;
          prob(x1*s5 + x2*s6 + x3*s7 + x4*s8 >= 60) >= Beta;
          prob(x1*s2 + x3*s6 >= 30) >= 0.7;
          prob(x2*s4 + x4*s8 == 20) >= 0.05;
        };
        """
        .formatted(seed, alpha, beta, variables);
  }
}

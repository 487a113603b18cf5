package org.recourse.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.recourse.engine.Status;

/** Small models on which the soak once found a fault, with their true optima. */
class ShrunkCasesTest {
  private static void assertOptimum(String engine, double optimum, String model) {
    Solution solution =
        Solver.create().withOption("engine", engine).solve(Problem.fromText(model).load());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective())
        .isCloseTo(optimum, within(1e-6 * Math.max(1, Math.abs(optimum))));
  }

  @Test
  void aGoalInFineStepsIsProved() {
    assertOptimum(
        "scenario",
        0.999999999,
        """
        var int x in 1..3;
        stoch int s in 0..1 ~ [1, 1];
        maximize spread(1 + x + 0.333333333 * x * s);
        """);
  }

  @Test
  void aGoalThatOnlyARareWorldCanChangeIsBounded() {
    assertOptimum(
        "scenario",
        1,
        """
        stages S = 1..2;
        var bool x[S];
        var bool y[S];
        float Odds[0..2, 1..3] = [[1, 1, 0], [1, 1, 1e-200], [1, 1, 0]];
        stoch int s[t in S] in 0..2 ~ t == 1 ? [1, 1, 1] : Odds[s[t-1]];
        minimize prob(x[1] || s[2] != 2);
        """);
  }
}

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
  void aTailInTinyStepsOnASmallTreeIsNotSearchedLevelByLevel() {
    String model =
        """
        var bool x;
        stoch int s in 0..1 ~ [1, 1];
        minimize cvar(7 + x - 7 * s + 1e-5 * (x == s ? 3 : 4), 0.5);
        """;
    Solution solution = Solver.create().withThreads(1).solve(Problem.fromText(model).load());
    assertThat(solution.engine()).isEqualTo("scenario");
    assertThat(solution.objective()).isCloseTo(7.00003, within(1e-9));
  }

  @Test
  void aSolverThatIsBlindedByHugeCoefficientsProvesNothing() {
    String model =
        """
        stages S = 1..2;
        var bool x[S];
        stoch int s[S] in 0..1 ~ [1, 1];
        var int y in 0..2 stage 2;
        dexpr int e[t in 0..2] = t == 0 ? 1 : min(e[t-1] + x[t], 3);
        int A[0..2, 0..1] = [[6, 2], [5, 4], [7, 4]];
        int B[0..1, 0..1] = [[5, 7], [2, 5]];
        int C[0..2, 0..1] = [[8, 8], [1, 3], [5, 9]];
        int D[0..1, 0..1] = [[3, 2], [2, 8]];
        maximize spread(y + 6 + sum(t in S) (y - 1000000007 * D[x[t], s[t]] + 0.333333333 * (y + s[t])))
        subject to {
          sum(t in S) (4 + x[t] * s[t] + A[y, s[t]]) <= 20;
          prob(sum(t in S) (y + B[x[t], s[t]] + C[y, s[t]]) >= 13) >= 1;
          prob(same([y, s[2], -2], [e[2], x[1], e[2]]) || !x[2]) >= 0.1;
        };
        """;
    assertThat(Solver.create().solve(Problem.fromText(model).load()).bound())
        .isGreaterThanOrEqualTo(12_000_000_083.0);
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

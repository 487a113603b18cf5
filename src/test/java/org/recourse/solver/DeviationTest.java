package org.recourse.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.engine.Status;

/** How {@code auto} shares the goal {@code mv} between the search and the scenario engine. */
class DeviationTest {
  private static Problem stock(int stages) {
    String model =
        """
        int T = 1;
        stages S = 1..T;
        var int order[S] in 0..3;
        stoch int demand[S] in 0..2 ~ [1, 2, 2];
        dexpr int stock[t in 0..T] = t == 0 ? 0 : min(3, max(0, stock[t-1] + order[t] - demand[t]));
        maximize mv(sum(t in S) (3 * min(stock[t-1] + order[t], demand[t]) - order[t]), -0.4);
        """;
    return Problem.fromText(model).define("T", Integer.toString(stages)).load();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void bothEnginesProveOneOptimum(int threads) {
    Solution search = Solver.create().withThreads(threads).solve(stock(3));
    Solution mip = Solver.create().withOption("engine", "scenario").solve(stock(3));
    assertThat(search.status()).isEqualTo(Status.OPTIMAL);
    assertThat(search.objective()).isCloseTo(mip.objective(), within(1e-5));
  }

  @Test
  void theSearchTakesATreeThatIsTooLargeToWriteOut() {
    Solution solution = Solver.create().withGap(1e-4).solve(stock(20));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.engine()).isEqualTo("andor");
  }

  /** Tossing a coin between the two choices would be worth -1/18. */
  @Test
  void withOneThreadTheScenarioEngineClosesWhatTheSearchLeaves() {
    String model =
        """
        var int x in 0..1;
        stoch int s in 0..2 ~ [1, 1, 1];
        int Gain[0..1, 0..2] = [[2, 8, 3], [0, 3, 3]];
        maximize mv(Gain[x, s], -2);
        """;
    Solution solution = Solver.create().withThreads(1).solve(Problem.fromText(model).load());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.engine()).isEqualTo("scenario");
    assertThat(solution.objective()).isCloseTo(-5.0 / 9, within(1e-9));
  }
}

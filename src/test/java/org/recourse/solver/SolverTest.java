package org.recourse.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.engine.Status;
import org.recourse.text.InputException;

class SolverTest {
  private static final Solver EXACT = Solver.create().withGap(0);

  /** Guessing a hidden coin from a hint that is right four times in five. */
  private static Problem guessing() {
    ProblemBuilder model = Problem.builder();
    Term coin = model.hidden("coin", new long[] {0, 1}, new double[] {1, 1});
    model.observation("hint", new long[] {0, 1, 2}, new double[] {4, 1, 0, 1, 4, 0}, coin);
    model.maximize(model.decision("guess", 0, 1).equalTo(coin));
    return model.build();
  }

  @Test
  void aBuiltModelIsSolvedAndItsPolicyCanBeSavedAndWalked(@TempDir Path directory) {
    Solution solution = EXACT.solve(guessing());
    solution.policy().orElseThrow().savePolicy(directory.resolve("p.json"));
    Situation start = Situation.loadPolicy(directory.resolve("p.json"));

    assertThat(solution.objective()).isCloseTo(0.8, within(1e-12));
    assertThat(start.observation()).contains("hint");
    assertThat(start.outcomes()).containsExactly("0", "1");
    assertThat(start.after("1").decisions()).isEqualTo(Map.of("guess", 1L));
    assertThat(start.after("1").observation()).isEmpty();
    assertThatThrownBy(() -> start.after("2")).hasMessageContaining("impossible");
  }

  @Test
  void aPropagatorBindsInEveryPossibleWorld() {
    Propagator differ =
        domains -> {
          if (domains.isFixed(0)) {
            domains.remove(1, domains.min(0));
          }
          return true;
        };

    Solution contrary = EXACT.solve(guessing().withConstraint("own", differ, "hint", "guess"));
    Solution hopeless = EXACT.solve(guessing().withConstraint("own", differ, "coin", "guess"));

    assertThat(contrary.objective()).isCloseTo(0.2, within(1e-12));
    assertThat(hopeless.conflict().orElseThrow().members())
        .extracting(Conflict.Member::label)
        .containsExactly("own");
  }

  @Test
  void aPropagatorOverAnUnknownOrVastVariableIsRefused() {
    Problem wide = Problem.fromText("var int x in 0..1000000; maximize x;").load();

    assertThatThrownBy(() -> wide.withConstraint("own", domains -> true, "y"))
        .hasMessageContaining("did you mean 'x'");
    assertThatThrownBy(() -> wide.withConstraint("own", domains -> true, "x"))
        .hasMessageContaining("limit of 65,536");
  }

  @Test
  void mistakesInBuildingAreRefused() {
    ProblemBuilder model = Problem.builder();
    Term x = model.decision("x", 0, 5);
    long[] values = {0, 1};

    assertThatThrownBy(() -> model.decision("x", 0, 1)).hasMessageContaining("twice");
    assertThatThrownBy(() -> model.require("c", x)).hasMessageContaining("condition");
    assertThatThrownBy(() -> model.observation("d", values, new double[] {1}))
        .hasMessageContaining("needs 2 weights");
    assertThatThrownBy(() -> model.observation("d", values, new double[] {2, -1}))
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> x.plus(Problem.builder().number(1)))
        .isInstanceOf(InputException.class);
  }

  @Test
  @Timeout(60)
  void anInterruptCancelsAndIsKept() {
    Problem endless = Problem.from(Path.of("instances/investment.sopl")).define("T", "15").load();

    Thread.currentThread().interrupt();
    Solution solution = EXACT.withOption("cache", "off").solve(endless);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(solution.status()).isIn(Status.FEASIBLE, Status.UNKNOWN);
  }
}

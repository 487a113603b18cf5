package org.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The life of one policy, which orders 2, then what was sold, and earns 3 a sale. */
class PolicyCommandsTest {
  private static final String MODEL =
      """
      float Odds[0..3] = [0, 1, 1, 0];
      stages Day = 1..2;
      var int order[Day] in 0..5;
      stoch int demand[Day] in 0..3 ~ Odds;
      dexpr int stock[t in 0..2] = t == 0 ? 0 : stock[t-1] + order[t] - demand[t];
      maximize expected(sum(t in Day) (3 * demand[t] - order[t] - stock[t]))
      subject to { cover: forall(t in Day) stock[t] >= 0; };
      """;

  private static final String SIMULATE = "simulate m.sopl --policy p.json ";

  @TempDir Path directory;

  private Run run(String command) {
    return Run.in(directory, command.split(" "));
  }

  private Run replay(String history) throws IOException {
    Files.writeString(directory.resolve("h.csv"), history.replace('/', '\n'));
    return run(SIMULATE + "--history h.csv --json");
  }

  @BeforeEach
  void solve() throws IOException {
    Files.writeString(directory.resolve("m.sopl"), MODEL);
    assertThat(run("solve m.sopl --policy p.json --json").number("/objective")).isEqualTo(4.5);
  }

  @Test
  void evaluateConfirmsThePolicy() {
    Run run = run("evaluate m.sopl --policy p.json --json");
    assertThat(run.text("/feasible")).isEqualTo("true");
    assertThat(run.number("/objective")).isEqualTo(4.5);
  }

  @Test
  void evaluateShowsHowThePolicyFailsUnderOtherOdds() {
    assertThat(run("evaluate m.sopl --policy p.json -D Odds=[0,1,1,1]").answer())
        .contains(
            "Infeasible: the policy has no move after demand[1] = 3, which can occur", "order[1]");
  }

  @Test
  void decideNeedsNoModel() throws IOException {
    Files.delete(directory.resolve("m.sopl"));
    assertThat(run("decide --policy p.json").answer())
        .contains("order[1]  = 2", "demand[1]: 1 or 2");
    assertThat(
            run("decide --policy p.json --observed demand[1]=1 --json")
                .number("/decisions/order[2]"))
        .isEqualTo(1);
    assertThat(run("decide --policy p.json --observed demand[1]=3").refusal())
        .contains("impossible", "1 or 2");
    assertThat(run("decide --policy p.json --observed demand[1]").refusal()).contains("NAME=VALUE");
    assertThat(run("decide --policy none.json").refusal()).contains("no such file");
  }

  @Test
  void aNumberBetweenOutcomesIsRoundedOnlyOnRequest() throws IOException {
    String decide = "decide --policy p.json --json --observed demand[1]=";
    assertThat(run(decide + "1.6").refusal()).contains("not an outcome", "--nearest");
    assertThat(run(decide + "1.6 --nearest").number("/decisions/order[2]")).isEqualTo(2);
    assertThat(run(decide + "-1e999999999 --nearest").number("/decisions/order[2]")).isEqualTo(1);
    assertThat(run(decide + "many --nearest").refusal()).doesNotContain("--nearest");
    assertThat(replay("demand/0.8/2.2/1.9/2").refusal()).contains("--nearest");
    assertThat(run(SIMULATE + "--history h.csv --nearest --json").number("/mean")).isEqualTo(6.5);
  }

  @Test
  void solveWritesATableAndADrawing() {
    run("solve m.sopl --csv p.csv --dot p.dot").answer();
    assertThat(directory.resolve("p.csv")).hasContent("order[1],demand[1],order[2]\n2,1,1\n2,2,2");
    assertThat(directory.resolve("p.dot")).content().contains("digraph", "order[2] = 1");
  }

  @Test
  void theSimulatedIntervalHoldsTheExactMean() {
    Run run = run(SIMULATE + "--json");
    assertThat(4.5)
        .isBetween(run.number("/confidence_interval/0"), run.number("/confidence_interval/1"));
    assertThat(run.number("/quantiles/0.05")).isEqualTo(1);
    assertThat(run.number("/violation_rate")).isZero();
    assertThat(run(SIMULATE + "--json").out()).isEqualTo(run.out());
    assertThat(run(SIMULATE + "--json --seed 1").out()).isNotEqualTo(run.out());
  }

  @Test
  void wrongOddsStrandSomeRunsAndBreakOthers() {
    Run run = run(SIMULATE + "-D Odds=[0,1,1,2] --json");
    assertThat(run.number("/stranded")).isCloseTo(5000, within(200.0));
    assertThat(run.number("/violations/constraint 'cover' (line 7)")).isCloseTo(0.5, within(0.03));
    assertThat(run(SIMULATE + "-D Odds=[1,0,0,0]").answer())
        .contains("Stranded", "10,000 runs", "demand[1] = 0");
  }

  @Test
  void trajectoriesReplayToTheSameFigures() {
    String sampled = run(SIMULATE + "--samples 50 --trajectories t.csv --json").answer();
    assertThat(run(SIMULATE + "--history t.csv --json").answer()).isEqualTo(sampled);
    assertThat(run(SIMULATE + "--trajectories p.json").refusal()).contains("is an input");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demand[1],demand[2]/1,2/2,2",
        "Demand [2];note;DEMAND[1]/2,0;x;1/2;y;2",
        "day,demand/mon,1/tue,2/wed,2/thu,2",
        "scenario,demand/a,1/a,2/b,2/b,2/c,1"
      })
  void historyMayBeWideOrLong(String history) throws IOException {
    Run run = replay(history);
    assertThat(run.number("/runs")).isEqualTo(2);
    assertThat(run.number("/mean")).isEqualTo(6.5);
    assertThat(run.err().contains("left out")).isEqualTo(history.endsWith("c,1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          demnad/1/2                  | no column is headed 'demand[1]' or 'demand'; did you mean 'demnad'?
          demand/1/7                  | h.csv:3:1: column 'demand': '7' is not an outcome of demand[2]
          day,demand/1,1/2,/3,1       | demand[2] has no value
          demand/1                    | a scenario needs 2 rows
          demand,demand/1,1/2,2       | two columns have this heading
          scenario,demand/a,1/b,2/b,2 | a new scenario starts here
          """)
  void badHistoryIsNamed(String history, String message) throws IOException {
    assertThat(replay(history).refusal()).contains(message);
  }

  @Test
  void tooManySamplesAreRefusedAtOnce() {
    assertThat(run(SIMULATE + "--samples 99999999999").refusal()).contains("limit of 10,000,000");
  }
}

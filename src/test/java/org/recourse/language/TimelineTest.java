package org.recourse.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recourse.language.Texts.timeline;
import static org.recourse.language.Texts.warnings;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final String STAGES = "int T = 2; stages S = 1..T; solve {}";

  @Test
  void decisionsComeFirstInEachStage() {
    assertThat(
            timeline(
                STAGES
                    + "stoch bool d[S] ~ uniform; var bool x[1..2, S]; hidden stoch bool h[S] ~ uniform;"))
        .isEqualTo("[x[1,1], x[2,1], d[1], x[1,2], x[2,2], d[2]]");
  }

  @Test
  void unstagedVariablesFollowWhatIsWrittenAbove() {
    assertThat(
            timeline(
                STAGES
                    + "var bool a; stoch bool f ~ uniform; var bool x[S]; stoch bool d[S] ~ uniform; var bool z; stoch bool e ~ uniform;"))
        .isEqualTo("[a, f, x[1], d[1], x[2], d[2], z, e]");
    assertThat(timeline(STAGES + "var bool x[S]; var bool a; stoch bool e ~ uniform; var bool z;"))
        .isEqualTo("[a, x[1], x[2], e, z]");
    assertThat(timeline("var bool a; hidden stoch bool h ~ uniform; var bool b; solve {}"))
        .isEqualTo("[a, b]");
  }

  @Test
  void aClauseSetsTheStage() {
    Reading reading =
        Texts.read(
            STAGES
                + "stoch bool d[S] ~ uniform; var bool x[t in 0..T] stage t + 1; var bool y[S] stage 1;",
            new ArrayList<>());
    assertThat(reading.model().timeline())
        .hasToString("[x[0], y[1], y[2], d[1], x[1], d[2], x[2]]");
    assertThat(reading.stages()).containsEntry("x[2]", 3L);
  }

  @Test
  void aRangeCountsTimeByItsNameAndNotByItsEnds() {
    String seen = STAGES + "stoch bool d[S] ~ uniform;";
    assertThat(timeline(seen + "range Item = 1..T; var bool x[Item];"))
        .isEqualTo("[d[1], d[2], x[1], x[2]]");
    assertThat(timeline(seen + "var bool x[1..3];")).isEqualTo("[d[1], d[2], x[1], x[2], x[3]]");
    assertThat(timeline(seen + "var bool x[1..T];")).isEqualTo("[x[1], d[1], x[2], d[2]]");
    assertThat(warnings(seen + "var bool x[1..2];")).anyMatch(w -> w.contains("'x' is not staged"));
  }

  @Test
  void thePapersNotationCountsTimeAndExtendsItByOne() {
    assertThat(
            timeline(
                "int N = 1; range Y [1..N]; range E [1..N+1]; stoch m[Y] = [<1 (1), 2 (1)>]; var bool w[E]; var bool z; solve {}"))
        .isEqualTo("[w[1], m[1], z, w[2]]");
  }

  @Test
  void warnsWhenEveryDecisionKnowsEverything() {
    assertThat(warnings("stoch bool d ~ uniform; var bool x; maximize x * d;"))
        .singleElement()
        .asString()
        .contains("no decision precedes");
    assertThat(warnings("var bool x; stoch bool d ~ uniform; maximize x * d;")).isEmpty();
    assertThat(warnings("var bool x; maximize x;")).isEmpty();
  }
}

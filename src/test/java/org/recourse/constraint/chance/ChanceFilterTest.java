package org.recourse.constraint.chance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recourse.circuit.Cursor;
import org.recourse.language.ModelReader;
import org.recourse.model.Model;

/** The filtering examples of Balafoutis (2006), and what the thesis leaves out. */
class ChanceFilterTest {
  private static final String SECTION_3_3_1 =
      """
      var int x in 0..2;
      stoch int y in 0..2 ~ [5, 3, 2];
      stoch int z in 0..2 ~ [2, 6, 2];
      maximize prob(table([x, y], [[0,0], [0,1], [1,1], [2,1]])
                 && table([x, z], [[0,1], [0,2], [1,1], [2,2]]));
      """;

  private static final String EXAMPLE_3_1 =
      """
      var int x in 0..2;
      stoch int y in 0..2 ~ [2, 1, 7];
      stoch int z in 0..2 ~ [6, 3, 1];
      maximize prob((x != 0 || y == 2) && (x != 0 || z != 1));
      """;

  private StochasticCsp csp;
  private ChanceFilter filter;
  private Cursor cursor;

  private boolean start(String text, Lookahead lookahead, double threshold) {
    Model model = ModelReader.read(text);
    csp = new StochasticCsp(model);
    cursor = csp.circuit().cursor();
    filter = new ChanceFilter(csp, List.of(model.goal().utility()), lookahead);
    return filter.start(threshold, () -> false);
  }

  private boolean assign(int state) {
    int position = cursor.depth();
    cursor.commit(csp.stepState(position, state));
    return filter.assign(position, state);
  }

  private int[] domain(int position) {
    return IntStream.range(0, csp.states(position))
        .filter(state -> filter.contains(position, state))
        .toArray();
  }

  private void assertBound(double expected) {
    assertThat(filter.bound(cursor)).isCloseTo(expected, within(1e-12));
  }

  @Test
  void arcConsistencyRefutesTheThresholdOfSection331() {
    assertThat(start(SECTION_3_3_1, Lookahead.AC_FC, 0)).isTrue();
    assertThat(domain(1)).containsExactly(0, 1);
    assertThat(domain(2)).containsExactly(1, 2);
    assertBound(0.64);
    assertThat(start(SECTION_3_3_1, Lookahead.AC_FC, 0.7)).isFalse();
    assertThat(start(SECTION_3_3_1, Lookahead.FC, 0.7)).isTrue();
  }

  @Test
  void thePruningRuleRemovesTheValueOfExample31() {
    assertThat(start(EXAMPLE_3_1, Lookahead.MAC, 0.7)).isTrue();
    assertThat(domain(0)).containsExactly(1, 2);
    // The supports of x = 0 are worth 0.49, where the thesis prints 0.47.
    assertThat(start(EXAMPLE_3_1, Lookahead.MAC, 0.48)).isTrue();
    assertThat(domain(0)).containsExactly(0, 1, 2);
    assertThat(assign(0)).isTrue();
    assertBound(0.49);
  }

  @Test
  void thePruningRuleSparesADecisionThatFollowsAnObservation() {
    start("stoch int first ~ uniform(0..1);\n" + EXAMPLE_3_1, Lookahead.MAC, 0.7);
    assertThat(domain(1)).containsExactly(0, 1, 2);
  }

  @Test
  void macSeesAWipeOutThatForwardCheckingMeetsLater() {
    String text =
        """
        var int d1 in 0..1;
        stoch int s1 ~ uniform(0..1);
        var int d2 in 0..1;
        maximize prob(d1 == s1 && d1 == d2 && (s1 == 1 || d2 == 1));
        """;
    start(text, Lookahead.FC, 0);
    assertThat(assign(0)).isTrue();
    start(text, Lookahead.MAC, 0);
    assertThat(assign(0)).isFalse();
  }

  @Test
  void macLosesTheProbabilityOfAStateThatNoLaterDecisionSupports() {
    String text =
        """
        var int d1 in 0..1;
        stoch int s1 in 0..1 ~ [3, 7];
        var int d2 in 0..1;
        maximize prob(d1 == d2 && s1 <= d2);
        """;
    start(text, Lookahead.FC, 0);
    assign(0);
    assertBound(1);
    start(text, Lookahead.MAC, 0);
    assign(0);
    assertBound(0.3);
  }

  @Test
  void supportsAreFoundAtAnyArity() {
    start(
        """
        var int a in 0..3;
        var int b in 0..3;
        stoch int s ~ uniform(0..3);
        stoch int t ~ uniform(0..3);
        maximize prob(a + b + s + t >= 10);
        """,
        Lookahead.MAC,
        0);
    assertThat(domain(2)).containsExactly(1, 2, 3);
    assign(2);
    assertThat(domain(1)).containsExactly(2, 3);
    assertBound(0.25);
  }

  @Test
  void theBoundHeedsDependence() {
    start(
        """
        stoch int s ~ uniform(0..1);
        stoch int t in 0..1 ~ (s == 1 ? [1, 9] : [9, 1]);
        maximize prob(s == 1 && t == 1);
        """,
        Lookahead.FC,
        0);
    // The product of the two remaining probabilities would be 0.25, below the truth.
    assertBound(0.45);
  }
}

package org.recourse.network.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.network.Network;

class UaiReaderTest extends Samples {
  @Test
  void tablesStayAsWritten() {
    Network network = read("BAYES 2 2 1 1 2 1 0 2 0.2 0.6");
    assertThat(network.isBayesian()).isFalse();
    assertThat(network.factors().get(0).scope()).containsExactly(1, 0);
    assertThat(network.factors().get(0).weights()).containsExactly(0.2, 0.6);
    assertThat(read("BAYES 1 2 1 1 0 2 0.4 0.6").isBayesian()).isTrue();
  }

  @Test
  void theMarksOfAgrumAreWarnedOfUnlessTheOrderIsStated() {
    Path file =
        file(
            "a.uai",
            "BAYES 3 2 2 2 3\n1 0 # a\n1 1 # b\n3 0 1 2 # c\n2 1 0 2 1 0 8 1 0 1 0 0 1 0 1");
    assertThat(NetworkFiles.read(file, UaiOrder.AGRUM, warnings::add).table(2).scope())
        .containsExactly(1, 0, 2);
    assertThat(NetworkFiles.read(file, UaiOrder.STANDARD, warnings::add).table(2).scope())
        .containsExactly(0, 1, 2);
    assertThat(warnings).isEmpty();
    assertThat(NetworkFiles.read(file, warnings::add).table(2).scope()).containsExactly(0, 1, 2);
    assertThat(warnings).singleElement().asString().contains("--uai-order agrum");
  }

  @Test
  void evidenceComesInTwoForms() {
    Network network = read("MARKOV 3 2 2 3 0");
    for (String text : new String[] {"2 0 1 2 2", "1\n2 0 1 2 2"}) {
      assertThat(NetworkFiles.readEvidence(file("e", text), network)).isEqualTo(Map.of(0, 1, 2, 2));
    }
    Map.of(
            "1 0 2",
            "2 is no state of variable 0",
            "2 0 1",
            "announces 2 pairs",
            "2 0 1 0 0",
            "two states")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> NetworkFiles.readEvidence(file("e", text), network))
                    .hasMessageContaining(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          BAYES 2 1 1 2 2 0 1 2 1 0 1 1 1 1 => cycle
          BAYES 1 2 1 1 0 3 1 0 0 => it has 3 entries, but its scope calls for 2
          BAYES 1 2 1 1 0 2 1.5 -0.5 => negative
          BAYES 1 2 1 1 0 2 0,5 0,5 => write a decimal point
          BAYES 1 2 1 1 0 2 1 => the file ends
          BAYES 1 2 1 1 0 2 1 0 7 => expected the end
          MARKOV 1 2 1 1 1 => there is no variable 1
          MARKOV 2 2 2 1 2 0 0 => listed twice
          MARKOV 1 0 => no states
          MARKOV 2000000000 => limit
          MARKOV 2 999999 999999 1 2 0 1 1 => limit
          """)
  void aRefusalNamesTheCause(String text, String message) {
    assertThat(refusal(text)).startsWith("n:1:").contains(message);
  }
}

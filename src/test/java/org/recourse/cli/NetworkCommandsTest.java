package org.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkCommandsTest {
  private static final String FERRY = "networks/ferry.net";

  /** By hand: the ferry waits with probability 0.04, 0.21 and 0.86 under the three winds. */
  private static final double LONG_QUEUE = 0.25 + 0.65 * (0.5 * 0.04 + 0.375 * 0.21 + 0.125 * 0.86);

  private static final double GALE = 0.125 * (0.25 + 0.65 * 0.86) / LONG_QUEUE;

  @TempDir Path directory;

  private static void checkLongQueue(String file) {
    Run run = Run.of("infer", file, "--evidence", "Queue=long", "--json");
    assertEquals(Math.log10(LONG_QUEUE), run.number("/log10_probability"), 1e-12);
    assertEquals(GALE, run.number("/marginals/Wind/gale"), 1e-12);
    assertEquals(1, run.number("/marginals/Queue/long"));
  }

  @Test
  void infersFromANetworkItsCircuitAndItsConversion() {
    checkLongQueue(FERRY);
    String circuit = directory.resolve("ferry.ac").toString();
    double edges = Run.of("compile", FERRY, "-o", circuit, "--json").number("/edges");
    assertEquals(edges, Run.of("compile", circuit, "--json").number("/edges"));
    checkLongQueue(circuit);
    String converted = directory.resolve("ferry.net").toString();
    Run.of("compile", "networks/ferry.xdsl", "-o", converted).answer();
    checkLongQueue(converted);
  }

  @Test
  void readsAnEvidenceFileAndAnswersOnlyWhatIsAsked() {
    Run run =
        Run.in(
            Path.of("networks"),
            "infer ferry.uai --evidence-file ferry.uai.evid --query 0 --json".split(" ", -1));
    assertEquals(GALE, run.number("/marginals/0/2"), 1e-12);
    assertThat(run.out()).doesNotContain("\"3\"");
  }

  @Test
  void readsTheTablesOfAUaiFileInTheOrderOfAgrumOnRequest() throws IOException {
    String text = "BAYES 3 2 2 2 3 1 0 1 1 3 0 1 2 2 1 0 2 0 1 8 .1 .9 .2 .8 .3 .7 .4 .6";
    String file = Files.writeString(directory.resolve("a.uai"), text).toString();
    assertEquals(0.2, Run.of("infer", file, "--json").number("/marginals/2/0"), 1e-12);
    Run agrum = Run.of("infer", file, "--uai-order", "agrum", "--json");
    assertEquals(0.3, agrum.number("/marginals/2/0"), 1e-12);
  }

  @Test
  void showsATotalPastTheRangeOfADouble() throws IOException {
    Files.writeString(directory.resolve("a.uai"), "MARKOV 1 1 2 1 0 1 0 1 1e300 1 1e300");
    assertThat(Run.in(directory, "infer", "a.uai").answer()).contains("total weight is 10^600.");
  }

  @ParameterizedTest
  @CsvSource({
    "infer ferry.net --evidence Wind=storm, node 'Wind' has no state 'storm'",
    "infer ferry.net --query Wnd, did you mean 'Wind'?",
    "infer ferry.net --evidence Wind, NODE=STATE",
    "infer ferry.net --evidence Wind=calm --evidence Wind=gale, two states",
    "infer ferry.net --evidence Wind=calm --evidence Ferry=waits --evidence Tide=high"
        + " --evidence Queue=long, the evidence is impossible: Tide=high has probability 0",
    "infer ferry.net --uai-order agrum, ends in .uai",
    "compile ferry.net -o ferry.net, will not be overwritten",
    "compile ferry.net -o ferry.txt, must end in .ac"
  })
  void refuses(String words, String message) throws IOException {
    Files.copy(Path.of(FERRY), directory.resolve("ferry.net"));
    assertThat(Run.in(directory, words.split(" ", -1)).refusal()).contains(message);
  }
}

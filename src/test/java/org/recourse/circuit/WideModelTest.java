package org.recourse.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.cli.Run;
import org.recourse.network.Network;
import org.recourse.network.format.NetworkFiles;

/** A model over a network whose belief along the timeline would have 2^60 entries. */
class WideModelTest {
  private static final String MODEL =
      """
      network "wide.net";
      stoch label first from "n61";
      stoch label second from "n4";
      hidden stoch label cause from "n2";
      var bool act;
      minimize expected(cause == "s1" ? (act ? 3 : 10) : (act ? 4 : 0));
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"belief", "exact", "off"})
  void itsOptimumIsTheBestActionAfterEachHistory(String cache) throws IOException {
    Network network = RandomNetworks.hairpin(60);
    Inference inference = Circuit.compile(network, 0).inference();
    double optimum = 0;
    for (int history = 0; history < 4; history++) {
      inference.commit(61, history / 2);
      inference.commit(4, history % 2);
      double risk = inference.marginal(2)[1];
      double cost = Math.min(10 * risk, 3 * risk + 4 * (1 - risk));
      optimum += Math.pow(10, inference.log10Probability()) * cost;
    }
    NetworkFiles.write(network, directory.resolve("wide.net"));
    Files.writeString(directory.resolve("wide.sopl"), MODEL);
    Run run = Run.in(directory, "solve", "wide.sopl", "--cache", cache, "--gap", "0", "--json");
    assertEquals("optimal", run.text("/status"));
    assertEquals(optimum, run.number("/objective"), 1e-12);
  }
}

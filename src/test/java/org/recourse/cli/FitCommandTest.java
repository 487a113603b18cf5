package org.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  @TempDir Path directory;

  @Test
  void theDeclarationsThatItPrintsReadTheNetworkThatItWrites() throws IOException {
    Files.writeString(
        directory.resolve("h.csv"), "Umsatz (€);sky\n" + "1,5;rain\n4;sun\n".repeat(50));
    String printed = Run.in(directory, "fit", "h.csv", "--stages", "2", "-o", "h.net").answer();
    String declarations =
        printed.lines().filter(line -> line.endsWith(";")).collect(Collectors.joining());
    Files.writeString(
        directory.resolve("m.sopl"),
        declarations + "maximize Umsatz[1] + 10 * (sky[2] == \"sun\");");
    assertThat(Run.in(directory, "solve", "m.sopl", "--json").number("/objective"))
        .isCloseTo(11.5, within(0.1));
    assertThat(Run.in(directory, "fit", "h.csv", "-o", "h.net", "--json").number("/regimes"))
        .isEqualTo(2);
  }

  @Test
  void aRefusalLeavesTheOldNetwork() throws IOException {
    Files.writeString(directory.resolve("h.csv"), "sold\n1\n2\n");
    Files.writeString(directory.resolve("h.net"), "old");
    assertThat(Run.in(directory, "fit", "h.csv", "-o", "h.net").refusal()).contains("at least 5");
    assertThat(directory.resolve("h.net")).hasContent("old");
  }
}

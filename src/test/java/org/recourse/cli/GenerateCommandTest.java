package org.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateCommandTest {
  @TempDir Path directory;

  @Test
  void printsTheModelThatItWouldWrite() {
    String text = Run.of("generate", "matching", "--size", "3", "--seed", "4").answer();
    Run.in(directory, "generate", "matching", "--size", "3", "--seed", "4", "-o", "m.sopl")
        .answer();
    assertThat(directory.resolve("m.sopl")).hasContent(text);
  }

  @Test
  void aModelFindsItsNetworkFromAnotherDirectory() {
    assertThat(directory.resolve("models").toFile().mkdir()).isTrue();
    Run.in(directory, "generate", "investment", "-o", "models/i.sopl", "--network", "i.uai")
        .answer();
    assertThat(directory.resolve("models/i.sopl")).content().contains("network \"../i.uai\";");
    assertThat(directory.resolve("i.uai")).content().startsWith("BAYES");
  }

  @Test
  void refusesWhatDoesNotApply() {
    assertThat(Run.of("generate", "knapsak").refusal()).contains("did you mean 'knapsack'");
    assertThat(Run.of("generate", "investment", "--tightness", "0.3").refusal())
        .contains("--tightness does not apply");
    assertThat(Run.of("generate", "knapsack", "--stages", "0").refusal())
        .contains("stages", "limit");
    assertThat(Run.of("generate", "five-chances", "--stages", "3").refusal()).contains("1, 2 or 4");
    assertThat(Run.in(directory, "generate", "knapsack", "--network", "k.bif").refusal())
        .contains(".net or .uai");
  }
}

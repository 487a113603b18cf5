package org.recourse.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a real process leaves behind when its surroundings fail. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FaultsTest {
  private static final String OLD = "the old file\n";
  private static final String MODEL =
      Path.of("instances/knapsack.sopl").toAbsolutePath().toString();

  @TempDir Path directory;
  private Path file;
  private Process process;

  @BeforeEach
  void writeTheOldFile() throws IOException {
    file = Files.writeString(directory.resolve("out"), OLD);
  }

  @AfterEach
  void endTheProcess() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  /** Starts a command on the model, from a shell that first runs {@code setUp}. */
  private void start(String setUp, String name, String options) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", setUp + "; exec \"$@\"", "sh"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xmx512m"));
    command.addAll(List.of("-Drecourse.terminal=true", "-cp", classPath()));
    command.addAll(List.of(Main.class.getName(), name, MODEL));
    command.addAll(List.of(options.split(" ")));
    process = new ProcessBuilder(command).directory(directory.toFile()).start();
  }

  private static String classPath() {
    return String.join(
        File.pathSeparator,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .toList());
  }

  private Run finish() throws IOException, InterruptedException {
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  private List<Path> drafts() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(path -> path.toString().endsWith(".tmp")).toList();
    }
  }

  private void startALongWrite() throws IOException, InterruptedException {
    Run.in(directory, "solve", MODEL, "-D", "T=3", "--policy", "policy").answer();
    start(":", "simulate", "-D T=3 --policy policy --samples 10000000 --trajectories out");
    while (drafts().isEmpty() || Files.size(drafts().get(0)) == 0) {
      assertThat(process.isAlive()).isTrue();
      Thread.sleep(10);
    }
  }

  private double evaluate(int stages) {
    Run run =
        Run.in(directory, "evaluate", MODEL, "-D", "T=" + stages, "--policy", "out", "--json");
    assertThat(run.text("/feasible")).isEqualTo("true");
    return run.number("/objective");
  }

  @Test
  void aKillDuringAWriteLeavesTheOldFile() throws IOException, InterruptedException {
    startALongWrite();
    process.destroyForcibly().waitFor();
    assertThat(file).hasContent(OLD);
  }

  @Test
  void aSignalDuringAWriteAlsoRemovesTheDraft() throws IOException, InterruptedException {
    startALongWrite();
    process.toHandle().destroy();
    process.waitFor();
    assertThat(file).hasContent(OLD);
    assertThat(drafts()).isEmpty();
  }

  /** A limit on the size of files makes a write fail part-way, as a full disk does. */
  @Test
  void aFullDiskLeavesTheOldPolicyAndStillGivesTheAnswer()
      throws IOException, InterruptedException {
    start("ulimit -f 1", "solve", "-D T=6 --policy out");
    Run run = finish();
    assertThat(run.refusal()).contains("out: cannot be written");
    assertThat(run.out()).startsWith("Optimal");
    assertThat(file).hasContent(OLD);
    assertThat(drafts()).isEmpty();
  }

  @Test
  void aFullDiskUnderStandardOutputStillLeavesThePolicy() throws IOException, InterruptedException {
    start("exec >/dev/full", "solve", "-D T=3 --policy out");
    assertThat(finish().refusal()).contains("standard output cannot be written");
    assertThat(evaluate(3)).isPositive();
  }

  @Test
  void aClosedPipeStillLeavesThePolicy() throws IOException, InterruptedException {
    start("read -r go", "solve", "-D T=3 --policy out");
    process.getInputStream().close();
    process.getOutputStream().close();
    assertThat(process.waitFor()).isZero();
    assertThat(evaluate(3)).isPositive();
  }

  /**
   * The JVM treats SIGTERM as it does Ctrl-C, which a process started in the background ignores.
   */
  @Test
  void aSignalGivesAndSavesTheBestPolicySoFar() throws IOException, InterruptedException {
    start(":", "solve", "-D T=12 --cache off --bound none --policy out --json");
    BufferedReader progress = process.errorReader(UTF_8);
    while (!progress.readLine().matches(".*objective [0-9].*")) {
      assertThat(file).hasContent(OLD);
    }
    process.toHandle().destroy();
    Run run = finish();
    assertThat(run.text("/status")).isEqualTo("feasible");
    assertThat(evaluate(12)).isCloseTo(run.number("/objective"), within(1e-9));
  }
}

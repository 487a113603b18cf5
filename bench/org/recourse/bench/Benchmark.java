package org.recourse.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.recourse.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One experiment, run from the project's root. It exits with 1 if it misses a target. */
@Command(mixinStandardHelpOptions = true, showDefaultValues = true)
abstract class Benchmark implements Callable<Integer> {
  @Option(names = "--launcher", description = "The launcher to time.")
  private Path launcher = Path.of("recourse");

  @Option(names = "--repeats", description = "The runs of which a time is the median.")
  int repeats = 3;

  /** A directory for generated files, which is removed afterwards. */
  Path scratch;

  private final List<Target> targets = new ArrayList<>();
  private double startUp = Double.NaN;

  /** Measures, prints tables, and states targets. */
  abstract void run() throws Exception;

  @Override
  public final Integer call() throws Exception {
    scratch = Files.createTempDirectory("recourse-bench");
    try {
      run();
    } finally {
      removeScratch();
    }
    if (!targets.isEmpty()) {
      Table table = new Table("Target", "Wanted", "Measured", "Verdict");
      for (Target target : targets) {
        table.row(target.what(), target.wanted(), target.measured(), target.verdict());
      }
    }
    return targets.stream().allMatch(Target::met) ? 0 : 1;
  }

  /** A process of the product, which is yet to be run. */
  final Launch recourse(String... args) {
    List<String> command = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
    command.addAll(List.of(args));
    return new Launch(command);
  }

  /** The start-up time in seconds: a whole process that solves the newsvendor. */
  final double startUp() {
    if (Double.isNaN(startUp)) {
      Launch newsvendor = recourse("solve", "instances/newsvendor.sopl");
      newsvendor.once(); // The launcher may have to build.
      startUp = newsvendor.median(Math.max(repeats, 7)).seconds();
      System.out.println("\nThe start-up time is " + Figures.of(startUp, 3) + " s.");
    }
    return startUp;
  }

  final void atMost(String what, double ratio, double limit) {
    targets.add(new Target(what, "at most " + Figures.of(limit), ratio, ratio <= limit));
  }

  final void atLeast(String what, double ratio, double limit) {
    targets.add(new Target(what, "at least " + Figures.of(limit), ratio, ratio >= limit));
  }

  private void removeScratch() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private record Target(String what, String wanted, double measured, boolean met) {
    String verdict() {
      return met ? "met" : "MISSED";
    }
  }
}

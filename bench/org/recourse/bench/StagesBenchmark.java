package org.recourse.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.generate.Knapsack;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "stages", description = "Whole processes against the number of stages.")
final class StagesBenchmark extends Benchmark {
  private static final List<String> BENCHMARKS = List.of("knapsack", "investment");
  private static final List<String> OTHERS =
      List.of(
          "shop", "lead-time", "maintenance", "deadline", "admission", "reservoir", "warehouse");
  private static final int[] STAGES = {1, 7, 10, 20, 35, 50, 75, 100};

  @Option(names = "--plot", description = "Draw time against stages in this SVG file.")
  private @Nullable Path plotFile;

  @Override
  void run() throws IOException {
    startUp();
    Table table = new Table("Model", "Stages", "Heap", "Objective", "Gap", "Seconds", "Start-ups");
    Plot plot = new Plot("Stages", "Seconds, whole process");
    for (String model : BENCHMARKS) {
      for (int stages : STAGES) {
        double ratio = measure(table, model, stages);
        plot.add(model, stages, ratio * startUp());
        String what = model + ", " + stages + " stages, in start-ups";
        switch (stages) {
          case 7, 10 -> atMost(what, ratio, 3);
          case 50 -> atMost(what, ratio, 10);
          case 100 -> atMost(what, ratio, 50);
          default -> {}
        }
      }
    }
    for (String model : OTHERS) {
      atMost(model + ", 40 stages, in start-ups", measure(table, model, 40), 10);
    }
    Path wide = scratch.resolve("wide.sopl");
    Files.writeString(wide, new Knapsack(20, 4, 0.5, 0).text());
    atMost(
        "knapsack with 4 hidden states, 20 stages, gap 1e-4, in start-ups",
        measure(table, "knapsack, 4 hidden states", 20, wide.toString(), "--gap=1e-4"),
        50);
    Table checks = new Table("Model", "Policy, MB", "`solve --policy`, s", "`evaluate`, s");
    for (String model : BENCHMARKS) {
      atMost(model + ", 100 stages: evaluate over solve", confirm(checks, model), 1);
    }
    if (plotFile != null) {
      Files.writeString(plotFile, plot.svg());
    }
  }

  private double measure(Table table, String model, int stages) {
    return measure(table, model, stages, "instances/" + model + ".sopl", "-DT=" + stages);
  }

  /** The time in start-ups, which is infinite without a proof. */
  private double measure(Table table, String name, int stages, String... args) {
    List<String> command = new ArrayList<>(List.of("solve", "--json", "--time-limit=120"));
    command.addAll(List.of(args));
    String heap = stages <= 10 ? "256m" : "2g";
    Timed<Launch.Output> run =
        recourse(command.toArray(String[]::new)).javaOptions("-Xmx" + heap).median(repeats);
    Launch.Output answer = run.value();
    double ratio = run.seconds() / startUp();
    String objective = String.format("%.4f", answer.number("objective"));
    table.row(name, stages, heap, objective, answer.number("gap"), run.seconds(), ratio);
    return answer.field("status").equals("optimal") ? ratio : Double.POSITIVE_INFINITY;
  }

  /** The time of checking a policy over that of finding it; infinite if it is not confirmed. */
  private double confirm(Table table, String model) throws IOException {
    Path policy = scratch.resolve("policy.json");
    List<Timed<Launch.Output>> runs = new ArrayList<>();
    for (String verb : List.of("solve", "evaluate")) {
      runs.add(
          recourse(verb, "instances/" + model + ".sopl", "-DT=100", "--policy=" + policy, "--json")
              .javaOptions("-Xmx2g")
              .median(repeats));
    }
    table.row(model, Files.size(policy) / 1e6, runs.get(0).seconds(), runs.get(1).seconds());
    double error =
        runs.get(1).value().number("objective") / runs.get(0).value().number("objective") - 1;
    return runs.get(1).value().field("feasible").equals("true") && Math.abs(error) < 1e-9
        ? runs.get(1).seconds() / runs.get(0).seconds()
        : Double.POSITIVE_INFINITY;
  }
}

package org.recourse.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.recourse.engine.Status;
import org.recourse.solver.Problem;
import org.recourse.solver.Solution;
import org.recourse.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "robust", description = "Five-period lot sizing: And-Or against the scenario MIP.")
final class RobustBenchmark extends Benchmark {
  @Option(names = "--time-limit", description = "Seconds for each solve.")
  private int timeLimit = 20;

  @Override
  void run() {
    Table table = new Table("Model", "Engine", "Status", "Objective", "Bound", "Seconds");
    for (String name :
        new String[] {"inventory", "inventory-upside", "inventory-robust", "inventory-cycles"}) {
      Problem problem = Problem.from(Path.of("instances", name + ".sopl")).load();
      Timed<Solution> search = measure(table, name, problem, "andor");
      Timed<Solution> mip = measure(table, name, problem, "scenario");
      boolean proved = search.value().status() == Status.OPTIMAL;
      atLeast(
          name + ": the MIP's time over And-Or's",
          proved ? mip.seconds() / search.seconds() : 0,
          1);
    }
  }

  private Timed<Solution> measure(Table table, String name, Problem problem, String engine) {
    Solver solver =
        Solver.create().withOption("engine", engine).withTimeLimit(Duration.ofSeconds(timeLimit));
    Timed<Solution> run = Timed.warm(repeats, () -> solver.solve(problem));
    Solution solution = run.value();
    String status = solution.status().name().toLowerCase(Locale.ROOT);
    table.row(name, engine, status, solution.objective(), solution.bound(), run.seconds());
    return run;
  }
}

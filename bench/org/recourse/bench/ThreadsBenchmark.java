package org.recourse.bench;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.recourse.solver.Internals;
import org.recourse.solver.Problem;
import org.recourse.solver.Solver;
import picocli.CommandLine.Command;

@Command(name = "threads", description = "Two threads against one at 100 stages.")
final class ThreadsBenchmark extends Benchmark {
  @Override
  void run() {
    startUp();
    Table table = new Table("Model", "Measure", "One thread, s", "Two threads, s", "Ratio");
    for (String model : List.of("knapsack", "investment")) {
      Problem problem = Solves.sample(model, 100);
      Solver solver = Internals.withFirstStageOnly(Solver.create());
      for (int round = 0; round < 3; round++) {
        solver.withThreads(2).solve(problem); // Until it is done, the JIT compiler takes a core.
      }
      double warm =
          compare(
              table,
              model,
              "solve time",
              threads -> Solves.timed(solver.withThreads(threads), problem, repeats).seconds());
      double whole =
          compare(
              table,
              model,
              "whole process",
              threads ->
                  recourse(
                          "solve",
                          "instances/" + model + ".sopl",
                          "-DT=100",
                          "--threads=" + threads)
                      .median(repeats)
                      .seconds());
      atLeast(model + ": one thread over two, in solve time", warm, 1.6);
      atLeast(model + ": one thread over two, as whole processes", whole, 1.6);
    }
  }

  private static double compare(
      Table table, String model, String measure, IntToDoubleFunction time) {
    double one = time.applyAsDouble(1);
    double two = time.applyAsDouble(2);
    table.row(model, measure, one, two, one / two);
    return one / two;
  }
}

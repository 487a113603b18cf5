package org.recourse.bench;

import java.nio.file.Path;
import org.recourse.engine.Status;
import org.recourse.solver.Problem;
import org.recourse.solver.Solution;
import org.recourse.solver.Solver;
import org.recourse.text.Figures;

/** Solves in this process, for experiments that compare solve times. */
final class Solves {
  private Solves() {}

  /** A model of {@code instances/} with this many stages. */
  static Problem sample(String name, int stages) {
    return Problem.from(Path.of("instances", name + ".sopl"))
        .define("T", Integer.toString(stages))
        .load();
  }

  static Timed<Solution> timed(Solver solver, Problem problem, int repeats) {
    return Timed.warm(repeats, () -> solver.solve(problem));
  }

  static boolean isProved(Timed<Solution> run) {
    return run.value().status() == Status.OPTIMAL;
  }

  /** A table's cell, with seconds and nodes. */
  static String cell(Timed<Solution> run) {
    return isProved(run)
        ? Figures.of(run.seconds(), 3) + " (" + Figures.count(run.value().nodes()) + ")"
        : "time-out";
  }
}

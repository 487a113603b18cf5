package org.recourse.cluster.split;

import org.recourse.cluster.Cluster;
import org.recourse.solver.Internals;
import org.recourse.solver.Solver;

/** Splits even a search that one machine would finish in its head start. */
public final class Splitting {
  private Splitting() {}

  public static Solver atOnce(Solver solver, Cluster cluster) {
    return Internals.withEngine(solver, new SplitEngine(cluster, "auto", new Plan(0, 8, 0)));
  }
}

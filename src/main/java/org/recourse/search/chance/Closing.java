package org.recourse.search.chance;

import org.recourse.engine.Control;
import org.recourse.policy.Policy;
import org.recourse.policy.PolicyBuilder;
import org.recourse.search.Incumbent;
import org.recourse.search.residual.Program;

/** Closes the gap that the multipliers leave, with {@link ParetoFronts} of a rising regret. */
final class Closing {
  private static final double GROWTH = 3;

  private final Program program;
  private final Unfolded graph;
  private final Rows rows;
  private final Column column;
  private final Incumbent incumbent;
  private final Control control;
  private final long memory;
  private final Response response;
  private double regret;
  private double bound;

  /** {@code column} is the tightest for the whole graph. */
  Closing(Task task, Unfolded graph, Column column) {
    program = task.program();
    rows = task.rows();
    incumbent = task.incumbent();
    control = task.control();
    memory = task.settings().memory() / 4;
    this.graph = graph;
    this.column = column;
    response = new Response(graph);
    response.focus(new int[] {0});
    response.solve(column.weights);
    bound = column.bound(0);
    regret = 1e-6 * Math.max(1, Math.abs(column.ceiling));
  }

  /** A bound on the feasible policies that are better than the incumbent. */
  double bound() {
    return bound;
  }

  /** Goes on until the gap is closed or about this much work is spent. */
  void attempt(long allowance) {
    for (long left = allowance; left > 0 && !incumbent.isBeyond(bound); regret *= GROWTH) {
      double enough =
          column.weights[0] > 0
              ? column.ceiling - incumbent.gain() - incumbent.slack() / 2
              : column.ceiling + 1e-13;
      regret = Math.max(0, Math.min(regret, enough));
      ParetoFronts fronts = new ParetoFronts(graph, response, left, memory, control);
      Front root = fronts.root(regret);
      if (root == null || control.shouldStop()) {
        return;
      }
      left -= fronts.work();
      offerBest(fronts, root);
      bound = fronts.isPruned() ? Math.min(bound, column.bound(regret)) : Double.NEGATIVE_INFINITY;
    }
  }

  private void offerBest(ParetoFronts fronts, Front root) {
    int best = -1;
    double gain = incumbent.gain();
    double[] score = new double[root.width];
    for (int entry = 0; entry < root.size; entry++) {
      System.arraycopy(root.scores, entry * root.width, score, 0, root.width);
      if (score[0] > gain && rows.shortfall(score) == 0) {
        gain = score[0];
        best = entry;
      }
    }
    if (best >= 0) {
      PolicyBuilder builder = new PolicyBuilder(program.model());
      Policy policy = builder.build(fronts.build(builder, best));
      incumbent.offer(gain, () -> policy);
    }
  }
}

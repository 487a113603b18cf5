package org.recourse.policytree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.recourse.model.Model;

/**
 * The filter of Cire, Coban and van Hoeve 2012 for {@code alldifferent(x)} together with {@code
 * prob(sum of W[i, x[i]] <= t) >= alpha}, and likewise for {@code cardinality} and {@code same}.
 *
 * <p>The policy tree grows by a layer when a decision is fixed. Only its leaves are kept, and those
 * with the same total are merged. The paper's Lemmas 5 and 6 are unsound; in their place stand two
 * other minimum-cost flows and the {@link AdaptiveBound}.
 */
public final class ChanceAllDifferent {
  /** The policy tree so far: the distribution of the total weight of some rows. */
  record Leaves(Outcomes totals, BitSet rows) {}

  /** In favour of keeping a value: of a probability, and relative, of the cost of a flow. */
  private static final double ROUNDING = 1e-13;

  private static final double FLOW_ROUNDING = 1e-10;

  /** A cost whose negative exponential is 0. */
  private static final double IMPOSSIBLE = 1000;

  /** The search saves and restores it. */
  Leaves leaves;

  /** A promising edge for each row, after {@link #propagate}. */
  final int[] guide;

  private final ValueGraph graph;
  private final RandomSum sum;
  private final MinCostFlow flow;
  private final AdaptiveBound adaptive;
  private final double[][] lightest;
  private final double[][] surprises;
  private final double[] prices;
  private final Map<Double, double[][]> tilted = new HashMap<>();

  ChanceAllDifferent(ValueGraph graph, RandomSum sum) {
    this.graph = graph;
    this.sum = sum;
    leaves = new Leaves(sum.base(), new BitSet());
    guide = new int[graph.rows];
    flow = new MinCostFlow(graph);
    adaptive = new AdaptiveBound(graph, sum);
    lightest = table(outcomes -> (double) outcomes.weights[0]);
    surprises = graph.newTable();
    prices = new double[graph.network.places()];
  }

  /**
   * Whether the policy-tree engine solves the model by this filter, without listing its scenarios.
   * That is so if all decisions come before all observations, the hard constraints mention no
   * random variable and include one of the three globals, and each probability is that of a sum of
   * independent weights, each picked by one decision, against a limit. The goal may be such a
   * probability or the mean of such a sum.
   */
  public static boolean appliesTo(Model model) {
    return FlowModel.of(model) != null;
  }

  /**
   * Removes edges of the graph's snapshot that cannot reach the probability; false on a failure.
   * Repeat it with a fresh snapshot until nothing changes.
   */
  boolean propagate(double probability) {
    grow();
    double needed = probability - ROUNDING;
    if (needed > leaves.totals.atMost((double) sum.limit)) {
      return false;
    }
    // The tilts that would be best for a normal total. Any tilt is sound.
    double alpha = needed <= 0 ? 0.5 : Math.max(1e-12, Math.min(needed, 1 - 1e-9));
    double deviation = Math.max(0.5, Math.sqrt(variance()));
    double z = Math.sqrt(-Math.PI / 2 * Math.log(4 * alpha * (1 - alpha)));
    flow.solve(tilted(z < 0.1 ? 0 : rounded(z / deviation) * Math.signum(0.5 - alpha)));
    System.arraycopy(flow.chosen, 0, guide, 0, graph.rows);
    flow.prices(prices);
    return needed <= 0
        || leaves.rows.cardinality() == graph.rows
        || (filterByLightestFlow(needed)
            && filterByChernoff(needed, rounded(Math.sqrt(-2 * Math.log(alpha)) / deviation))
            && filterByAdaptiveBound(needed));
  }

  /**
   * After a {@link #propagate} for a positive probability: a bound given an edge of an open row.
   */
  double bound(int row, int edge) {
    return adaptive.bounds[row][edge];
  }

  /** The exact probability for an edge in each row, which agree with the leaves' rows. */
  double probability(int[] edges) {
    Outcomes totals = leaves.totals;
    for (int row = 0; row < graph.rows; row++) {
      if (!leaves.rows.get(row)) {
        totals = totals.plus(sum.weights[row][edges[row]], sum.limit);
      }
    }
    return totals.atMost((double) sum.limit);
  }

  private void grow() {
    Outcomes totals = leaves.totals;
    BitSet rows = (BitSet) leaves.rows.clone();
    for (int row = 0; row < graph.rows; row++) {
      if (!graph.isOpen(row) && !rows.get(row)) {
        totals = totals.plus(sum.weights[row][graph.edges[row][0]], sum.limit);
        rows.set(row);
      }
    }
    leaves = new Leaves(totals, rows);
  }

  /**
   * Lemmas 2 and 3 for all leaves at once: enough of them must have room for the lightest flow
   * through an edge. Then each edge must also draw one of the outcomes that Lemma 3 leaves it.
   */
  private boolean filterByLightestFlow(double needed) {
    Outcomes totals = leaves.totals;
    double room = sum.limit - flow.solve(lightest);
    if (!flow.prune(room - totals.quantile(needed))) {
      return false;
    }
    boolean cut = false;
    for (int row = 0; row < graph.rows; row++) {
      for (int i = 0; i < graph.degrees[row]; i++) {
        int edge = graph.edges[row][i];
        Outcomes outcomes = sum.weights[row][edge];
        double heaviest = room - totals.weights[0] - flow.extra(row, edge) + lightest[row][edge];
        boolean all = !graph.isOpen(row) || outcomes.weights[outcomes.size() - 1] <= heaviest;
        surprises[row][edge] = all ? 0 : Math.min(IMPOSSIBLE, -Math.log(outcomes.atMost(heaviest)));
        cut |= !all && graph.domains.contains(row, graph.value(row, edge));
      }
    }
    return !cut
        || flow.prune(
            Math.log(totals.atMost(room) / needed) - flow.solve(surprises) + FLOW_ROUNDING);
  }

  /** {@code prob(S <= r)} is at most {@code E[exp(tilt * (r - S))]}, a product over the edges. */
  private boolean filterByChernoff(double needed, double tilt) {
    double room = sum.limit - leaves.totals.softQuantile(tilt, needed);
    double margin = FLOW_ROUNDING * (sum.limit + 1 / tilt);
    double cheapest = flow.solve(tilted(tilt));
    return flow.prune(room - cheapest + margin + FLOW_ROUNDING * cheapest);
  }

  private boolean filterByAdaptiveBound(double needed) {
    adaptive.compute(leaves.totals, prices);
    for (int row = 0; row < graph.rows; row++) {
      for (int i = 0; i < graph.degrees[row] && graph.isOpen(row); i++) {
        int edge = graph.edges[row][i];
        if (bound(row, edge) < needed && !graph.remove(row, edge)) {
          return false;
        }
      }
    }
    return true;
  }

  private double variance() {
    double variance = sum.weights[graph.rows][0].variance();
    for (int row = 0; row < graph.rows; row++) {
      variance += sum.weights[row][guide[row]].variance();
    }
    return variance;
  }

  /** To one of a few values, so that tables can be kept. */
  private static double rounded(double tilt) {
    return Math.exp(Math.rint(4 * Math.log(tilt)) / 4);
  }

  private double[][] tilted(double tilt) {
    return tilted.computeIfAbsent(tilt, t -> table(outcomes -> outcomes.certaintyEquivalent(t)));
  }

  private double[][] table(ToDoubleFunction<Outcomes> cost) {
    return Arrays.stream(sum.weights, 0, graph.rows)
        .map(row -> Arrays.stream(row).mapToDouble(cost).toArray())
        .toArray(double[][]::new);
  }
}

package org.recourse.search.chance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.recourse.engine.Control;
import org.recourse.policy.Policy;
import org.recourse.policy.PolicyBuilder;

/**
 * For each cached state, the scores that no other policy below it dominates. Histories that share a
 * state may then take different policies from it, which one weighting cannot express.
 *
 * <p>A policy's <em>regret</em> is how far its Lagrangian lies below the best. Only policies within
 * a given regret are kept, which is what keeps the fronts small: all others have a proven bound.
 */
final class ParetoFronts {
  private final Unfolded graph;
  private final Response response;
  private final Control control;
  private final int width;
  private final Front zero;

  /** By node, the most regret that a policy below it may have; negative if none gets there. */
  private final double[] allowed;

  /** By edge of a node that is no choice, the front of the sum up to that edge. */
  private final @Nullable Front[] sums;

  private final @Nullable Front[] fronts;
  private final long allowance;
  private long work;
  private long room;
  private boolean pruned;

  /** The response must have been solved below the root, under the weights that define regret. */
  ParetoFronts(Unfolded graph, Response response, long allowance, long memory, Control control) {
    this.graph = graph;
    this.response = response;
    this.allowance = allowance;
    this.control = control;
    room = memory;
    width = graph.width;
    zero = Front.zero(width);
    allowed = new double[graph.nodes];
    sums = new Front[graph.edges()];
    fronts = new Front[graph.nodes];
  }

  long work() {
    return work + graph.nodes / 4;
  }

  /** Whether some policy was left out for its regret. */
  boolean isPruned() {
    return pruned;
  }

  /** The root's front within a regret; none if the work, the memory or the time runs out. */
  @Nullable Front root(double regret) {
    allow(regret);
    for (int node = graph.nodes - 1; node >= 0; node--) {
      if (allowed[node] >= 0) {
        fronts[node] = graph.isChoice(node) ? union(node) : sum(node);
        if (fronts[node] == null) {
          return null;
        }
      }
    }
    return fronts[0];
  }

  private void allow(double regret) {
    Arrays.fill(allowed, -1);
    allowed[0] = regret;
    for (int node = 0; node < graph.nodes; node++) {
      for (int edge = graph.firstEdge[node];
          allowed[node] >= 0 && edge < graph.firstEdge[node + 1];
          edge++) {
        double left = allowed[node] - (graph.isChoice(node) ? response.regret(node, edge) : 0);
        int target = graph.targets[edge];
        if (left >= 0 && target != Unfolded.END) {
          double share = graph.odds[edge] > 0 ? left / graph.odds[edge] : 0;
          allowed[target] = Math.max(allowed[target], share);
        }
      }
    }
  }

  private Front child(int edge) {
    int target = graph.targets[edge];
    return target == Unfolded.END ? zero : Objects.requireNonNull(fronts[target]);
  }

  private @Nullable Front union(int node) {
    Front all = new Front(width);
    for (int edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
      double regret = response.regret(node, edge);
      if (regret > allowed[node]) {
        pruned = true;
      } else {
        extend(all, zero, 0, regret, edge, edge, allowed[node]);
      }
    }
    return filter(all, true);
  }

  private @Nullable Front sum(int node) {
    Front sum = zero;
    for (int edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
      @Nullable Front all = new Front(width);
      int batch = 1 << 16;
      for (int entry = 0; entry < sum.size && all != null; entry++) {
        extend(all, sum, entry, sum.regrets[entry], edge, entry, allowed[node]);
        if (all.size > batch) {
          all = filter(all, false);
          batch = all == null ? 0 : Math.max(batch, 2 * all.size);
        }
      }
      sums[edge] = all == null ? null : filter(all, true);
      if (sums[edge] == null) {
        return null;
      }
      sum = Objects.requireNonNull(sums[edge]);
    }
    return sum;
  }

  /** Adds one entry of {@code start} continued over an edge in each way that regret allows. */
  private void extend(
      Front into, Front start, int entry, double regret, int edge, int link, double most) {
    Front child = child(edge);
    double odds = graph.odds[edge];
    for (int next = 0; next < child.size; next++) {
      double total = regret + odds * child.regrets[next];
      if (total > most && next > 0) {
        pruned = true;
        return;
      }
      int at = into.add(total, link, next);
      for (int place = 0; place < width; place++) {
        into.scores[at + place] =
            start.scores[entry * width + place]
                + graph.scores[edge * width + place]
                + odds * child.scores[next * width + place];
      }
    }
  }

  private @Nullable Front filter(Front all, boolean kept) {
    all.work = 0;
    Front front = all.size == 1 ? all : all.filtered(allowance - work);
    work += front == null ? allowance : front.work + 20;
    room -= front != null && kept ? front.bytes() : 0;
    boolean stop = work > allowance || room < 3 * all.bytes();
    return stop || (all.size > 64 && control.shouldStop()) ? null : front;
  }

  /** The policy node for an entry of the root's front. */
  int build(PolicyBuilder builder, int entry) {
    return build(builder, 0, entry, new HashMap<>());
  }

  private int build(PolicyBuilder builder, int node, int entry, Map<Long, Integer> built) {
    if (node == Unfolded.END) {
      return Policy.END;
    }
    long name = (long) entry * graph.nodes + node;
    Integer known = built.get(name);
    if (known != null) {
      return known;
    }
    int result;
    if (graph.isChoice(node)) {
      int[] links = Objects.requireNonNull(fronts[node]).links;
      int edge = links[2 * entry];
      int next = build(builder, graph.targets[edge], links[2 * entry + 1], built);
      result = graph.decide(builder, node, edge, next);
    } else {
      int first = graph.firstEdge[node];
      int[] next = new int[graph.firstEdge[node + 1] - first];
      for (int i = next.length - 1, at = entry; i >= 0; i--) {
        int[] links = Objects.requireNonNull(sums[first + i]).links;
        next[i] = build(builder, graph.targets[first + i], links[2 * at + 1], built);
        at = links[2 * at];
      }
      result = graph.observe(builder, node, next);
    }
    built.put(name, result);
    return result;
  }
}

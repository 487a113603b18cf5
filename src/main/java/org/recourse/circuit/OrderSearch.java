package org.recourse.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks for a cheap elimination order with greedy heuristics in turn, randomised and restarted
 * (Kask, Gelfand, Otten and Dechter, "Pushing the power of stochastic greedy ordering schemes",
 * 2011). It stops when it has spent a share of what the best order would cost to compile. Effort is
 * counted in steps, not in time, so a seed always gives the same order.
 */
final class OrderSearch {
  /** An order and its cost. */
  static final class Order {
    /** Empty if every attempt passed {@link #HOPELESS}; the figures are then lower bounds. */
    final int[] nodes;

    /** The sum over all nodes of the joint states of a node and its neighbours. */
    final double cells;

    /** The most joint states of the neighbours alone. */
    final double largestTable;

    Order(int[] nodes, double cells, double largestTable) {
      this.nodes = nodes;
      this.cells = cells;
      this.largestTable = largestTable;
    }
  }

  private enum Heuristic {
    /** The least fill, where an edge weighs the product of its ends' sizes. */
    WEIGHTED_FILL,
    /** The fewest edges added. */
    FILL,
    /** The smallest table made. */
    SIZE,
    /** Breadth first from a far end, which suits grids and time slices. */
    SWEEP
  }

  /** After each has had one turn, those that gain most from a restart get more. */
  private static final List<Heuristic> TURNS =
      List.of(
          Heuristic.WEIGHTED_FILL,
          Heuristic.FILL,
          Heuristic.SIZE,
          Heuristic.SWEEP,
          Heuristic.WEIGHTED_FILL,
          Heuristic.FILL,
          Heuristic.WEIGHTED_FILL,
          Heuristic.FILL);

  private static final double HOPELESS = 1e18;

  /** No restart brings an order of this cost down to one that fits. */
  private static final double BEYOND_RESTARTS = 1e15;

  private static final double WORK_PER_CELL = 0.25;
  private static final double MOST_WORK = 1e8;

  /** The unit of the whole-number logarithms that {@link Heuristic#SIZE} adds up. */
  private static final double LOG_UNIT = 64;

  private final int[] sizes;
  private final List<int[]> scopes;
  private final SplittableRandom random;
  private long work;

  private OrderSearch(int[] sizes, List<int[]> scopes, long seed) {
    this.sizes = sizes;
    this.scopes = scopes;
    random = new SplittableRandom(seed);
  }

  /** The best order found for nodes of these sizes under factors with these scopes. */
  static Order best(int[] sizes, List<int[]> scopes, long seed) {
    OrderSearch search = new OrderSearch(sizes, scopes, seed);
    Order best = search.attempt(TURNS.get(0), 0, HOPELESS);
    for (int turn = 1; search.goesOn(turn, best); turn++) {
      double noise = turn < Heuristic.values().length ? 0 : search.random.nextDouble();
      Order order =
          search.attempt(TURNS.get(turn % TURNS.size()), noise, Math.min(best.cells, HOPELESS));
      best = order.cells < best.cells ? order : best;
    }
    return best;
  }

  private boolean goesOn(int turn, Order best) {
    boolean hopeful = turn < TURNS.size() || best.cells < BEYOND_RESTARTS;
    return hopeful && work < Math.min(best.cells * WORK_PER_CELL, MOST_WORK);
  }

  /** One greedy run, which gives up as soon as it costs more than the bound. */
  private Order attempt(Heuristic heuristic, double noise, double bound) {
    EliminationGraph graph = new EliminationGraph(weights(heuristic), scopes);
    double[] biases = heuristic == Heuristic.SWEEP ? sweep(graph) : biases(noise);
    NodeHeap heap = new NodeHeap(sizes.length);
    for (int node = 0; node < sizes.length; node++) {
      heap.put(node, score(heuristic, graph, node, biases[node]));
    }
    int[] order = new int[sizes.length];
    double cells = 0;
    double largest = 1;
    for (int place = 0; place < order.length; place++) {
      int node = heap.removeLeast();
      order[place] = node;
      double table = 1;
      int[] around = graph.neighbours(node);
      for (int at = 0; at < graph.degree(node); at++) {
        table *= sizes[around[at]];
      }
      largest = Math.max(largest, table);
      cells += table * sizes[node];
      if (cells > bound) {
        order = new int[0];
        break;
      }
      graph.eliminate(node);
      for (int other = graph.takeChanged(); other >= 0; other = graph.takeChanged()) {
        heap.put(other, score(heuristic, graph, other, biases[other]));
      }
    }
    work += graph.work();
    return new Order(order, cells, largest);
  }

  /** A node without fill goes first under every heuristic, since that never does harm. */
  private static double score(Heuristic heuristic, EliminationGraph graph, int node, double bias) {
    if (graph.fill(node) == 0) {
      return -1.0 / (1 + graph.neighbourWeight(node));
    }
    return switch (heuristic) {
      case WEIGHTED_FILL, FILL -> graph.fill(node) * bias;
      case SIZE -> graph.neighbourWeight(node) * Math.sqrt(bias);
      case SWEEP -> bias;
    };
  }

  private int[] weights(Heuristic heuristic) {
    int[] weights = new int[sizes.length];
    for (int node = 0; node < sizes.length; node++) {
      weights[node] =
          switch (heuristic) {
            case WEIGHTED_FILL -> sizes[node];
            case SIZE -> 1 + (int) (LOG_UNIT * Math.log(sizes[node]));
            case FILL, SWEEP -> 1;
          };
    }
    return weights;
  }

  /** Factors near 1, which break ties and, with noise, make a node look a little worse. */
  private double[] biases(double noise) {
    double[] biases = new double[sizes.length];
    for (int node = 0; node < biases.length; node++) {
      biases[node] = 1 + (1e-6 + noise * noise) * random.nextDouble();
    }
    return biases;
  }

  /** Each node's rank in a breadth-first walk that starts where one from a random node ends. */
  private double[] sweep(EliminationGraph graph) {
    double[] ranks = new double[sizes.length];
    boolean[] probed = new boolean[sizes.length];
    boolean[] ranked = new boolean[sizes.length];
    int shift = random.nextInt(sizes.length);
    for (int at = 0; at < sizes.length; at++) {
      int node = (at + shift) % sizes.length;
      if (!probed[node]) {
        IntList probe = breadthFirst(graph, node, probed);
        IntList walk = breadthFirst(graph, probe.removeLast(), ranked);
        for (int rank = 0; rank < walk.size(); rank++) {
          ranks[walk.get(rank)] = rank;
        }
      }
    }
    return ranks;
  }

  private static IntList breadthFirst(EliminationGraph graph, int start, boolean[] seen) {
    IntList walk = new IntList();
    walk.add(start);
    seen[start] = true;
    for (int at = 0; at < walk.size(); at++) {
      int node = walk.get(at);
      for (int other : Arrays.copyOf(graph.neighbours(node), graph.degree(node))) {
        if (!seen[other]) {
          seen[other] = true;
          walk.add(other);
        }
      }
    }
    return walk;
  }
}

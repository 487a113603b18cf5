package org.recourse.circuit;

import java.util.ArrayList;
import java.util.List;
import org.recourse.network.Network;

/**
 * The circuit of a Bayesian network with one layer for each step of a timeline, so that a commit
 * costs one layer. Threads can share it.
 */
public final class LayeredCircuit {
  private final int[] states;
  private final int[][] frontiers;
  private final Cut start;

  private LayeredCircuit(int[] states, int[][] frontiers, Cut start) {
    this.states = states;
    this.frontiers = frontiers;
    this.start = start;
  }

  /**
   * Plans the layers; their cuts and transitions are made on first use.
   *
   * @param steps in any order, except that an input is set before a descendant is observed or
   *     exposed
   */
  public static LayeredCircuit compile(Network network, List<Step> steps) {
    if (!network.isBayesian()) {
      throw new IllegalArgumentException("Layers need a Bayesian network");
    }
    int length = steps.size();
    LayerPlanner planner = new LayerPlanner(network, steps);
    int[] states = new int[length];
    int[][] frontiers = new int[length + 1][];
    Move[][] moves = new Move[length][];
    frontiers[0] = planner.frontier();
    for (int step = 0; step < length; step++) {
      int node = steps.get(step).node();
      states[step] = node == Step.NO_NODE ? 1 : network.nodes().get(node).size();
      moves[step] = planner.plan(steps.get(step));
      frontiers[step + 1] = planner.frontier();
    }
    Layer layer = new Layer(frontiers[length], 0, new Move[0], null);
    for (int step = length - 1; step >= 0; step--) {
      layer = new Layer(frontiers[step], states[step], moves[step], layer);
    }
    return new LayeredCircuit(states, frontiers, layer.cut(1, new int[0]));
  }

  /** The cut before the first step. It has one entry. */
  public Cut start() {
    return start;
  }

  /** The number of steps. */
  public int steps() {
    return states.length;
  }

  /** The number of states of a step's node. */
  public int states(int step) {
    return states[step];
  }

  /** The nodes on the cuts after this many steps, observed ones that still matter included. */
  public List<Integer> frontier(int step) {
    List<Integer> nodes = new ArrayList<>();
    for (int node : frontiers[step]) {
      nodes.add(node);
    }
    return nodes;
  }

  /** A new cursor at the start, for one thread. */
  public Cursor cursor() {
    return new Cursor(this);
  }
}

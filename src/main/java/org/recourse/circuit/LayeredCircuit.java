package org.recourse.circuit;

import java.util.ArrayList;
import java.util.List;
import org.recourse.network.Network;
import org.recourse.text.InputException;

/**
 * The circuit of a Bayesian network with one layer for each step of a timeline, so that a commit
 * costs one layer. Threads can share it.
 */
public final class LayeredCircuit {
  /** Moves with no more rows than this are cheap, whatever else the network offers. */
  private static final double NARROW = 1024;

  /** A belief is worth this share of the number of histories in rows, since each history pays. */
  private static final double ROWS_PER_HISTORY = 1.0 / 64;

  /** A step that makes more rows than this takes seconds. */
  private static final double MOST_ROWS = 1 << 22;

  private final int[] states;
  private final int[][] frontiers;
  private final Cut start;

  LayeredCircuit(Layout layout) {
    states = layout.states;
    frontiers = layout.frontiers;
    start = layout.start();
  }

  /**
   * Plans the layers; their cuts and transitions are made on first use. They follow the timeline
   * through the network, or the {@link ChainRule} where that is too wide.
   *
   * @param steps in any order, except that an input is set before a descendant is observed or
   *     exposed
   * @throws InputException if neither fits in memory; a cut may also find that out later
   */
  public static LayeredCircuit compile(Network network, List<Step> steps) {
    if (!network.isBayesian()) {
      throw new IllegalArgumentException("Layers need a Bayesian network");
    }
    LayerPlanner planner = new LayerPlanner(network, steps);
    Layout beliefs = new Layout(network, steps);
    for (Step step : steps) {
      beliefs.add(planner.plan(step), planner.frontier());
    }
    if (planner.widest() <= NARROW) {
      return new LayeredCircuit(beliefs);
    }
    ChainRule chain = new ChainRule(network, steps, planner.ancestry());
    double histories = chain.size();
    double allowed =
        histories > Forecaster.capacity()
            ? MOST_ROWS
            : Math.max(NARROW, histories * ROWS_PER_HISTORY);
    if (Double.isInfinite(histories) || beliefs.staysWithin((long) allowed)) {
      return new LayeredCircuit(beliefs);
    }
    try {
      return new LayeredCircuit(chain.layout());
    } catch (InputException tooDense) {
      if (allowed < MOST_ROWS && beliefs.staysWithin((long) MOST_ROWS)) {
        return new LayeredCircuit(beliefs);
      }
      throw tooDense;
    }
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

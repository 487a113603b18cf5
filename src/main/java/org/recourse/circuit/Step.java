package org.recourse.circuit;

import java.util.List;

/**
 * One step of a timeline, for which a layered circuit has one layer.
 *
 * @param node the node that is observed, the input node that is set, or {@link #NO_NODE}
 * @param exposed nodes that are never observed but whose state must be readable in each entry of
 *     the cuts right after this step; every input among their ancestors is set by then
 */
public record Step(int node, List<Integer> exposed) {
  /** The step tells nothing about the network. It has the one state 0. */
  public static final int NO_NODE = -1;

  public Step {
    exposed = List.copyOf(exposed);
  }
}

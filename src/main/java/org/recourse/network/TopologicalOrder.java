package org.recourse.network;

import java.util.ArrayList;
import java.util.List;

/** The order that the arcs of a directed graph put on its nodes, found in linear time. */
public final class TopologicalOrder {
  private final int[] order;
  private final List<Integer> cycle = new ArrayList<>();

  /** Searches depth first, without recursion, from each node in turn up to its parents. */
  public TopologicalOrder(int[][] parents) {
    order = new int[parents.length];
    int placed = 0;
    int[] path = new int[parents.length];
    int[] parentsSeen = new int[parents.length];
    boolean[] entered = new boolean[parents.length];
    boolean[] done = new boolean[parents.length];
    for (int first = 0; first < parents.length; first++) {
      path[0] = first;
      for (int depth = done[first] ? -1 : 0; depth >= 0; ) {
        int node = path[depth];
        entered[node] = true;
        if (parentsSeen[node] == parents[node].length) {
          done[node] = true;
          order[placed++] = node;
          depth--;
          continue;
        }
        int parent = parents[node][parentsSeen[node]++];
        if (!entered[parent]) {
          path[++depth] = parent;
        } else if (!done[parent]) {
          do {
            cycle.add(path[depth]);
          } while (path[depth--] != parent);
          return;
        }
      }
    }
  }

  /** All nodes, each after its parents, provided that there is no cycle. */
  public int[] order() {
    return order.clone();
  }

  /** The nodes of one cycle, each a parent of the next; empty if there is none. */
  public List<Integer> cycle() {
    return cycle;
  }
}

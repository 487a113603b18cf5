package org.recourse.constraint;

import java.util.Arrays;

/**
 * The strong components of a changing graph (Tarjan 1972), in linear time and without recursion.
 */
final class StrongComponents {
  /** Says which of the possible arcs are there now. */
  interface Graph {
    boolean hasArc(int from, int to);
  }

  private static final int OPEN = -1;

  private final int[][] neighbours;
  private final Graph graph;
  private final int[] order;
  private final int[] lowest;
  private final int[] cursors;
  private final int[] roots;
  private final int[] path;
  private final int[] unplaced;
  private int visited;
  private int unplacedCount;

  StrongComponents(int[][] neighbours, Graph graph) {
    this.neighbours = neighbours;
    this.graph = graph;
    order = new int[neighbours.length];
    lowest = new int[neighbours.length];
    cursors = new int[neighbours.length];
    roots = new int[neighbours.length];
    path = new int[neighbours.length];
    unplaced = new int[neighbours.length];
  }

  void find() {
    Arrays.fill(order, 0);
    visited = 0;
    for (int node = 0; node < neighbours.length; node++) {
      if (order[node] == 0) {
        explore(node);
      }
    }
  }

  boolean together(int a, int b) {
    return roots[a] == roots[b];
  }

  private void explore(int start) {
    enter(start, 0);
    for (int depth = 0; depth >= 0; ) {
      int node = path[depth];
      if (cursors[node] < neighbours[node].length) {
        int next = neighbours[node][cursors[node]++];
        if (order[next] == 0) {
          if (graph.hasArc(node, next)) {
            enter(next, ++depth);
          }
        } else if (roots[next] == OPEN && order[next] < lowest[node] && graph.hasArc(node, next)) {
          lowest[node] = order[next];
        }
      } else {
        while (lowest[node] == order[node] && roots[node] == OPEN) {
          roots[unplaced[--unplacedCount]] = node;
        }
        if (--depth >= 0) {
          lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[node]);
        }
      }
    }
  }

  private void enter(int node, int depth) {
    order[node] = ++visited;
    lowest[node] = visited;
    cursors[node] = 0;
    roots[node] = OPEN;
    path[depth] = node;
    unplaced[unplacedCount++] = node;
  }
}

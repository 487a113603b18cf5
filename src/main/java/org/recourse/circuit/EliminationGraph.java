package org.recourse.circuit;

import java.util.Arrays;
import java.util.List;

/**
 * An undirected graph from which nodes are eliminated. It keeps each node's <em>fill</em> up to
 * date: the weight of the edges that are missing among its neighbours, where an edge weighs the
 * product of its ends' weights. Adding an edge costs the smaller degree of its ends, so a hub with
 * very many neighbours does no harm.
 */
final class EliminationGraph {
  private final int[] weights;

  /** A list may still hold eliminated nodes; they are dropped when it is next read. */
  private final int[][] neighbours;

  private final int[] lengths;
  private final int[] degrees;
  private final long[] neighbourWeights;
  private final long[] fills;
  private final boolean[] eliminated;

  /** Every edge ever added, by open addressing; 0 is a free slot. */
  private long[] edges;

  private int edgeCount;
  private final IntList changed = new IntList();
  private final boolean[] isChanged;
  private long work;

  /** The graph in which the nodes of each scope are all neighbours. */
  EliminationGraph(int[] weights, List<int[]> scopes) {
    int size = weights.length;
    this.weights = weights;
    neighbours = new int[size][4];
    lengths = new int[size];
    degrees = new int[size];
    neighbourWeights = new long[size];
    fills = new long[size];
    eliminated = new boolean[size];
    isChanged = new boolean[size];
    edges = new long[Integer.highestOneBit(size + 1) * 16];
    for (int[] scope : scopes) {
      connect(scope, scope.length);
    }
    work += size;
  }

  long fill(int node) {
    return fills[node];
  }

  int degree(int node) {
    return degrees[node];
  }

  /** The total weight of a node's neighbours. */
  long neighbourWeight(int node) {
    return neighbourWeights[node];
  }

  /** The neighbours are the first {@link #degree} items. */
  int[] neighbours(int node) {
    int[] list = neighbours[node];
    if (lengths[node] > degrees[node]) {
      for (int from = 0, to = 0; to < degrees[node]; from++) {
        if (!eliminated[list[from]]) {
          list[to++] = list[from];
        }
      }
      lengths[node] = degrees[node];
    }
    return list;
  }

  /** A measure of the time spent so far, which is the same in every run. */
  long work() {
    return work;
  }

  /** Takes a node whose fill or neighbours changed, or gives -1 if there is none. */
  int takeChanged() {
    while (changed.size() > 0) {
      int node = changed.removeLast();
      isChanged[node] = false;
      if (!eliminated[node]) {
        work += 4;
        return node;
      }
    }
    return -1;
  }

  /** Makes a node's neighbours a clique, and removes it. */
  void eliminate(int node) {
    int[] around = neighbours(node);
    if (fills[node] > 0) {
      connect(around, degrees[node]);
    }
    eliminated[node] = true;
    for (int at = 0; at < degrees[node]; at++) {
      int other = around[at];
      degrees[other]--;
      neighbourWeights[other] -= weights[node];
      long inClique = neighbourWeights[node] - weights[other];
      fills[other] -= weights[node] * (neighbourWeights[other] - inClique);
      touch(other);
    }
  }

  private void connect(int[] nodes, int count) {
    for (int first = 1; first < count; first++) {
      for (int second = 0; second < first; second++) {
        if (!hasEdge(nodes[first], nodes[second])) {
          addEdge(nodes[first], nodes[second]);
        }
      }
      work += first;
    }
  }

  private void addEdge(int one, int other) {
    int few = degrees[one] <= degrees[other] ? one : other;
    int many = one + other - few;
    int[] around = neighbours(few);
    long common = 0;
    for (int at = 0; at < degrees[few]; at++) {
      if (hasEdge(many, around[at])) {
        common += weights[around[at]];
        fills[around[at]] -= (long) weights[one] * weights[other];
        touch(around[at]);
      }
    }
    work += 4 + degrees[few];
    link(one, other, common);
    link(other, one, common);
    edges[slot(key(one, other))] = key(one, other);
    if (++edgeCount > edges.length / 4) {
      long[] old = edges;
      edges = new long[2 * old.length];
      for (long key : old) {
        edges[slot(key)] = key;
      }
    }
  }

  private void link(int node, int other, long common) {
    fills[node] += weights[other] * (neighbourWeights[node] - common);
    neighbourWeights[node] += weights[other];
    if (lengths[node] == neighbours[node].length) {
      neighbours[node] = Arrays.copyOf(neighbours[node], 2 * lengths[node]);
    }
    neighbours[node][lengths[node]++] = other;
    degrees[node]++;
    touch(node);
  }

  private void touch(int node) {
    if (!isChanged[node]) {
      isChanged[node] = true;
      changed.add(node);
    }
  }

  private boolean hasEdge(int one, int other) {
    return edges[slot(key(one, other))] != 0;
  }

  private static long key(int one, int other) {
    return (long) Math.max(one, other) << 32 | Math.min(one, other);
  }

  private int slot(long key) {
    int mask = edges.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 36) & mask;
    while (edges[slot] != 0 && edges[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}

package org.recourse.circuit;

import java.util.Arrays;

/** A binary heap of nodes whose scores may change. The least score comes first. */
final class NodeHeap {
  private final int[] heap;
  private final int[] places;
  private final double[] scores;
  private int size;

  NodeHeap(int nodes) {
    heap = new int[nodes];
    places = new int[nodes];
    scores = new double[nodes];
    Arrays.fill(places, -1);
  }

  /** Adds a node, or changes its score. */
  void put(int node, double score) {
    scores[node] = score;
    settle(node, places[node] < 0 ? size++ : places[node]);
  }

  int removeLeast() {
    int least = heap[0];
    if (--size > 0) {
      settle(heap[size], 0);
    }
    places[least] = -1;
    return least;
  }

  private void settle(int node, int from) {
    int place = from;
    while (place > 0 && scores[heap[(place - 1) / 2]] > scores[node]) {
      store(heap[(place - 1) / 2], place);
      place = (place - 1) / 2;
    }
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && scores[heap[child + 1]] < scores[heap[child]]) {
        child++;
      }
      if (scores[heap[child]] >= scores[node]) {
        break;
      }
      store(heap[child], place);
      place = child;
    }
    store(node, place);
  }

  private void store(int node, int place) {
    heap[place] = node;
    places[node] = place;
  }
}

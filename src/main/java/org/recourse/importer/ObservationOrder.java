package org.recourse.importer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recourse.network.Factor;
import org.recourse.network.Network;

/**
 * Orders the nodes that one decision sees for the first time. No order changes the problem, but a
 * search must remember each known node until its last child is known, and a good order lets it
 * forget early. A beam search keeps the total of those joint states small.
 */
final class ObservationOrder {
  /** Up to this many states, the order of the file is as good as any. */
  private static final double FEW_STATES = 10_000;

  private static final int BEAM = 64;

  /** A node to remember: its bit if it is among the news, and those of its children there. */
  private record Memory(int states, long bit, long children, boolean neededLater) {}

  private record Prefix(List<Integer> order, long placed, double cost) {}

  private final List<Integer> news;
  private final long[] parents;
  private final List<Memory> memories = new ArrayList<>();

  private ObservationOrder(Network network, List<Integer> news, int[] unknownChildren) {
    this.news = news;
    parents = new long[news.size()];
    Map<Integer, Long> remembered = new LinkedHashMap<>();
    for (int i = 0; i < parents.length; i++) {
      remembered.putIfAbsent(news.get(i), 0L);
      Factor table = network.table(news.get(i));
      for (int place = 0; table != null && place < table.arity() - 1; place++) {
        parents[i] |= bit(table.node(place));
        remembered.put(table.node(place), remembered.getOrDefault(table.node(place), 0L) | 1L << i);
      }
    }
    for (Map.Entry<Integer, Long> entry : remembered.entrySet()) {
      int node = entry.getKey();
      boolean later = unknownChildren[node] > Long.bitCount(entry.getValue());
      memories.add(
          new Memory(network.nodes().get(node).size(), bit(node), entry.getValue(), later));
    }
  }

  /** {@code news} has parents before their children, and so has the result. */
  static List<Integer> of(Network network, List<Integer> news, int[] unknownChildren) {
    return news.size() < 3 || news.size() > Long.SIZE
        ? news
        : new ObservationOrder(network, news, unknownChildren).best();
  }

  private long bit(int node) {
    int index = news.indexOf(node);
    return index < 0 ? 0 : 1L << index;
  }

  private List<Integer> best() {
    Prefix start = new Prefix(List.of(), 0, 0);
    Prefix given = start;
    for (int i = 0; i < news.size(); i++) {
      given = extend(given, i);
    }
    List<Prefix> beam = List.of(start);
    for (int length = 0; length < news.size() && given.cost > FEW_STATES; length++) {
      beam = longer(beam);
    }
    return given.cost > FEW_STATES && beam.get(0).cost < given.cost ? beam.get(0).order : news;
  }

  private List<Prefix> longer(List<Prefix> beam) {
    Map<Long, Prefix> bySet = new LinkedHashMap<>();
    for (Prefix prefix : beam) {
      for (int i = 0; i < news.size(); i++) {
        if ((prefix.placed & 1L << i) == 0 && (parents[i] & ~prefix.placed) == 0) {
          Prefix next = extend(prefix, i);
          bySet.merge(next.placed, next, (a, b) -> b.cost < a.cost ? b : a);
        }
      }
    }
    return bySet.values().stream()
        .sorted(Comparator.comparingDouble(Prefix::cost))
        .limit(BEAM)
        .toList();
  }

  private Prefix extend(Prefix prefix, int index) {
    long placed = prefix.placed | 1L << index;
    double states = 1;
    for (Memory memory : memories) {
      if ((memory.bit & ~placed) == 0 && (memory.neededLater || (memory.children & ~placed) != 0)) {
        states *= memory.states;
      }
    }
    List<Integer> order = new ArrayList<>(prefix.order);
    order.add(news.get(index));
    return new Prefix(order, placed, prefix.cost + states);
  }
}

package org.recourse.constraint;

import java.util.Arrays;

/**
 * A feasible flow in a {@link ValueNetwork} under the current domains, and the strong components of
 * its residual graph. The flow is kept from call to call and mended by augmenting paths, each in
 * time linear in the edges.
 *
 * <p>The nodes are the arguments, the places, and a hub to which each place passes its net amount.
 */
final class FeasibleFlow implements StrongComponents.Graph {
  private final ValueNetwork network;
  private final Domain[] args;
  private final long[] values;
  private final int hub;
  private final int[][] neighbours;

  /** The node of the place that each argument takes. */
  private final int[] taken;

  /** By node: what a place passes to the hub, and what flows in beyond what flows out. */
  private final int[] passed;

  private final int[] excess;
  private final int[] previous;
  private final int[] queue;
  private final StrongComponents components;

  FeasibleFlow(ValueNetwork network, Domain[] args) {
    this.network = network;
    this.args = args;
    values = network.values();
    hub = args.length + network.places();
    neighbours = new int[hub + 1][];
    taken = new int[args.length];
    passed = new int[hub];
    excess = new int[hub + 1];
    previous = new int[hub + 1];
    queue = new int[hub + 1];
    for (int node = 0; node <= hub; node++) {
      int count = 0;
      int from = node < args.length || node == hub ? args.length : 0;
      int to = from == 0 ? args.length : hub;
      for (int other = from; other < to; other++) {
        if (node == hub || allows(Math.min(node, other), Math.max(node, other))) {
          queue[count++] = other;
        }
      }
      if (from == 0) {
        queue[count++] = hub;
      }
      neighbours[node] = Arrays.copyOf(queue, count);
    }
    Arrays.fill(taken, hub - 1);
    components = new StrongComponents(neighbours, this);
  }

  /** Whether there is a feasible flow. */
  boolean mend() {
    Arrays.fill(excess, 0);
    for (int arg = 0; arg < args.length; arg++) {
      if (!allows(arg, taken[arg])) {
        taken[arg] = args.length + network.placeOf(args[arg].min);
      }
      excess[taken[arg]] += network.side(arg);
    }
    for (int node = args.length; node < hub; node++) {
      if (low(node) > high(node)) {
        return false;
      }
      passed[node] = Math.max(low(node), Math.min(high(node), excess[node]));
      excess[node] -= passed[node];
      excess[hub] -= excess[node];
    }
    for (int node = args.length; node <= hub; node++) {
      while (excess[node] > 0) {
        if (!augment(node)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Prepares {@link #canTake} after {@link #mend}. */
  void findComponents() {
    components.find();
  }

  /** Whether some feasible flow gives the argument this place of its domain. */
  boolean canTake(int arg, int place) {
    int node = args.length + place;
    return taken[arg] == node || components.together(arg, node);
  }

  @Override
  public boolean hasArc(int from, int to) {
    if (from == hub || to == hub) {
      return from == hub ? passed[to] > low(to) : passed[from] < high(from);
    }
    int arg = Math.min(from, to);
    int place = Math.max(from, to);
    boolean forward = (from == arg) == (network.side(arg) > 0);
    return taken[arg] == place ? !forward : forward && allows(arg, place);
  }

  private boolean augment(int source) {
    Arrays.fill(previous, -1);
    previous[source] = source;
    queue[0] = source;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = queue[head];
      for (int next : neighbours[node]) {
        if (previous[next] < 0 && hasArc(node, next)) {
          previous[next] = node;
          queue[tail++] = next;
          if (excess[next] < 0) {
            send(source, next);
            return true;
          }
        }
      }
    }
    return false;
  }

  private void send(int source, int sink) {
    excess[source]--;
    excess[sink]++;
    for (int to = sink; to != source; to = previous[to]) {
      int from = previous[to];
      if (to == hub) {
        passed[from]++;
      } else if (from == hub) {
        passed[to]--;
      } else if (from < args.length) {
        taken[from] = network.side(from) > 0 ? to : previous[from];
      }
    }
  }

  private boolean allows(int arg, int node) {
    int place = node - args.length;
    if (place < values.length) {
      return args[arg].contains(values[place]);
    }
    Domain domain = args[arg];
    int first = network.placeOf(domain.min);
    int last = network.placeOf(domain.max);
    return first == place
        || last == place
        || (!domain.isEnumerated() && last - first < domain.max - domain.min);
  }

  private int low(int node) {
    return network.low(node - args.length);
  }

  private int high(int node) {
    return network.high(node - args.length);
  }
}

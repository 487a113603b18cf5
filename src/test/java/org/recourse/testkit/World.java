package org.recourse.testkit;

import java.util.ArrayList;
import java.util.List;
import org.recourse.network.Factor;
import org.recourse.network.Network;

/** A state for each node of a network, and its probability given the states of the inputs. */
public record World(List<Integer> states, double probability) {
  /** Every joint state that no table rules out, for every setting of the inputs. */
  public static List<World> all(Network network) {
    List<World> worlds = new ArrayList<>();
    extend(network, new ArrayList<>(), worlds);
    return worlds;
  }

  private static void extend(Network network, List<Integer> states, List<World> worlds) {
    if (states.size() < network.nodes().size()) {
      for (int state = 0; state < network.nodes().get(states.size()).size(); state++) {
        states.add(state);
        extend(network, states, worlds);
        states.remove(states.size() - 1);
      }
      return;
    }
    double probability = 1;
    for (Factor table : network.factors()) {
      int entry = 0;
      for (int node : table.scope()) {
        entry = entry * network.nodes().get(node).size() + states.get(node);
      }
      if (table.weight(entry) == 0) {
        return;
      }
      probability *= table.weight(entry);
    }
    worlds.add(new World(List.copyOf(states), probability));
  }
}

package org.recourse.network;

import java.io.Serializable;
import java.util.List;

/** A discrete variable of a network, with the names of its states. */
public record Node(String name, List<String> states) implements Serializable {
  public Node {
    states = List.copyOf(states);
  }

  public int size() {
    return states.size();
  }
}

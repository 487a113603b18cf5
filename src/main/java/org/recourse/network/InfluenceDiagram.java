package org.recourse.network;

import java.util.List;

/**
 * A Bayesian network with decisions and utilities. It has no cycle, counting what decisions see.
 *
 * @param network the chance nodes, and an input node for each decision
 * @param utilities tables, of any sign, whose sum is to be maximised
 */
public record InfluenceDiagram(Network network, List<Choice> choices, List<Factor> utilities) {
  /** A decision's node, and the nodes whose states are known when it is taken. */
  public record Choice(int node, List<Integer> sees) {
    public Choice {
      sees = List.copyOf(sees);
    }
  }

  public InfluenceDiagram {
    choices = List.copyOf(choices);
    utilities = List.copyOf(utilities);
  }
}

package org.recourse.generate;

import org.recourse.network.Network;

/** An instance over a hidden Markov model, which can also be kept in a network file. */
public sealed interface MarkovInstance extends Instance permits Knapsack, Investment {
  /** The nodes of each stage in turn: the hidden one, then the two that are observed. */
  Network network();

  /** The model for {@link #network} in a file of this name, which ends in .net or .uai. */
  String text(String networkFile);
}

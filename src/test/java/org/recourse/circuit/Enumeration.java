package org.recourse.circuit;

import java.util.Arrays;
import org.recourse.network.Factor;
import org.recourse.network.Network;

/** The oracle: sums over every joint state. Evidence holds a state for each node, or -1. */
final class Enumeration {
  private Enumeration() {}

  static int[] noEvidence(Network network) {
    int[] evidence = new int[network.nodes().size()];
    Arrays.fill(evidence, -1);
    return evidence;
  }

  static int[] with(int[] evidence, int node, int state) {
    int[] more = evidence.clone();
    more[node] = state;
    return more;
  }

  static double weight(Network network, int[] evidence) {
    for (int node = 0; node < evidence.length; node++) {
      if (evidence[node] < 0) {
        double sum = 0;
        for (int state = 0; state < network.nodes().get(node).size(); state++) {
          sum += weight(network, with(evidence, node, state));
        }
        return sum;
      }
    }
    double product = 1;
    for (Factor factor : network.factors()) {
      product *= factor.weight(entry(network, factor, evidence));
    }
    return product;
  }

  static int entry(Network network, Factor factor, int[] states) {
    int entry = 0;
    for (int node : factor.scope()) {
      entry = entry * network.nodes().get(node).size() + states[node];
    }
    return entry;
  }
}

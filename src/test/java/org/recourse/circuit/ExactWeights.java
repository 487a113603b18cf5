package org.recourse.circuit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.recourse.network.Factor;
import org.recourse.network.Network;

/** The oracle for any magnitude: sums over every joint state in decimals of unlimited range. */
final class ExactWeights {
  private static final MathContext DIGITS = MathContext.DECIMAL64;

  private final Network network;
  private final BigDecimal[][] byState;
  private BigDecimal total = BigDecimal.ZERO;

  /** The evidence holds a state for each node, or -1. */
  ExactWeights(Network network, int[] evidence) {
    this.network = network;
    byState = new BigDecimal[evidence.length][];
    for (int node = 0; node < evidence.length; node++) {
      byState[node] = new BigDecimal[network.nodes().get(node).size()];
      Arrays.fill(byState[node], BigDecimal.ZERO);
    }
    addCompletions(evidence);
  }

  boolean isPossible() {
    return total.signum() > 0;
  }

  double log10() {
    return Math.log10(total.unscaledValue().doubleValue()) - total.scale();
  }

  double[] marginal(int node) {
    return Arrays.stream(byState[node])
        .mapToDouble(weight -> weight.divide(total, DIGITS).doubleValue())
        .toArray();
  }

  private void addCompletions(int[] states) {
    int open = IntList.indexOf(states, -1);
    if (open >= 0) {
      for (int state = 0; state < byState[open].length; state++) {
        addCompletions(Enumeration.with(states, open, state));
      }
      return;
    }
    BigDecimal product = BigDecimal.ONE;
    for (Factor factor : network.factors()) {
      double weight = factor.weight(Enumeration.entry(network, factor, states));
      if (weight == 0) {
        return;
      }
      product = product.multiply(BigDecimal.valueOf(weight), DIGITS);
    }
    total = total.add(product, DIGITS);
    for (int node = 0; node < states.length; node++) {
      byState[node][states[node]] = byState[node][states[node]].add(product, DIGITS);
    }
  }
}

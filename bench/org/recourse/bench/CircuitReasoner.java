package org.recourse.bench;

import org.recourse.circuit.Circuit;
import org.recourse.circuit.Inference;
import org.recourse.network.Network;

/** Recourse's own circuit. */
final class CircuitReasoner implements Reasoner {
  private final Network network;
  private Inference inference;

  CircuitReasoner(Network network) {
    this.network = network;
  }

  @Override
  public void compileAndAnswerAll() {
    inference = Circuit.compile(network, 0).inference();
    inference.marginals();
  }

  @Override
  public void commit(int node, int state) {
    inference.commit(node, state);
  }

  @Override
  public void retract(int node) {
    inference.retract(node);
  }

  @Override
  public double ask(int node) {
    return inference.marginal(node)[0];
  }
}

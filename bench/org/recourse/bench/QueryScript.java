package org.recourse.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.recourse.circuit.Circuit;
import org.recourse.circuit.Inference;

/**
 * Seeded queries, each of which commits a random node and asks for the marginal of another. They
 * come in cases of a few findings, which are possible together and are retracted at the end.
 */
final class QueryScript {
  private static final int CASES = 8;
  private static final int FINDINGS = 5;
  private static final double AGREEMENT = 1e-6;

  private record Query(int node, int state, int asked, double answer) {}

  private final List<List<Query>> cases = new ArrayList<>();

  QueryScript(Circuit circuit) {
    Random random = new Random(0);
    Inference inference = circuit.inference();
    List<Integer> nodes = new ArrayList<>();
    while (nodes.size() < circuit.nodes().size()) {
      nodes.add(nodes.size());
    }
    while (cases.size() < CASES) {
      Collections.shuffle(nodes, random);
      List<Query> queries = new ArrayList<>();
      for (int node : nodes.subList(0, Math.min(FINDINGS, nodes.size()))) {
        int state = draw(inference.marginal(node), random);
        inference.commit(node, state);
        int asked = random.nextInt(nodes.size());
        queries.add(new Query(node, state, asked, inference.marginal(asked)[0]));
      }
      queries.forEach(query -> inference.retract(query.node()));
      cases.add(queries);
    }
  }

  int size() {
    return CASES * cases.get(0).size();
  }

  /** Asks all queries, and checks that the answers are those of the circuit. */
  void play(Reasoner reasoner) {
    for (List<Query> queries : cases) {
      for (Query query : queries) {
        reasoner.commit(query.node(), query.state());
        double answer = reasoner.ask(query.asked());
        if (!(Math.abs(answer - query.answer()) <= AGREEMENT)) {
          throw new IllegalStateException(query + " got the answer " + answer);
        }
      }
      for (Query query : queries) {
        reasoner.retract(query.node());
      }
    }
  }

  private static int draw(double[] marginal, Random random) {
    while (true) {
      int state = random.nextInt(marginal.length);
      if (random.nextDouble() < marginal[state]) {
        return state;
      }
    }
  }
}

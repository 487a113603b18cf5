package org.recourse.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;

/** Networks for tests. The random ones are small, with many zeros and equal rows. */
final class RandomNetworks {
  private RandomNetworks() {}

  static Node node(int index, int states) {
    return new Node("n" + index, IntStream.range(0, states).mapToObj(s -> "s" + s).toList());
  }

  static List<Node> nodes(int count, int states) {
    return IntStream.range(0, count).mapToObj(index -> node(index, states)).toList();
  }

  /** Each node is an input with the given probability. Parents need not come first. */
  static Network bayesian(Random random, double inputs) {
    List<Node> nodes = nodes(random);
    List<Integer> order = shuffled(nodes.size(), random);
    List<Factor> tables = new ArrayList<>();
    for (int place = 0; place < order.size(); place++) {
      if (random.nextDouble() >= inputs) {
        List<Integer> scope = new ArrayList<>(order.subList(0, place));
        Collections.shuffle(scope, random);
        scope.subList(Math.min(place, random.nextInt(4)), place).clear();
        scope.add(order.get(place));
        tables.add(table(nodes, scope.stream().mapToInt(node -> node).toArray(), random));
      }
    }
    return Network.bayesian(nodes, tables);
  }

  static Network markov(Random random) {
    List<Node> nodes = nodes(random);
    List<Factor> factors = new ArrayList<>();
    for (int count = random.nextInt(10); count > 0; count--) {
      int[] scope =
          shuffled(nodes.size(), random).stream()
              .limit(random.nextInt(4))
              .mapToInt(node -> node)
              .toArray();
      double[] weights = new double[entries(nodes, scope)];
      Arrays.setAll(weights, entry -> random.nextInt(9) == 0 ? 0 : (1 + random.nextInt(4)) / 2.0);
      factors.add(new Factor(scope, weights));
    }
    return Network.markov(nodes, factors);
  }

  /** A Markov network whose weights lie anywhere in the range of a double. */
  static Network extreme(Random random) {
    Network plain = markov(random);
    int spread = List.of(1, 60, 150).get(random.nextInt(3));
    List<Factor> factors = new ArrayList<>();
    for (Factor factor : plain.factors()) {
      int power = random.nextInt(spread - 306, 307 - spread);
      double[] weights = factor.weights();
      Arrays.setAll(
          weights, at -> weights[at] * Math.pow(10, power + random.nextInt(-spread, spread)));
      factors.add(new Factor(factor.scope(), weights));
    }
    return Network.markov(plain.nodes(), factors);
  }

  /** Binary nodes in a square, each a child of those above it and to its left. */
  static Network grid(int side) {
    Random random = new Random(side);
    List<Factor> tables = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      int[] scope =
          IntStream.of(node - side, node % side == 0 ? -1 : node - 1, node)
              .filter(member -> member >= 0)
              .toArray();
      double[] weights = new double[1 << scope.length];
      Arrays.setAll(weights, at -> at % 2 == 0 ? random.nextDouble() : 1 - weights[at - 1]);
      tables.add(new Factor(scope, weights));
    }
    return Network.bayesian(nodes(side * side, 2), tables);
  }

  /** A chain runs out and back, and each node on the way back is also a child of its opposite. */
  static Network hairpin(int length) {
    List<Factor> tables = new ArrayList<>();
    double[] one = {0.9, 0.1, 0.2, 0.8};
    double[] two = {0.9, 0.1, 0.6, 0.4, 0.3, 0.7, 0.05, 0.95};
    tables.add(new Factor(new int[] {0}, new double[] {0.4, 0.6}));
    for (int node = 1; node <= length; node++) {
      tables.add(new Factor(new int[] {node - 1, node}, one));
      tables.add(
          node == length
              ? new Factor(new int[] {node, length + node}, one)
              : new Factor(new int[] {length + node + 1, node, length + node}, two));
    }
    return Network.bayesian(nodes(2 * length + 1, 2), tables);
  }

  /** Node 2t is the hidden state of stage t, and node 2t+1 its observation. */
  static Network hiddenMarkov(int stages) {
    List<Factor> tables = new ArrayList<>();
    tables.add(new Factor(new int[] {0}, new double[] {0.5, 0.5}));
    for (int node = 1; node < 2 * stages; node++) {
      int parent = node % 2 == 1 ? node - 1 : node - 2;
      tables.add(new Factor(new int[] {parent, node}, new double[] {0.9, 0.1, 0.2, 0.8}));
    }
    return Network.bayesian(nodes(2 * stages, 2), tables);
  }

  static List<Integer> shuffled(int size, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private static List<Node> nodes(Random random) {
    return IntStream.range(0, 1 + random.nextInt(8))
        .mapToObj(index -> node(index, random.nextInt(12) == 0 ? 1 : 2 + random.nextInt(2)))
        .toList();
  }

  private static int entries(List<Node> nodes, int[] scope) {
    return Arrays.stream(scope).map(node -> nodes.get(node).size()).reduce(1, (a, b) -> a * b);
  }

  private static Factor table(List<Node> nodes, int[] scope, Random random) {
    int states = nodes.get(scope[scope.length - 1]).size();
    double[] weights = new double[entries(nodes, scope)];
    int spread = 1 + random.nextInt(5);
    for (int row = 0; row < weights.length; row += states) {
      double[] odds = random.ints(states, 0, spread).asDoubleStream().toArray();
      odds[random.nextInt(states)]++;
      double total = Arrays.stream(odds).sum();
      for (int state = 0; state < states; state++) {
        weights[row + state] = odds[state] / total;
      }
    }
    return new Factor(scope, weights);
  }
}

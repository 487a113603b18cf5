package org.recourse.circuit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.recourse.network.Network;

/** Any commits, retracts and questions, in any order, agree with a sum over all joint states. */
class CircuitProperties {
  @Property(tries = 600, seed = "1")
  void aCircuitForAllNodes(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = network(random);
    play(network, Circuit.compile(network, seed), Map.of(), all(network, random), random);
  }

  @Property(tries = 600, seed = "2")
  void aCircuitPrunedToEvidenceAndQuestions(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = network(random);
    Map<Integer, Integer> fixed = new HashMap<>();
    for (int node : some(network, random)) {
      if (random.nextBoolean()) {
        fixed.put(node, random.nextInt(network.nodes().get(node).size()));
      }
    }
    List<Integer> open = some(network, random);
    play(network, Circuit.compile(network, fixed, open, seed), fixed, open, random);
  }

  @Property(tries = 150, seed = "3")
  void aCircuitThatWasSavedAndReadAgain(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Network network = network(random);
    Circuit compiled = Circuit.compile(network, seed);
    Path file = Files.createTempFile("circuit", ".ac");
    try {
      AceFiles.write(compiled, file);
      Circuit read = AceFiles.read(file);
      assertEquals(network.nodes(), read.nodes());
      assertEquals(compiled.edges(), read.edges());
      play(network, read, Map.of(), all(network, random), random);
    } finally {
      Files.delete(file);
      Files.deleteIfExists(AceFiles.mapOf(file));
    }
  }

  private static Network network(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> RandomNetworks.bayesian(random, 0);
      case 1 -> RandomNetworks.markov(random);
      default -> RandomNetworks.extreme(random);
    };
  }

  private static List<Integer> all(Network network, Random random) {
    return RandomNetworks.shuffled(network.nodes().size(), random);
  }

  private static List<Integer> some(Network network, Random random) {
    return all(network, random).subList(0, 1 + random.nextInt(network.nodes().size()));
  }

  private static void play(
      Network network,
      Circuit circuit,
      Map<Integer, Integer> fixed,
      List<Integer> open,
      Random random) {
    Inference inference = circuit.inference();
    int[] evidence = Enumeration.noEvidence(network);
    fixed.forEach((node, state) -> evidence[node] = state);
    for (int turn = 0; turn < 25; turn++) {
      int node = open.get(random.nextInt(open.size()));
      if (random.nextBoolean()) {
        ask(inference, new ExactWeights(network, evidence), node, open, random);
      } else if (random.nextBoolean()) {
        evidence[node] = fixed.getOrDefault(node, -1);
        inference.retract(node);
      } else {
        evidence[node] = fixed.getOrDefault(node, random.nextInt(network.nodes().get(node).size()));
        inference.commit(node, evidence[node]);
      }
    }
  }

  private static void ask(
      Inference inference, ExactWeights exact, int node, List<Integer> open, Random random) {
    int question = random.nextInt(4);
    if (question == 0) {
      assertEquals(exact.log10(), inference.log10Probability(), 1e-9);
    } else if (!exact.isPossible()) {
      assertThrows(IllegalStateException.class, () -> inference.marginal(node));
    } else if (question == 1) {
      List<double[]> marginals = inference.marginals();
      for (int other : open) {
        assertArrayEquals(exact.marginal(other), marginals.get(other), 1e-10);
      }
    } else {
      assertArrayEquals(exact.marginal(node), inference.marginal(node), 1e-10);
    }
  }
}

package org.recourse.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.recourse.network.Factor;
import org.recourse.network.Network;

class LayeredCircuitProperties {
  @Property(tries = 400, seed = "1")
  void everyHistoryAgreesWithEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = RandomNetworks.bayesian(random, 0.15);
    List<Step> steps = timeline(network, random);
    check(network, steps, LayeredCircuit.compile(network, steps));
  }

  @Property(tries = 400, seed = "2")
  void soDoesEveryHistoryUnderTheChainRule(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = RandomNetworks.bayesian(random, 0.15);
    List<Step> steps = timeline(network, random);
    Ancestry ancestry = new LayerPlanner(network, steps).ancestry();
    check(network, steps, new LayeredCircuit(new ChainRule(network, steps, ancestry).layout()));
  }

  private static void check(Network network, List<Step> steps, LayeredCircuit circuit) {
    // An input that is not set yet bears on nothing seen so far, so it may have any state.
    int[] evidence = Enumeration.noEvidence(network);
    Arrays.setAll(evidence, node -> network.table(node) == null ? 0 : -1);
    walk(network, steps, circuit.cursor(), evidence);
  }

  private static void walk(Network network, List<Step> steps, Cursor cursor, int[] evidence) {
    double weight = Enumeration.weight(network, evidence);
    assertEquals(weight, cursor.probability(), 1e-12);
    for (int entry = 0; entry < cursor.cut().size(); entry++) {
      assertEquals(1, Math.signum(cursor.belief(entry)), "every entry is possible");
    }
    if (cursor.depth() > 0) {
      checkExposed(network, steps.get(cursor.depth() - 1).exposed(), cursor, evidence);
    }
    if (cursor.depth() == steps.size()) {
      return;
    }
    int node = steps.get(cursor.depth()).node();
    int states = node == Step.NO_NODE ? 1 : network.nodes().get(node).size();
    for (int state = 0; state < states; state++) {
      int[] more = node == Step.NO_NODE ? evidence : Enumeration.with(evidence, node, state);
      boolean seenOtherwise =
          node != Step.NO_NODE
              && network.table(node) != null
              && evidence[node] >= 0
              && evidence[node] != state;
      double expected = seenOtherwise ? 0 : Enumeration.weight(network, more) / weight;
      assertEquals(expected, cursor.marginal(state), 1e-12);
      assertEquals(expected > 0, cursor.commit(state));
      if (expected > 0) {
        walk(network, steps, cursor, more);
        cursor.retract();
      }
    }
  }

  private static void checkExposed(
      Network network, List<Integer> exposed, Cursor cursor, int[] evidence) {
    Cut cut = cursor.cut();
    for (int entry = 0; entry < cut.size() && !exposed.isEmpty(); entry++) {
      int[] joint = evidence.clone();
      for (int node : exposed) {
        joint[node] = cut.state(entry, node);
      }
      double mass = 0;
      for (int other = 0; other < cut.size(); other++) {
        int candidate = other;
        if (exposed.stream().allMatch(node -> cut.state(candidate, node) == joint[node])) {
          mass += cursor.belief(other);
        }
      }
      assertEquals(Enumeration.weight(network, joint), mass * cursor.probability(), 1e-12);
    }
  }

  /** Observes about half of the nodes in any order, some twice, and exposes some of the others. */
  private static List<Step> timeline(Network network, Random random) {
    List<Integer> order = RandomNetworks.shuffled(network.nodes().size(), random);
    List<Integer> hidden =
        order.stream().filter(node -> network.table(node) != null && random.nextBoolean()).toList();
    List<Step> steps = new ArrayList<>();
    Set<Integer> set = new HashSet<>();
    for (int turn = 0; turn < 9; turn++) {
      int node = order.get(turn % order.size());
      boolean input = network.table(node) == null;
      boolean usable =
          input
              ? set.add(node)
              : !hidden.contains(node) && isReady(network, node, set) && random.nextInt(5) > 0;
      List<Integer> exposed =
          hidden.stream().filter(h -> isReady(network, h, set) && random.nextInt(7) == 0).toList();
      steps.add(new Step(usable ? node : Step.NO_NODE, exposed));
    }
    return steps;
  }

  private static boolean isReady(Network network, int node, Set<Integer> set) {
    Factor table = network.table(node);
    return table == null
        ? set.contains(node)
        : Arrays.stream(table.scope()).allMatch(p -> p == node || isReady(network, p, set));
  }
}

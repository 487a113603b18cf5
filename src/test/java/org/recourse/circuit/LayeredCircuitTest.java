package org.recourse.circuit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.text.InputException;

class LayeredCircuitTest {
  private static List<Step> observing(int... nodes) {
    return Arrays.stream(nodes).mapToObj(node -> new Step(node, List.of())).toList();
  }

  private static Cut after(Cut cut, int state) {
    return requireNonNull(cut.next(state)).target();
  }

  @Test
  void theBeliefOfAHiddenMarkovModelIsOverTheNextHiddenState() {
    LayeredCircuit circuit =
        LayeredCircuit.compile(RandomNetworks.hiddenMarkov(4), observing(1, 3, 5, 7));
    assertEquals(
        List.of(List.of(), List.of(2), List.of(4), List.of(6), List.of()),
        IntStream.rangeClosed(0, 4).mapToObj(circuit::frontier).toList());
    assertEquals(2, after(circuit.start(), 0).size());
    assertSame(after(circuit.start(), 0), after(circuit.start(), 1));
  }

  @Test
  void anObservedChainKeepsItsLastStateInTheIdentityOfACutOfOneEntry() {
    Cut start = LayeredCircuit.compile(RandomNetworks.hiddenMarkov(3), observing(0, 2, 4)).start();
    assertEquals(1, after(start, 0).size());
    assertNotSame(after(start, 0), after(start, 1));
    assertSame(after(after(start, 0), 1), after(after(start, 1), 1));
  }

  @Test
  void statesThatNoChildTellsApartLeadToOneCut() {
    double[] odds = {0.2, 0.3, 0.5};
    double[] rows = {1, 0, 0, 0.5, 0.5, 0, 1, 0, 0};
    Network network =
        Network.bayesian(
            RandomNetworks.nodes(2, 3),
            List.of(new Factor(new int[] {0}, odds), new Factor(new int[] {0, 1}, rows)));
    Cut start = LayeredCircuit.compile(network, observing(0, 1)).start();
    assertSame(after(start, 0), after(start, 2));
    assertNotSame(after(start, 0), after(start, 1));
  }

  @Test
  void aStepThatTellsNothingIsTheIdentity() {
    List<Step> steps = observing(1, Step.NO_NODE, 3);
    Cut cut = after(LayeredCircuit.compile(RandomNetworks.hiddenMarkov(2), steps).start(), 0);
    double[] next = new double[2];
    assertEquals(1, requireNonNull(cut.next(0)).apply(new double[] {0.25, 0.75}, next));
    assertEquals(0.25, next[0]);
  }

  @Test
  void aWorldExistsEvenIfItsWeightUnderflows() {
    Network network =
        Network.bayesian(
            RandomNetworks.nodes(3, 2),
            List.of(
                new Factor(new int[] {0}, new double[] {1, 1e-200}),
                new Factor(new int[] {0, 1}, new double[] {1, 0, 1, 1e-200}),
                new Factor(new int[] {1, 2}, new double[] {1, 0, 0, 1})));
    Cursor cursor = LayeredCircuit.compile(network, observing(1, 2)).cursor();
    assertTrue(cursor.commit(1));
    assertFalse(cursor.isPossible(0));
    assertEquals(1, cursor.marginal(1));
  }

  @Test
  void aNetworkThatIsTooWideAlongTheTimelineIsStillAnswered() {
    Network network = RandomNetworks.hairpin(60);
    int[] nodes = {61, 30, 100, 0};
    Cursor cursor = LayeredCircuit.compile(network, observing(nodes)).cursor();
    Inference inference = Circuit.compile(network, 0).inference();
    for (int node : nodes) {
      assertEquals(inference.marginal(node)[1], cursor.marginal(1), 1e-12);
      inference.commit(node, 1);
      assertTrue(cursor.commit(1));
    }
  }

  @Test
  void aNetworkThatFitsInNoOrderIsRefusedWithAFigure() {
    Network network = RandomNetworks.grid(40);
    assertThatThrownBy(() -> LayeredCircuit.compile(network, observing(1599)))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(".*estimated at .*\\d.*");
  }

  @Test
  void aHundredThousandStepsNeitherOverflowTheStackNorUnderflow() {
    int stages = 100_000;
    Network network = RandomNetworks.hiddenMarkov(stages);
    int[] states = IntStream.range(0, stages).map(stage -> 2 * stage).toArray();
    Cursor cursor = LayeredCircuit.compile(network, observing(states)).cursor();
    for (int stage = 0; stage < stages; stage++) {
      assertTrue(cursor.commit(1));
    }
    assertEquals(Math.log10(0.5) + (stages - 1) * Math.log10(0.8), cursor.log10Probability(), 1e-6);
    Cursor last = LayeredCircuit.compile(network, observing(2 * stages - 2)).cursor();
    assertEquals(2.0 / 3, last.marginal(0), 1e-9);
  }
}

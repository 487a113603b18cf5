package org.recourse.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.text.InputException;

class CircuitTest {
  @Test
  void aLongChainIsLinearInSizeAndItsEvidenceDoesNotUnderflow() {
    int stages = 20_000;
    Circuit circuit = Circuit.compile(RandomNetworks.hiddenMarkov(stages), 0);
    assertThat(circuit.edges()).isLessThan(50L * stages);
    Inference inference = circuit.inference();
    for (int stage = 0; stage < stages; stage++) {
      inference.commit(2 * stage, 1);
    }
    double expected = Math.log10(0.5) + (stages - 1) * Math.log10(0.8);
    assertEquals(expected, inference.log10Probability(), 1e-8);
    assertArrayEquals(new double[] {0.2, 0.8}, inference.marginals().get(stages + 1), 1e-12);
  }

  @Test
  void aNodeWithThousandsOfChildrenKeepsAStateThatTheEvidenceMakesVeryUnlikely() {
    int children = 4000;
    List<Factor> tables = new ArrayList<>();
    tables.add(new Factor(new int[] {0}, new double[] {0.3, 0.7}));
    for (int child = 1; child <= children; child++) {
      tables.add(new Factor(new int[] {0, child}, new double[] {0.9, 0.1, 0.1, 0.9}));
    }
    Network network = Network.bayesian(RandomNetworks.nodes(children + 1, 2), tables);
    Inference inference = Circuit.compile(network, 0).inference();
    for (int child = 1; child <= children; child++) {
      inference.commit(child, child <= children / 2 ? 0 : 1);
    }
    assertArrayEquals(new double[] {0.3, 0.7}, inference.marginal(0), 1e-9);
    assertEquals(children / 2.0 * Math.log10(0.09), inference.log10Probability(), 1e-8);
  }

  @Test
  void aNetworkThatCannotFitIsRefusedWithTheFigureUnlessTheQuestionPrunesIt() {
    Network grid = RandomNetworks.grid(40);
    assertThatThrownBy(() -> Circuit.compile(grid, 0))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(".*estimated at .*\\d.* products.*");
    Inference corner = Circuit.compile(grid, Map.of(), List.of(0), 0).inference();
    assertArrayEquals(grid.factors().get(0).weights(), corner.marginal(0), 1e-15);
  }

  @Test
  void aCircuitWhoseEstimateIsTooLargeIsStillTriedIfZerosMayShrinkIt() {
    Network dense = RandomNetworks.grid(8);
    List<Factor> copies = new ArrayList<>();
    for (Factor table : dense.factors()) {
      double[] parity = new double[table.size()];
      Arrays.setAll(parity, entry -> table.arity() == 1 ? 0.5 : 1 - Integer.bitCount(entry) % 2);
      copies.add(new Factor(table.scope(), parity));
    }
    Network sparse = Network.bayesian(dense.nodes(), copies);
    assertThatThrownBy(() -> compileInSmallHeap(dense)).hasMessageContaining("limit for this heap");
    assertEquals(0.5, compileInSmallHeap(sparse).inference().marginal(1)[0], 1e-15);
  }

  private static Circuit compileInSmallHeap(Network network) {
    List<Integer> all = IntStream.range(0, network.nodes().size()).boxed().toList();
    return TreeCompiler.compile(new PrunedNetwork(network, Map.of(), all), 0, 150_000);
  }

  @Test
  void zerosAndEqualParametersShrinkTheCircuit() {
    int parents = 12;
    List<Factor> tables = new ArrayList<>();
    for (int parent = 0; parent < parents; parent++) {
      tables.add(new Factor(new int[] {parent}, new double[] {0.75, 0.25}));
    }
    double[] or = new double[2 << parents];
    for (int row = 0; row < 1 << parents; row++) {
      or[2 * row + Math.min(row, 1)] = 1;
    }
    tables.add(new Factor(IntStream.rangeClosed(0, parents).toArray(), or));
    Circuit circuit =
        Circuit.compile(Network.bayesian(RandomNetworks.nodes(parents + 1, 2), tables), 0);
    assertThat(circuit.edges()).isLessThan(or.length / 10);
    assertEquals(Math.pow(0.75, parents), circuit.inference().marginal(parents)[0], 1e-15);
  }
}

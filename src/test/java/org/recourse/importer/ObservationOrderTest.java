package org.recourse.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;

class ObservationOrderTest {
  private static Factor uniform(int... scope) {
    double[] weights = new double[1 << (2 * scope.length)];
    Arrays.fill(weights, 0.25);
    return new Factor(scope, weights);
  }

  /** Nodes 0 to 7 are known. Nodes 8 + i and 12 + i are the children of nodes i and 4 + i. */
  @Test
  void childrenOfTheSameParentsComeTogether() {
    List<Node> nodes = new ArrayList<>();
    List<Factor> tables = new ArrayList<>();
    int[] unknownChildren = new int[16];
    for (int node = 0; node < 16; node++) {
      nodes.add(new Node("n" + node, List.of("a", "b", "c", "d")));
      tables.add(node < 8 ? uniform(node) : uniform(node % 4, 4 + node % 4, node));
      unknownChildren[node] = node < 8 ? 2 : 0;
    }
    List<Integer> news = IntStream.range(8, 16).boxed().toList();
    List<Integer> order =
        ObservationOrder.of(Network.bayesian(nodes, tables), news, unknownChildren);
    assertThat(order).containsExactlyInAnyOrderElementsOf(news);
    for (int i = 0; i < order.size(); i += 2) {
      assertThat(Math.abs(order.get(i) - order.get(i + 1))).isEqualTo(4);
    }
  }
}

package org.recourse.network.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.network.BayesianForm;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.testkit.World;
import org.recourse.text.InputException;

class NetworkFilesTest extends Samples {
  private static final List<String> NAMES = List.of("a b", "\"q\"", "back\\", "50%", "é;{", "node");

  @ParameterizedTest
  @ValueSource(strings = {"net", "uai", "bif", "xmlbif", "xdsl"})
  void theSamplesAreOneNetwork(String extension) {
    Network network = NetworkFiles.read(Path.of("networks/ferry." + extension), warnings::add);
    assertThat(network.table(2).scope()).containsExactly(0, 1, 2);
    assertThat(network.table(2).weights())
        .containsExactly(0.9, 0.1, 1, 0, 0.7, 0.3, 0.85, 0.15, 0.05, 0.95, 0.2, 0.8);
    assertThat(World.all(network))
        .isEqualTo(World.all(NetworkFiles.read(Path.of("networks/ferry.net"), warnings::add)));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"net", "bif", "xmlbif", "xdsl"})
  void aFileCutShortIsRefused(String extension) throws IOException {
    String text = Files.readString(Path.of("networks/ferry." + extension)).strip();
    for (int length = text.length() - 1; length > 0; length -= 7) {
      assertThat(refusal(text.substring(0, length))).startsWith("n:");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"w.net", "w.uai", "w.net.gz"})
  void aWrittenNetworkReadsBackWithTheSameDistribution(String name) {
    for (int seed = 0; seed < 40; seed++) {
      Network markov = random(new Random(seed));
      Network network = seed % 2 == 0 ? markov : BayesianForm.of(markov);
      NetworkFiles.write(network, directory.resolve(name));
      Network back = NetworkFiles.read(directory.resolve(name), warnings::add);
      assertSameDistribution(back, markov);
      if (name.contains("uai")) {
        assertThat(World.all(back)).isEqualTo(World.all(network));
      } else {
        assertThat(back.nodes()).isEqualTo(network.nodes());
      }
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void aNetworkTooWideForConditionalTablesIsRefused() {
    List<Factor> pairs = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(new Factor(new int[] {j, i}, new double[] {2, 1, 1, 2}));
      }
    }
    List<Node> nodes =
        IntStream.range(0, 40).mapToObj(i -> new Node("n" + i, List.of("x", "y"))).toList();
    assertThatThrownBy(() -> BayesianForm.of(Network.markov(nodes, pairs)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit");
  }

  private static void assertSameDistribution(Network actual, Network expected) {
    List<World> got = World.all(actual);
    List<World> wanted = World.all(expected);
    assertThat(got.stream().map(World::states).toList())
        .isEqualTo(wanted.stream().map(World::states).toList());
    assertThat(shares(got)).containsExactly(shares(wanted), within(1e-12));
  }

  private static double[] shares(List<World> worlds) {
    double total = worlds.stream().mapToDouble(World::probability).sum();
    return worlds.stream().mapToDouble(world -> world.probability() / total).toArray();
  }

  /** A Markov network with awkward names and some zeros, in which the first states are possible. */
  private static Network random(Random random) {
    List<Node> nodes =
        NAMES.stream()
            .limit(random.nextInt(1, 7))
            .map(name -> new Node(name, NAMES.subList(0, random.nextInt(1, 4))))
            .toList();
    List<Factor> factors = new ArrayList<>();
    for (int count = random.nextInt(7); count > 0; count--) {
      int[] scope = random.ints(random.nextInt(4), 0, nodes.size()).distinct().toArray();
      int size = IntStream.of(scope).map(node -> nodes.get(node).size()).reduce(1, (a, b) -> a * b);
      double[] weights =
          IntStream.range(0, size)
              .mapToDouble(i -> i > 0 && random.nextInt(4) == 0 ? 0 : random.nextDouble(1e-6, 9))
              .toArray();
      factors.add(new Factor(scope, weights));
    }
    return Network.markov(nodes, factors);
  }
}

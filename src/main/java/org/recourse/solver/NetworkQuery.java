package org.recourse.solver;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.recourse.circuit.AceFiles;
import org.recourse.circuit.Circuit;
import org.recourse.circuit.Inference;
import org.recourse.circuit.NodeNames;
import org.recourse.network.format.NetworkFiles;
import org.recourse.text.InputException;

/**
 * A compiled network with evidence, which is committed and retracted in any order. A question
 * evaluates only what has changed since the last one. Each thread needs its own: see {@link
 * #fresh}. An unknown name of a node or a state is an {@link InputException}.
 */
public final class NetworkQuery {
  private final Circuit circuit;
  private final NodeNames names;
  private final Inference inference;

  private NetworkQuery(Circuit circuit, NodeNames names) {
    this.names = names;
    this.circuit = circuit;
    inference = circuit.inference();
  }

  /**
   * Compiles a network file, or reads a circuit whose name ends in {@code .ac}.
   *
   * @param warnings hears warnings about the file
   * @throws InputException for a mistake in the file, or a circuit too large for the heap
   */
  public static NetworkQuery open(Path file, Consumer<String> warnings) {
    Circuit circuit =
        AceFiles.handles(file)
            ? AceFiles.read(file)
            : Circuit.compile(NetworkFiles.read(file, warnings), 0);
    return new NetworkQuery(circuit, new NodeNames(circuit.nodes()));
  }

  /** Another query on the same circuit, without evidence. */
  public NetworkQuery fresh() {
    return new NetworkQuery(circuit, names);
  }

  /** Observes a state, in place of any earlier one of this node, and returns this query. */
  public NetworkQuery commit(String node, String state) {
    int index = names.node(node);
    inference.commit(index, names.state(index, state));
    return this;
  }

  /** Takes back the observation of a node, if there is one, and returns this query. */
  public NetworkQuery retract(String node) {
    inference.retract(names.node(node));
    return this;
  }

  /**
   * The decimal logarithm of the probability of the evidence; in a Markov network, of its total
   * weight. It is minus infinity exactly if the evidence is impossible.
   */
  public double log10Probability() {
    return inference.log10Probability();
  }

  /**
   * The probability of each state of a node, given the evidence.
   *
   * @throws IllegalStateException if the evidence is impossible
   */
  public Map<String, Double> marginal(String node) {
    int index = names.node(node);
    return names.byState(index, inference.marginal(index));
  }

  /**
   * The {@link #marginal} of every node, in the order of the file.
   *
   * @throws IllegalStateException if the evidence is impossible
   */
  public Map<String, Map<String, Double>> marginals() {
    List<double[]> marginals = inference.marginals();
    Map<String, Map<String, Double>> byName = new LinkedHashMap<>();
    for (int index = 0; index < marginals.size(); index++) {
      byName.put(circuit.nodes().get(index).name(), names.byState(index, marginals.get(index)));
    }
    return byName;
  }
}

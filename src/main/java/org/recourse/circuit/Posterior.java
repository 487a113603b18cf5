package org.recourse.circuit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.text.InputException;

/**
 * An inference under fixed evidence. Impossible evidence is refused, naming the finding at fault.
 */
public final class Posterior {
  /** A refusal lists this many of the earlier findings at most. */
  private static final int MOST_LISTED = 8;

  private Posterior() {}

  /** Compiles what the evidence and the nodes asked about need. */
  public static Inference of(
      Network network, Map<Integer, Integer> evidence, Collection<Integer> asked, long seed) {
    Inference inference = Circuit.compile(network, evidence, asked, seed).inference();
    if (!inference.isPossible()) {
      throw refusal(network.nodes(), evidence, part -> isRuledOut(network, part, seed));
    }
    return inference;
  }

  /** Commits the evidence on a circuit. */
  public static Inference of(Circuit circuit, Map<Integer, Integer> evidence) {
    Inference inference = committed(circuit, evidence);
    if (!inference.isPossible()) {
      throw refusal(circuit.nodes(), evidence, part -> !committed(circuit, part).isPossible());
    }
    return inference;
  }

  private static Inference committed(Circuit circuit, Map<Integer, Integer> evidence) {
    Inference inference = circuit.inference();
    for (Map.Entry<Integer, Integer> finding : evidence.entrySet()) {
      inference.commit(finding.getKey(), finding.getValue());
    }
    return inference;
  }

  private static boolean isRuledOut(Network network, Map<Integer, Integer> evidence, long seed) {
    try {
      return !Circuit.compile(network, evidence, List.of(), seed).inference().isPossible();
    } catch (InputException tooLarge) {
      return false; // Less evidence can need a larger circuit; a later finding is then named.
    }
  }

  /** Bisects for the shortest beginning of the evidence that is known to be impossible. */
  private static InputException refusal(
      List<Node> nodes, Map<Integer, Integer> evidence, Predicate<Map<Integer, Integer>> ruledOut) {
    List<Map.Entry<Integer, Integer>> findings = new ArrayList<>(evidence.entrySet());
    int enough = findings.size();
    for (int least = 0; least < enough; ) {
      int middle = (least + enough) / 2;
      Map<Integer, Integer> part = new LinkedHashMap<>();
      for (Map.Entry<Integer, Integer> finding : findings.subList(0, middle)) {
        part.put(finding.getKey(), finding.getValue());
      }
      if (ruledOut.test(part)) {
        enough = middle;
      } else {
        least = middle + 1;
      }
    }
    if (enough == 0) {
      return new InputException("the network gives every joint state the weight 0");
    }
    List<String> names = new ArrayList<>();
    for (Map.Entry<Integer, Integer> finding : findings.subList(0, enough)) {
      Node node = nodes.get(finding.getKey());
      names.add(node.name() + "=" + node.states().get(finding.getValue()));
    }
    String last = names.remove(enough - 1);
    String earlier =
        names.size() > MOST_LISTED
            ? "the " + names.size() + " findings before it"
            : String.join(", ", names);
    return new InputException(
        "the evidence is impossible: "
            + last
            + " has probability 0"
            + (names.isEmpty() ? "" : " together with " + earlier));
  }
}

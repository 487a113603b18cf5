package org.recourse.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recourse.circuit.AceFiles;
import org.recourse.circuit.Circuit;
import org.recourse.circuit.Inference;
import org.recourse.circuit.NodeNames;
import org.recourse.circuit.Posterior;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.network.format.NetworkFiles;
import org.recourse.text.Figures;
import org.recourse.text.InputException;
import org.recourse.text.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compute the marginals of a network, given evidence.",
    footer = {
      "  recourse infer networks/ferry.net --evidence Queue=long --query Wind",
      "  recourse infer networks/ferry.uai --evidence-file networks/ferry.uai.evid"
    })
final class InferCommand extends Subcommand {
  private static final int DIGITS = 6;

  /** Past this power of ten a total is shown as a power, since a double may not hold it. */
  private static final int LARGEST_POWER = 300;

  @Mixin NetworkOptions input = new NetworkOptions();

  @Option(names = "--evidence", paramLabel = "NODE=STATE", description = "Observe a state.")
  List<String> findings = new ArrayList<>();

  @Option(names = "--evidence-file", paramLabel = "FILE", description = "A UAI .evid file.")
  @Nullable Path evidenceFile;

  @Option(names = "--query", paramLabel = "NODE", description = "Ask about this node only.")
  List<String> queries = new ArrayList<>();

  @Override
  void run(Terminal terminal) {
    Circuit saved = AceFiles.handles(input.file) ? AceFiles.read(input.file) : null;
    if (saved != null && evidenceFile != null) {
      throw new InputException(
          evidenceFile
              + ": it counts nodes in an order that a circuit need not keep; use --evidence");
    }
    Network network =
        saved == null ? input.read(terminal) : Network.markov(saved.nodes(), List.of());
    NodeNames names = new NodeNames(network.nodes());
    Map<Integer, Integer> evidence = evidence(network, names);
    Set<Integer> asked = asked(network, names);
    Inference inference =
        saved == null
            ? Posterior.of(network, evidence, asked, input.seed)
            : Posterior.of(saved, evidence);
    List<double[]> marginals = inference.marginals();
    double log10 = network.isBayesian() && evidence.isEmpty() ? 0 : inference.log10Probability();
    if (json) {
      Map<String, Map<String, Double>> byName = new LinkedHashMap<>();
      for (int index : asked) {
        byName.put(network.nodes().get(index).name(), names.byState(index, marginals.get(index)));
      }
      terminal.print(new JsonObject().put("log10_probability", log10).put("marginals", byName));
      return;
    }
    if (!network.isBayesian() || !evidence.isEmpty()) {
      terminal.println(total(network.isBayesian(), !evidence.isEmpty(), log10) + "\n");
    }
    terminal.println("Marginals:");
    TextTable table = new TextTable();
    for (int index : asked) {
      Node node = network.nodes().get(index);
      for (int state = 0; state < node.size(); state++) {
        String share = Figures.of(marginals.get(index)[state], DIGITS);
        table.row(state == 0 ? node.name() : "", node.states().get(state), share);
      }
    }
    table.print(terminal);
  }

  private static String total(boolean bayesian, boolean observed, double log10) {
    String figure =
        Math.abs(log10) < LARGEST_POWER
            ? Figures.of(Math.pow(10, log10), DIGITS)
            : "10^" + Figures.of(log10);
    String measure = bayesian ? "probability" : "total weight";
    return "The " + measure + (observed ? " of the evidence is " : " is ") + figure + ".";
  }

  private Map<Integer, Integer> evidence(Network network, NodeNames names) {
    Map<Integer, Integer> evidence = new LinkedHashMap<>();
    if (evidenceFile != null) {
      evidence.putAll(NetworkFiles.readEvidence(evidenceFile, network));
    }
    for (String finding : findings) {
      int sign = finding.indexOf('=');
      if (sign < 0) {
        throw new InputException(
            "--evidence takes NODE=STATE, but found "
                + Spelling.quote(finding)
                + "; give a file to --evidence-file");
      }
      int index = names.node(finding.substring(0, sign));
      int state = names.state(index, finding.substring(sign + 1));
      Integer earlier = evidence.put(index, state);
      if (earlier != null && earlier != state) {
        throw new InputException(
            "the evidence gives " + finding.substring(0, sign) + " two states");
      }
    }
    return evidence;
  }

  private Set<Integer> asked(Network network, NodeNames names) {
    Set<Integer> asked = new LinkedHashSet<>();
    for (String name : queries) {
      asked.add(names.node(name));
    }
    for (int node = 0; queries.isEmpty() && node < network.nodes().size(); node++) {
      asked.add(node);
    }
    return asked;
  }
}

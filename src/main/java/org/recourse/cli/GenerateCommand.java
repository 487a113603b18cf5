package org.recourse.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.recourse.generate.BinaryConstraints;
import org.recourse.generate.FiveChances;
import org.recourse.generate.Instance;
import org.recourse.generate.Investment;
import org.recourse.generate.Knapsack;
import org.recourse.generate.MarkovInstance;
import org.recourse.generate.Matching;
import org.recourse.network.format.NetworkFiles;
import org.recourse.text.AtomicFile;
import org.recourse.text.InputException;
import org.recourse.text.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a seeded instance of one of the papers' benchmarks.",
    footer = {
      "  recourse generate knapsack --stages 20 --hidden-states 4 -o k.sopl",
      "  recourse generate investment -o i.sopl --network i.net",
      "  recourse generate five-chances --test-bed bed"
    })
final class GenerateCommand extends Subcommand {
  private static final List<String> COMMON = List.of("--output", "--seed", "--json", "--debug");

  /** The options that each family takes besides the common ones. */
  private static final Map<String, List<String>> FAMILIES =
      Map.of(
          "knapsack", List.of("--stages", "--hidden-states", "--tightness", "--network"),
          "investment", List.of("--stages", "--hidden-states", "--network"),
          "binary", List.of("--size", "--values", "--density", "--allowed"),
          "five-chances", List.of("--stages", "--alpha", "--beta", "--test-bed"),
          "matching", List.of("--size", "--edges", "--skew"));

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "FAMILY",
      description = "knapsack, investment, binary, five-chances or matching.")
  String family = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the model here, and not to standard output.")
  @Nullable Path output;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (0).")
  long seed;

  @Option(
      names = "--stages",
      paramLabel = "N",
      description = "knapsack, investment: the horizon (7). five-chances: 1, 2 or 4 (2).")
  @Nullable Integer stages;

  @Option(
      names = "--hidden-states",
      paramLabel = "N",
      description = "knapsack, investment: the states of the hidden chain (2).")
  int hiddenStates = 2;

  @Option(
      names = "--tightness",
      paramLabel = "X",
      description = "knapsack: 0 if every item fits, 1 if none does (0.5).")
  double tightness = 0.5;

  @Option(
      names = "--network",
      paramLabel = "FILE",
      description = "knapsack, investment: keep the probabilities in this .net or .uai file.")
  @Nullable Path network;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "binary: the variables. matching: the workers (10).")
  int size = 10;

  @Option(names = "--values", paramLabel = "N", description = "binary: each variable's values (5).")
  int values = 5;

  @Option(
      names = "--density",
      paramLabel = "X",
      description = "binary: the share of variable pairs with a constraint (0.3).")
  double density = 0.3;

  @Option(
      names = "--allowed",
      paramLabel = "X",
      description = "binary: the share of value pairs that a constraint allows (0.7).")
  double allowed = 0.7;

  @Option(
      names = "--alpha",
      paramLabel = "X",
      description = "five-chances: the first threshold (0.05).")
  double alpha = 0.05;

  @Option(
      names = "--beta",
      paramLabel = "X",
      description = "five-chances: the second and third thresholds (0.6).")
  double beta = 0.6;

  @Option(
      names = "--test-bed",
      paramLabel = "DIR",
      description = "five-chances: write the paper's 270 instances into this directory.")
  @Nullable Path testBed;

  @Option(
      names = "--edges",
      paramLabel = "N",
      description = "matching: the allowed pairs of worker and job (all).")
  @Nullable Integer edges;

  @Option(
      names = "--skew",
      paramLabel = "high|low|any",
      description = "matching: how likely the longer of two times is (any).")
  String skew = "any";

  @Override
  void run(Terminal terminal) {
    checkOptions();
    List<Path> written = new ArrayList<>();
    String text = null;
    if (testBed != null) {
      writeTestBed(testBed, written);
    } else {
      text = text(instance(), terminal, written);
      if (output != null) {
        write(output, text, written);
      }
    }
    if (json) {
      terminal.print(
          new JsonObject().put("files", written).put("model", output == null ? text : null));
    } else if (text != null && output == null) {
      terminal.out().print(text);
    } else if (testBed != null) {
      terminal.println("Wrote " + written.size() + " models to " + testBed);
    } else {
      written.forEach(file -> terminal.println("Wrote " + file));
    }
  }

  private void checkOptions() {
    List<String> own = FAMILIES.get(family);
    if (own == null) {
      Set<String> names = new TreeSet<>(FAMILIES.keySet());
      String hint = Spelling.suggestion(family, names);
      throw new InputException(
          "unknown family '"
              + family
              + "'"
              + (hint.isEmpty() ? "; choose from " + String.join(", ", names) : hint));
    }
    for (OptionSpec option :
        Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      if (!COMMON.contains(name) && !own.contains(name)) {
        throw new InputException(
            name + " does not apply to " + family + ", which takes " + String.join(", ", own));
      }
      if (testBed != null && List.of("--stages", "--alpha", "--beta", "--output").contains(name)) {
        throw new InputException(name + " does not go with --test-bed, which writes every setting");
      }
    }
  }

  private Instance instance() {
    return switch (family) {
      case "knapsack" -> new Knapsack(stages == null ? 7 : stages, hiddenStates, tightness, seed);
      case "investment" -> new Investment(stages == null ? 7 : stages, hiddenStates, seed);
      case "binary" -> new BinaryConstraints(size, values, density, allowed, seed);
      case "five-chances" -> new FiveChances(stages == null ? 2 : stages, alpha, beta, seed);
      default -> new Matching(size, edges == null ? size * size : edges, skew(), seed);
    };
  }

  private Matching.Skew skew() {
    for (Matching.Skew candidate : Matching.Skew.values()) {
      if (candidate.name().equalsIgnoreCase(skew)) {
        return candidate;
      }
    }
    throw new InputException("--skew is '" + skew + "', but must be high, low or any");
  }

  /** The model's text, after writing its network if that is asked for. */
  private String text(Instance instance, Terminal terminal, List<Path> written) {
    if (network == null || !(instance instanceof MarkovInstance markov)) {
      return instance.text();
    }
    if (!NetworkFiles.canWrite(network)) {
      throw new InputException(network + ": a generated network must end in .net or .uai");
    }
    Path file = network.toAbsolutePath().normalize();
    Path model = (output == null ? terminal.resolve("model") : output).toAbsolutePath().normalize();
    if (file.equals(model)) {
      throw new InputException(network + ": the model and its network need different files");
    }
    String name = Objects.requireNonNullElse(model.getParent(), model).relativize(file).toString();
    String text = markov.text(name.replace(file.getFileSystem().getSeparator(), "/"));
    NetworkFiles.write(markov.network(), network);
    written.add(network);
    return text;
  }

  private void writeTestBed(Path directory, List<Path> written) {
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw new InputException(directory + ": cannot be made a directory", e);
    }
    for (FiveChances instance : FiveChances.testBed(seed)) {
      String name = String.format(Locale.ROOT, "%03d.sopl", written.size() + 1);
      write(directory.resolve(name), instance.text(), written);
    }
  }

  private static void write(Path file, String text, List<Path> written) {
    AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    written.add(file);
  }
}

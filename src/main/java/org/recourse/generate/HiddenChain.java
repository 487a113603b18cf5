package org.recourse.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.text.InputException;

/** A hidden state that stays as it is with probability 0.9, and what it emits in each stage. */
final class HiddenChain {
  private static final int MOST_STAGES = 10_000;
  private static final int MOST_STATES = 30;

  /** An observed variable, the prefix of its nodes, and its weights in each hidden state. */
  private record Emission(
      String name, String prefix, List<Integer> values, List<List<Integer>> weights) {
    String table() {
      return Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Odds";
    }
  }

  private final int stages;
  private final int states;
  private final SplittableRandom random;
  private final List<Emission> emissions = new ArrayList<>();

  HiddenChain(int stages, int states, long seed) {
    this.stages = stages;
    this.states = states;
    random = new SplittableRandom(seed);
  }

  static void check(int stages, int states) {
    Parameters.check("the number of stages", stages, 1, MOST_STAGES);
    Parameters.check("the number of hidden states", states, 1, MOST_STATES);
  }

  /** Adds a variable that tends to rise with the hidden state, or to fall. */
  HiddenChain emit(String name, List<Integer> values, boolean rising) {
    List<List<Integer>> weights = new ArrayList<>();
    for (int state = 0; state < states; state++) {
      double lean = (rising ? 1.25 : -1.25) * centred(state, states);
      List<Integer> row = new ArrayList<>();
      for (int i = 0; i < values.size(); i++) {
        double trend = StrictMath.exp(lean * centred(i, values.size()));
        row.add((int) Math.ceil(20 * (0.5 + random.nextDouble()) * trend));
      }
      weights.add(row);
    }
    emissions.add(new Emission(name, name.substring(0, 1), values, weights));
    return this;
  }

  /** The place of an item among its like, from -1 to 1. */
  private static double centred(int item, int count) {
    return count == 1 ? 0 : 2.0 * item / (count - 1) - 1;
  }

  private List<List<Integer>> moves() {
    List<List<Integer>> moves = new ArrayList<>();
    for (int from = 0; from < states; from++) {
      List<Integer> row = new ArrayList<>(Collections.nCopies(states, 1));
      row.set(from, Math.max(1, 9 * (states - 1)));
      moves.add(row);
    }
    return moves;
  }

  /** The random variables over {@code Stage}, written in place or taken from a file. */
  String declarations(@Nullable String file) {
    return file == null ? inPlace() : fromFile(file);
  }

  private String inPlace() {
    StringBuilder text = new StringBuilder("range Mood = 1.." + states + ";\n");
    text.append("float Move[Mood, Mood] = " + moves() + ";\n");
    for (Emission e : emissions) {
      text.append(
          "float " + e.table() + "[Mood, 1.." + e.values.size() + "] = " + e.weights + ";\n");
    }
    text.append(
        "hidden stoch int mood[t in Stage] in Mood ~ t == 1 ? uniform : Move[mood[t-1]];\n");
    for (Emission e : emissions) {
      text.append(
          "stoch int "
              + e.name
              + "[t in Stage] in "
              + e.values
              + " ~ "
              + e.table()
              + "[mood[t]];\n");
    }
    return text.toString();
  }

  private String fromFile(String file) {
    if (file.chars().anyMatch(c -> c == '"' || c == '\n' || (c >= '“' && c <= '„'))) {
      throw new InputException(
          file + ": a model cannot name a file whose name holds a quote or a line break");
    }
    boolean positional = file.toLowerCase(Locale.ROOT).endsWith(".uai");
    StringBuilder text = new StringBuilder("network \"" + file + "\";\n");
    for (int i = 0; i < emissions.size(); i++) {
      Emission e = emissions.get(i);
      String source =
          positional
              ? "\"{"
                  + (emissions.size() + 1)
                  + "*t-"
                  + (emissions.size() - i)
                  + "}\" values "
                  + e.values
              : "\"" + e.prefix + "{t-1}\"";
      text.append("stoch int " + e.name + "[t in Stage] from " + source + ";\n");
    }
    return text.toString();
  }

  Network network() {
    List<Node> nodes = new ArrayList<>();
    List<Factor> tables = new ArrayList<>();
    List<Integer> moods = IntStream.rangeClosed(1, states).boxed().toList();
    for (int t = 0; t < stages; t++) {
      int hidden = nodes.size();
      nodes.add(node("h" + t, moods));
      tables.add(
          t == 0
              ? table(List.of(Collections.nCopies(states, 1)), hidden)
              : table(moves(), hidden - emissions.size() - 1, hidden));
      for (Emission e : emissions) {
        tables.add(table(e.weights, hidden, nodes.size()));
        nodes.add(node(e.prefix + t, e.values));
      }
    }
    return Network.bayesian(nodes, tables);
  }

  private static Node node(String name, List<Integer> values) {
    return new Node(name, values.stream().map(value -> "v" + value).toList());
  }

  private static Factor table(List<List<Integer>> rows, int... scope) {
    double[] probabilities = new double[rows.size() * rows.get(0).size()];
    int next = 0;
    for (List<Integer> row : rows) {
      double total = row.stream().mapToInt(Integer::intValue).sum();
      for (int weight : row) {
        probabilities[next++] = weight / total;
      }
    }
    return new Factor(scope, probabilities);
  }
}

package org.recourse.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.recourse.network.Node;
import org.recourse.text.Decimals;
import org.recourse.text.InputException;
import org.recourse.text.Source;
import org.recourse.text.Spelling;

/**
 * Reads an {@code .lmap} file. Only lines that start with {@code cc$} count. The dialect of Ace 3
 * has a {@code cc$K} line, puts an operator after each weight, and need not name the states.
 */
final class LiteralMapReader {
  private static final int UNSET = -1;

  /** A node as it is read. A state's name may come with its indicator. */
  private static final class Variable {
    final String name;
    final int offset;
    final String[] states;
    final int[] literals;

    Variable(String name, int offset, int size) {
      this.name = name;
      this.offset = offset;
      states = new String[size];
      literals = new int[size];
      Arrays.fill(literals, UNSET);
    }
  }

  private final Source source;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Variable> byName = new HashMap<>();
  private double[] weights = {};
  private boolean counted;
  private boolean hasOperators;
  private boolean logarithmic;

  /** The line that is being read. */
  private int offset;

  private String[] fields = {};

  LiteralMapReader(Source source) {
    this.source = source;
  }

  LiteralMap read() {
    String text = source.text();
    for (; offset < text.length(); offset = source.lineEnd(offset) + 1) {
      String line = text.substring(offset, source.lineEnd(offset)).strip();
      if (line.startsWith("cc$")) {
        fields = line.split("\\$", -1);
        readLine();
      }
    }
    offset = text.stripTrailing().length();
    if (!counted) {
      throw error("this is no literal map: it has no line cc$N");
    }
    for (int literal = 0; literal < weights.length; literal++) {
      if (weights[literal] == UNSET) {
        throw error("the file ends without a weight for literal " + LiteralMap.signed(literal));
      }
    }
    List<Node> nodes = new ArrayList<>();
    int[][] indicators = new int[variables.size()][];
    for (Variable variable : variables) {
      indicators[nodes.size()] = variable.literals;
      nodes.add(node(variable));
    }
    return new LiteralMap(nodes, weights, indicators);
  }

  private void readLine() {
    switch (fields[1]) {
      case "K" -> {
        hasOperators = true;
        if (!field(2).equals("ALWAYS_SUM")) {
          throw error("this circuit was compiled to maximise, so it gives no marginals");
        }
      }
      case "S" -> {
        logarithmic = field(2).equals("LOG_E");
        if (!logarithmic && !field(2).equals("NORMAL")) {
          throw error("expected NORMAL or LOG_E, but found " + Spelling.quote(field(2)));
        }
      }
      case "N" -> readCount();
      case "V" -> readVariable();
      case "I" -> readIndicator();
      case "P", "A", "C" -> readWeight();
      case "T", "t", "v" -> {
        // Tables and counts say nothing that the circuit needs.
      }
      default -> throw error(Spelling.quote("cc$" + fields[1]) + " is no known kind of line");
    }
  }

  private void readCount() {
    if (counted) {
      throw error("the logic variables are counted twice");
    }
    counted = true;
    // Each literal needs a line, so a larger count can only be wrong.
    weights = new double[2 * whole(2, "a count that fits the file", 0, source.text().length())];
    Arrays.fill(weights, UNSET);
  }

  private void readVariable() {
    int size = whole(3, "a number of states", 1, source.text().length());
    Variable variable = new Variable(field(2), offset, size);
    boolean named = fields.length == 4 + size;
    if (!named && fields.length != 4) {
      throw error(
          variable.name + " has " + size + " states, but " + (fields.length - 4) + " names");
    }
    for (int state = 0; state < size; state++) {
      variable.states[state] = named ? fields[4 + state] : Integer.toString(state);
    }
    if (byName.put(variable.name, variable) != null) {
      throw error(variable.name + " is declared twice");
    }
    variables.add(variable);
  }

  private void readIndicator() {
    int literal = readWeight();
    int at = hasOperators ? 5 : 4;
    Variable variable = byName.get(field(at));
    if (variable == null) {
      throw error(Spelling.quote(field(at)) + " is not declared by an earlier line cc$V");
    }
    int last = Math.max(at + 1, fields.length - 1);
    int state = whole(last, "a state of " + variable.name, 0, variable.states.length - 1);
    if (variable.literals[state] != UNSET) {
      throw error("state " + state + " of " + variable.name + " has two indicators");
    }
    variable.literals[state] = literal;
    if (last > at + 1) {
      variable.states[state] = fields[at + 1];
    }
  }

  private int readWeight() {
    if (!counted) {
      throw error("the line cc$N must come before the literals");
    }
    int signed = whole(2, "a literal", -weights.length / 2, weights.length / 2);
    if (signed == 0) {
      throw error("literals count from 1");
    }
    int literal = LiteralMap.literal(signed);
    if (weights[literal] != UNSET) {
      throw error("literal " + signed + " has two weights");
    }
    weights[literal] = weight(field(3));
    return literal;
  }

  private double weight(String word) {
    if (logarithmic && word.equals("-Infinity")) {
      return 0;
    }
    double number = Decimals.parse(word);
    if (!Double.isFinite(number)) {
      throw error(Decimals.complaint(word));
    }
    double weight = logarithmic ? Math.exp(number) : number;
    if (weight < 0) {
      throw error("the weight " + word + " is negative");
    }
    if (logarithmic && (weight < Double.MIN_NORMAL || Double.isInfinite(weight))) {
      throw error("the logarithm " + word + " is past the limits on a weight, -708 and 709");
    }
    return weight;
  }

  private Node node(Variable variable) {
    offset = variable.offset;
    int missing = IntList.indexOf(variable.literals, UNSET);
    if (missing >= 0) {
      throw error("state " + missing + " of " + variable.name + " has no indicator");
    }
    List<String> states = Arrays.asList(variable.states);
    if (new HashSet<>(states).size() < states.size()) {
      throw error("two states of " + variable.name + " have the same name");
    }
    return new Node(variable.name, states);
  }

  private int whole(int place, String what, int least, int most) {
    double value = Decimals.parse(field(place));
    if (!(value >= least && value <= most) || value != Math.rint(value)) {
      throw error("expected " + what + ", but found " + Spelling.quote(field(place)));
    }
    return (int) value;
  }

  private String field(int place) {
    if (place >= fields.length) {
      throw error("this line is cut short");
    }
    return fields[place];
  }

  private InputException error(String message) {
    return source.error(offset, message);
  }
}

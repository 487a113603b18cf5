package org.recourse.importer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.model.RandomVariable;
import org.recourse.model.Rational;
import org.recourse.model.Sum;
import org.recourse.model.Variable;
import org.recourse.network.Factor;
import org.recourse.network.InfluenceDiagram;
import org.recourse.network.Network;
import org.recourse.network.Node;
import org.recourse.network.TopologicalOrder;

/**
 * Makes a model of an influence diagram under perfect recall (Howard and Matheson 1984): a decision
 * knows what it sees, each earlier decision, and all that those knew. Every variable counts as the
 * position of its state.
 */
final class DiagramImporter {
  private final InfluenceDiagram diagram;
  private final Network network;
  private final Expressions expressions = new Expressions();

  /** By node: the timeline, followed by the hidden variables. */
  private final Map<Integer, Variable> variables = new LinkedHashMap<>();

  /** For each node that has a variable, its place among them. */
  private final int[] places;

  /** For each node, how many chance nodes among its children have no variable yet. */
  private final int[] unknownChildren;

  DiagramImporter(InfluenceDiagram diagram) {
    this.diagram = diagram;
    network = diagram.network();
    places = new int[network.nodes().size()];
    unknownChildren = new int[places.length];
    for (Factor table : network.factors()) {
      countChild(table, 1);
    }
  }

  Model model(Consumer<String> warnings) {
    layOutTimeline(warnings);
    List<Variable> timeline = new ArrayList<>(variables.values());
    List<RandomVariable> hidden = new ArrayList<>();
    Sum total = new Sum();
    for (Factor utility : diagram.utilities()) {
      for (int node : utility.scope()) {
        if (!variables.containsKey(node)) {
          hidden.add(addRandom(node, true));
        }
      }
      total.add(Rational.ONE, lookUp(utility));
    }
    Goal goal = new Goal(true, Goal.Measure.EXPECTED, expressions.sum(total), 0);
    return new Model(timeline, hidden, network, List.of(), List.of(), goal);
  }

  private void layOutTimeline(Consumer<String> warnings) {
    int[][] parents = parents();
    int[] ranks = new int[parents.length];
    // For each node, how many decisions there are up to the latest among its ancestors and itself.
    int[] decided = new int[parents.length];
    List<Integer> decisions = new ArrayList<>();
    int rank = 0;
    boolean warned = false;
    for (int node : new TopologicalOrder(parents).order()) {
      ranks[node] = rank++;
      Map<Integer, Integer> news = new TreeMap<>();
      for (int parent : parents[node]) {
        decided[node] = Math.max(decided[node], decided[parent]);
        if (!variables.containsKey(parent)) {
          news.put(ranks[parent], parent);
        }
      }
      if (network.table(node) != null) {
        continue;
      }
      List<Integer> unordered = new ArrayList<>(news.values());
      for (int seen : ObservationOrder.of(network, unordered, unknownChildren)) {
        addRandom(seen, false);
      }
      if (decided[node] < decisions.size() && variables.size() > decisions.size() && !warned) {
        warned = true;
        String earlier = "'" + name(decisions.get(decisions.size() - 1)) + "'";
        String pair = earlier + " and '" + name(node) + "'";
        warnings.accept(
            "no path orders the decisions " + pair + "; " + earlier + " is taken first");
      }
      add(Decision.integer(name(node), 0, size(node) - 1).asInput(node));
      decisions.add(node);
      decided[node] = decisions.size();
    }
  }

  private int[][] parents() {
    int[][] parents = new int[places.length][];
    for (int node = 0; node < parents.length; node++) {
      parents[node] = network.parents(node);
    }
    for (InfluenceDiagram.Choice choice : diagram.choices()) {
      parents[choice.node()] = new int[choice.sees().size()];
      for (int i = 0; i < choice.sees().size(); i++) {
        parents[choice.node()][i] = choice.sees().get(i);
      }
    }
    return parents;
  }

  private RandomVariable addRandom(int index, boolean hidden) {
    Node node = network.nodes().get(index);
    RandomVariable variable = ImportedNetwork.byPosition(node, index, hidden);
    add(variable);
    countChild(Objects.requireNonNull(network.table(index)), -1);
    return variable;
  }

  private void countChild(Factor table, int change) {
    for (int place = 0; place < table.arity() - 1; place++) {
      unknownChildren[table.node(place)] += change;
    }
  }

  private void add(Variable variable) {
    places[variable.node()] = variables.size();
    variables.put(variable.node(), variable);
  }

  /**
   * A table as an element expression. The earliest variable is made the slowest, so that at any
   * time the entries that are still possible lie side by side, and interval bounds are tight.
   */
  private Expr lookUp(Factor table) {
    Map<Integer, Integer> byTime = new TreeMap<>();
    int[] strides = new int[table.arity()];
    for (int i = table.arity() - 1, stride = 1; i >= 0; i--) {
      byTime.put(places[table.node(i)], i);
      strides[i] = stride;
      stride *= size(table.node(i));
    }
    Sum index = new Sum();
    int[] sources = {0};
    for (int i : byTime.values()) {
      int size = size(table.node(i));
      int[] longer = new int[sources.length * size];
      for (int entry = 0; entry < longer.length; entry++) {
        longer[entry] = sources[entry / size] + entry % size * strides[i];
      }
      sources = longer;
      Variable variable = Objects.requireNonNull(variables.get(table.node(i)));
      index.add(Rational.of(table.size() / sources.length), expressions.variable(variable));
    }
    double[] values = new double[sources.length];
    for (int entry = 0; entry < values.length; entry++) {
      values[entry] = table.weight(sources[entry]);
    }
    return ImportedNetwork.select(expressions, expressions.sum(index), values);
  }

  private String name(int node) {
    return network.nodes().get(node).name();
  }

  private int size(int node) {
    return network.nodes().get(node).size();
  }
}

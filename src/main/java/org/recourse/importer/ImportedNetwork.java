package org.recourse.importer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.RandomVariable;
import org.recourse.model.Rational;
import org.recourse.network.Factor;
import org.recourse.network.Network;
import org.recourse.network.Node;

/** The network of an imported problem as it grows. A variable counts as its state's position. */
final class ImportedNetwork {
  private final List<Node> nodes = new ArrayList<>();
  private final List<Factor> tables = new ArrayList<>();

  /** Adds an observed variable whose table has a row for each state of its parent, if any. */
  RandomVariable add(Node node, @Nullable RandomVariable parent, double[] table) {
    int index = nodes.size();
    nodes.add(node);
    tables.add(
        new Factor(parent == null ? new int[] {index} : new int[] {parent.node(), index}, table));
    return byPosition(node, index, false);
  }

  Network network() {
    return Network.bayesian(nodes, tables);
  }

  static RandomVariable byPosition(Node node, int index, boolean hidden) {
    long[] codes = new long[node.size()];
    for (int state = 0; state < codes.length; state++) {
      codes[state] = state;
    }
    return new RandomVariable(node.name(), index, codes, node.states(), hidden);
  }

  /** The value at a position, each value taken as the decimal that it was read from. */
  static Expr select(Expressions expressions, Expr position, double[] values) {
    List<Expr> options = new ArrayList<>(values.length);
    boolean varies = false;
    for (double value : values) {
      options.add(expressions.constant(Rational.ofDecimal(value)));
      varies |= value != values[0];
    }
    return varies ? expressions.element(position, options) : options.get(0);
  }
}

package org.recourse.constraint.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.recourse.model.Expr;
import org.recourse.model.Op;
import org.recourse.model.Rational;
import org.recourse.model.Semantics;

/** A Boolean expression under test, which computes again only what a changed variable reaches. */
final class Condition {
  private final StochasticCsp csp;
  private final List<Expr> nodes;
  private final int[][] args;
  private final Rational[] values;

  /** The positions that it mentions, ascending, and the node of each. */
  private final int[] scope;

  private final int[] variableNodes;

  /** For each node the last place of the scope that it depends on, or -1. */
  private final int[] lastPlaces;

  /** The first place that was set since the last test. */
  private int changed = -1;

  Condition(StochasticCsp csp, Expr root) {
    this.csp = csp;
    nodes = Expr.reachable(List.of(root));
    TreeMap<Integer, Integer> variables = new TreeMap<>();
    args = new int[nodes.size()][];
    for (int node = 0; node < args.length; node++) {
      Expr expr = nodes.get(node);
      args[node] = new int[expr.args().size()];
      Arrays.setAll(args[node], i -> Collections.binarySearch(nodes, expr.arg(i)));
      if (expr.op() == Op.VARIABLE) {
        variables.put(csp.position(expr.variable()), node);
      }
    }
    scope = variables.keySet().stream().mapToInt(Integer::intValue).toArray();
    variableNodes = variables.values().stream().mapToInt(Integer::intValue).toArray();
    values = new Rational[args.length];
    lastPlaces = new int[args.length];
    Arrays.fill(lastPlaces, -1);
    for (int place = 0; place < scope.length; place++) {
      lastPlaces[variableNodes[place]] = place;
    }
    for (int node = 0; node < args.length; node++) {
      for (int arg : args[node]) {
        lastPlaces[node] = Math.max(lastPlaces[node], lastPlaces[arg]);
      }
    }
  }

  int[] scope() {
    return scope;
  }

  void set(int place, int state) {
    values[variableNodes[place]] = Rational.of(csp.value(scope[place], state));
    changed = Math.min(changed, place);
  }

  /** Whether it holds, once every place is set. */
  boolean holds() {
    for (int node = 0; node < args.length; node++) {
      Expr expr = nodes.get(node);
      if (lastPlaces[node] >= changed && expr.op() != Op.VARIABLE) {
        List<Rational> arguments = new ArrayList<>(args[node].length);
        for (int arg : args[node]) {
          arguments.add(values[arg]);
        }
        values[node] = Semantics.apply(expr.op(), arguments, expr.numbers());
      }
    }
    changed = scope.length;
    return values[args.length - 1].signum() != 0;
  }
}

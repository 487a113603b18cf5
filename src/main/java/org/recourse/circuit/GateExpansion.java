package org.recourse.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Spells out the blocks of a contraction tree as single gates. */
final class GateExpansion {
  private final ContractionTree tree;
  private final GateCircuit.Builder gates = new GateCircuit.Builder();

  /** The weight of each logic variable's positive literal. */
  private final List<Double> variables = new ArrayList<>();

  private final Map<Double, Integer> parameters = new HashMap<>();
  private final int[][] indicators;

  GateExpansion(ContractionTree tree) {
    this.tree = tree;
    indicators = new int[tree.nodes().size()][0];
  }

  GateCircuit circuit() {
    int[][] numbers = new int[tree.root() + 1][];
    for (int index = 0; index < numbers.length; index++) {
      Block block = tree.block(index);
      if (block instanceof Block.Products products) {
        numbers[index] = expand(products, numbers[tree.left(index)], numbers[tree.right(index)]);
      } else if (block instanceof Block.Indicators states) {
        numbers[index] = expand(states);
      } else if (block instanceof Block.Constants constants) {
        numbers[index] = expand(constants);
      }
    }
    if (numbers[tree.root()].length == 0) {
      gates.gate(GateCircuit.SUM);
    }
    double[] weights = new double[2 * variables.size()];
    Arrays.fill(weights, 1);
    for (int variable = 1; variable <= variables.size(); variable++) {
      weights[LiteralMap.literal(variable)] = variables.get(variable - 1);
    }
    return new GateCircuit(gates, new LiteralMap(tree.nodes(), weights, indicators));
  }

  private int[] expand(Block.Products block, int[] left, int[] right) {
    int[] numbers = new int[block.size];
    for (int gate = 0, term = 0; gate < block.size; gate++) {
      int first = gates.size();
      for (; term < block.sums.length && block.sums[term] == gate; term++) {
        gates.input(left[block.lefts[term]]).input(right[block.rights[term]]);
        numbers[gate] = gates.gate(GateCircuit.PRODUCT);
      }
      if (numbers[gate] > first) {
        for (int product = first; product <= numbers[gate]; product++) {
          gates.input(product);
        }
        numbers[gate] = gates.gate(GateCircuit.SUM);
      }
    }
    return numbers;
  }

  private int[] expand(Block.Indicators block) {
    int[] numbers = new int[block.size()];
    indicators[block.node()] = new int[block.size()];
    for (int state = 0; state < numbers.length; state++) {
      numbers[state] = leaf(1);
      indicators[block.node()][state] = LiteralMap.literal(variables.size());
    }
    return numbers;
  }

  private int[] expand(Block.Constants block) {
    int[] numbers = new int[block.size()];
    for (int gate = 0; gate < numbers.length; gate++) {
      numbers[gate] = parameters.computeIfAbsent(block.values()[gate], this::leaf);
    }
    return numbers;
  }

  private int leaf(double weight) {
    variables.add(weight);
    return gates.input(LiteralMap.literal(variables.size())).gate(GateCircuit.LITERAL);
  }
}

package org.recourse.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.recourse.network.Node;

/**
 * A circuit whose gates lie in blocks that form a binary tree. Blocks are numbered children first,
 * so a subtree is a range of numbers that ends at its root, and the root of all has at most one
 * gate. Every gate of a block is linear in the indicators of each node below it.
 */
final class ContractionTree extends Circuit {
  /** In place of a block. */
  static final int NONE = -1;

  private final Block[] blocks;
  private final int[] firsts;
  private final int[] parents;
  private final int[] leaves;
  private final boolean[] constant;

  /** Takes over the blocks. */
  ContractionTree(List<Node> nodes, Block root) {
    super(nodes);
    blocks = childrenFirst(root);
    firsts = new int[blocks.length];
    parents = new int[blocks.length];
    constant = new boolean[blocks.length];
    leaves = new int[nodes.size()];
    Arrays.fill(leaves, NONE);
    parents[root()] = NONE;
    for (int block = 0; block < blocks.length; block++) {
      firsts[block] = block;
      constant[block] = blocks[block] instanceof Block.Constants;
      if (blocks[block] instanceof Block.Indicators indicators) {
        leaves[indicators.node()] = block;
      } else if (blocks[block] instanceof Block.Products) {
        firsts[block] = firsts[left(block)];
        parents[left(block)] = block;
        parents[right(block)] = block;
        constant[block] = constant[left(block)] && constant[right(block)];
      }
    }
  }

  /** Lists the blocks, and on the way down drops the gates that only zeros were multiplied by. */
  private static Block[] childrenFirst(Block root) {
    List<Block> blocks = new ArrayList<>();
    Deque<Block> stack = new ArrayDeque<>();
    stack.push(root);
    while (!stack.isEmpty()) {
      Block block = stack.pop();
      blocks.add(block);
      if (block instanceof Block.Products products) {
        dropUnused(products.left, products.lefts);
        dropUnused(products.right, products.rights);
        stack.push(products.left);
        stack.push(products.right);
      }
    }
    Collections.reverse(blocks);
    return blocks.toArray(new Block[0]);
  }

  /** Keeps only the gates of a block that are used, and renumbers them and their uses. */
  private static void dropUnused(Block block, int[] uses) {
    if (!(block instanceof Block.Products products)) {
      return;
    }
    int[] numbers = new int[products.size];
    for (int gate : uses) {
      numbers[gate] = 1;
    }
    int size = 0;
    for (int gate = 0; gate < numbers.length; gate++) {
      numbers[gate] = numbers[gate] == 0 ? NONE : size++;
    }
    if (size == products.size) {
      return;
    }
    for (int use = 0; use < uses.length; use++) {
      uses[use] = numbers[uses[use]];
    }
    int kept = 0;
    for (int term = 0; term < products.sums.length; term++) {
      if (numbers[products.sums[term]] != NONE) {
        products.sums[kept] = numbers[products.sums[term]];
        products.lefts[kept] = products.lefts[term];
        products.rights[kept++] = products.rights[term];
      }
    }
    products.size = size;
    products.sums = Arrays.copyOf(products.sums, kept);
    products.lefts = Arrays.copyOf(products.lefts, kept);
    products.rights = Arrays.copyOf(products.rights, kept);
  }

  int root() {
    return blocks.length - 1;
  }

  Block block(int block) {
    return blocks[block];
  }

  int parent(int block) {
    return parents[block];
  }

  int left(int block) {
    return firsts[block - 1] - 1;
  }

  int right(int block) {
    return block - 1;
  }

  /** The least number in a block's subtree. */
  int first(int block) {
    return firsts[block];
  }

  /** Whether a block is the other or lies above it. */
  boolean holds(int block, int other) {
    return firsts[block] <= other && other <= block;
  }

  /** Whether no indicator lies in or below a block. */
  boolean isConstant(int block) {
    return constant[block];
  }

  /** The block of a node's indicators. */
  int leaf(int node) {
    return leaves[node];
  }

  @Override
  public long edges() {
    long edges = 0;
    for (Block block : blocks) {
      if (block instanceof Block.Products products) {
        int[] sums = products.sums;
        for (int term = 0; term < sums.length; term++) {
          boolean added =
              (term > 0 && sums[term - 1] == sums[term])
                  || (term + 1 < sums.length && sums[term + 1] == sums[term]);
          edges += added ? 3 : 2;
        }
      }
    }
    return edges;
  }

  @Override
  boolean isOpen(int node) {
    return leaves[node] != NONE;
  }

  @Override
  TreeEvaluator evaluator() {
    return new TreeEvaluator(this);
  }

  @Override
  GateCircuit gates() {
    return new GateExpansion(this).circuit();
  }
}

package org.recourse.policy;

import java.io.Serializable;
import java.util.List;
import org.recourse.text.Figures;

/**
 * What to do after each possible history, as an immutable graph in which histories share nodes.
 *
 * <p>A path from the root has one node for each step, in order, and then reaches {@link #END}. The
 * steps are the model's timeline up to its last decision. Nodes are numbered from 0, each after its
 * successors, and all are reachable.
 */
public final class Policy implements Serializable {
  /** Follows the last step. */
  public static final int END = -1;

  /** Follows an observation that cannot occur after any history that leads to the node. */
  public static final int IMPOSSIBLE = -2;

  /** What happens at a step. */
  public enum Kind {
    INTEGER,
    CONTINUOUS,
    OBSERVATION
  }

  /**
   * A variable of the timeline.
   *
   * @param outcomes the label of each state of an observation; for an integer decision, the names
   *     of its values 0, 1, ..., if they have any
   * @param auxiliary whether output for users leaves it out
   */
  public record Step(String name, Kind kind, List<String> outcomes, boolean auxiliary)
      implements Serializable {
    public Step {
      outcomes = List.copyOf(outcomes);
    }

    /** A decision's value for a person, as in "3", "0.25" or "drill (1)". */
    public String text(Number choice) {
      if (choice instanceof Double real) {
        return Figures.of(real);
      }
      long value = choice.longValue();
      boolean named = value >= 0 && value < outcomes.size();
      return named ? outcomes.get((int) value) + " (" + value + ")" : choice.toString();
    }
  }

  private final List<Step> steps;
  private final int root;
  private final int[] starts;

  /** Per node: its step, then a value's two halves and the successor, or one node per outcome. */
  private final int[] cells;

  Policy(List<Step> steps, int root, int[] starts, int[] cells) {
    this.steps = steps;
    this.root = root;
    this.starts = starts;
    this.cells = cells;
  }

  public List<Step> steps() {
    return steps;
  }

  /** The first node, or {@link #END} if the model has no decision. */
  public int root() {
    return root;
  }

  /** The number of nodes. */
  public int size() {
    return starts.length;
  }

  /** The index of the node's step. */
  public int position(int node) {
    return cells[starts[node]];
  }

  /** What a node of an integer decision chooses. */
  public long integer(int node) {
    return (long) cells[starts[node] + 1] << 32 | Integer.toUnsignedLong(cells[starts[node] + 2]);
  }

  /** What a node of a continuous decision chooses. */
  public double continuous(int node) {
    return Double.longBitsToDouble(integer(node));
  }

  /** The node after a decision. */
  public int next(int node) {
    return cells[starts[node] + 3];
  }

  /** The node after an observation has shown this state, or {@link #IMPOSSIBLE}. */
  public int after(int node, int state) {
    return cells[starts[node] + 1 + state];
  }

  /** What a node of a decision chooses: a {@code Long}, or a {@code Double} if it is continuous. */
  public Number choice(int node) {
    if (steps.get(position(node)).kind() == Kind.CONTINUOUS) {
      return continuous(node);
    }
    return integer(node);
  }

  /** The nodes of each step, in ascending order. */
  public int[][] nodesByStep() {
    int[] counts = new int[steps.size()];
    for (int node = 0; node < size(); node++) {
      counts[position(node)]++;
    }
    int[][] nodes = new int[counts.length][];
    for (int position = 0; position < counts.length; position++) {
      nodes[position] = new int[counts[position]];
    }
    for (int node = size() - 1; node >= 0; node--) {
      nodes[position(node)][--counts[position(node)]] = node;
    }
    return nodes;
  }
}

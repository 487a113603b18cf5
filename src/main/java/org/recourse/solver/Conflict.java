package org.recourse.solver;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Why a problem is infeasible: constraints that no policy meets together. */
public final class Conflict {
  /** A constraint as it is written, with all that its {@code forall} stands for. */
  public static final class Member {
    private final String label;
    private final int line;
    private final double threshold;
    private final double bestProbability;

    Member(String label, int line, double threshold, double bestProbability) {
      this.label = label;
      this.line = line;
      this.threshold = threshold;
      this.bestProbability = bestProbability;
    }

    /** Its label, or the empty string. */
    public String label() {
      return label;
    }

    /** Its line in the model, or 0. */
    public int line() {
      return line;
    }

    /** The threshold, if it is a chance constraint. */
    public OptionalDouble threshold() {
      return known(threshold);
    }

    /**
     * For a chance constraint, the probability nearest to the threshold that a policy reaches while
     * it meets all other constraints, or, if none can, the others of the conflict. It is absent if
     * it was not proved in time, or if the threshold lies between probabilities that are reached.
     */
    public OptionalDouble bestProbability() {
      return known(bestProbability);
    }

    private static OptionalDouble known(double value) {
      return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
  }

  private final List<Member> members;
  private final boolean minimal;
  private final Map<String, List<String>> scenario;

  Conflict(List<Member> members, boolean minimal, Map<String, List<String>> scenario) {
    this.members = List.copyOf(members);
    this.minimal = minimal;
    this.scenario = scenario;
  }

  /** The constraints, in the order of their lines. */
  public List<Member> members() {
    return members;
  }

  /** Whether it was proved that the others can be met once any one member is dropped. */
  public boolean isMinimal() {
    return minimal;
  }

  /**
   * Outcomes of random variables under which the members already conflict. With one outcome each,
   * this is a single scenario; where a variable has several, no decision made in ignorance of it
   * suits them all. It is empty if a chance constraint takes part, or if no outcome matters.
   */
  public Map<String, List<String>> scenario() {
    return scenario;
  }
}

package org.recourse.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.policy.Policy;
import org.recourse.text.InputException;

/**
 * A policy, seen from one point in time: what to decide now, and what to wait for next. It is
 * immutable, so every branch can be walked from it.
 */
public final class Plan {
  private final Policy policy;
  private final Map<String, Number> decisions = new LinkedHashMap<>();

  /** The node of the next observation, or {@link Policy#END}. */
  private final int waiting;

  private Plan(Policy policy, int start) {
    this.policy = policy;
    int node = start;
    while (node != Policy.END && step(node).kind() != Policy.Kind.OBSERVATION) {
      Policy.Step step = step(node);
      if (!step.auxiliary()) {
        decisions.put(step.name(), value(step, node));
      }
      node = policy.next(node);
    }
    waiting = node;
  }

  static Plan of(Policy policy) {
    return new Plan(policy, policy.root());
  }

  private Policy.Step step(int node) {
    return policy.steps().get(policy.position(node));
  }

  private Number value(Policy.Step step, int node) {
    if (step.kind() == Policy.Kind.INTEGER) {
      return policy.integer(node);
    }
    return policy.continuous(node);
  }

  /** What to decide now, in order: a {@link Long} for an integer and a {@link Double} otherwise. */
  public Map<String, Number> decisions() {
    return Collections.unmodifiableMap(decisions);
  }

  /** The variable that is observed next; none once the last decision is made. */
  public Optional<String> observation() {
    return waiting == Policy.END ? Optional.empty() : Optional.of(step(waiting).name());
  }

  /** The outcomes of that variable that are possible here. */
  public List<String> outcomes() {
    List<String> labels = waiting == Policy.END ? List.of() : step(waiting).outcomes();
    List<String> possible = new ArrayList<>();
    for (int state = 0; state < labels.size(); state++) {
      if (policy.after(waiting, state) != Policy.IMPOSSIBLE) {
        possible.add(labels.get(state));
      }
    }
    return possible;
  }

  /**
   * The policy once this outcome has been observed.
   *
   * @throws InputException if it is not one of {@link #outcomes}
   */
  public Plan after(String outcome) {
    if (waiting == Policy.END) {
      throw new InputException("the last decision is made, so nothing is left to observe");
    }
    int state = step(waiting).outcomes().indexOf(outcome);
    if (state < 0 || policy.after(waiting, state) == Policy.IMPOSSIBLE) {
      throw new InputException(
          step(waiting).name() + " cannot be " + outcome + " here, only one of " + outcomes());
    }
    return new Plan(policy, policy.after(waiting, state));
  }
}

package org.recourse.policy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.recourse.model.Expr;
import org.recourse.model.Model;
import org.recourse.model.Op;
import org.recourse.model.Variable;

/** Lists of a model's variables: those of the timeline in order, and then the hidden ones. */
final class Variables {
  private Variables() {}

  static List<Variable> all(Model model) {
    List<Variable> variables = new ArrayList<>(model.timeline());
    variables.addAll(model.hidden());
    return variables;
  }

  /** Those that a policy sets or observes, or that the goal or a constraint mentions. */
  static List<Variable> needed(Model model) {
    Set<Variable> needed = new HashSet<>(model.timeline().subList(0, model.horizon()));
    for (Expr node : model.nodes()) {
      if (node.op() == Op.VARIABLE) {
        needed.add(node.variable());
      }
    }
    List<Variable> variables = all(model);
    variables.retainAll(needed);
    return variables;
  }
}

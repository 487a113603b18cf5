package org.recourse.cli;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Decision;
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.solver.Situation;
import org.recourse.solver.Solution;
import org.recourse.text.Figures;

/** A solution as JSON, or for a person: the answer, what to do now, and how it was found. */
final class SolutionView {
  private static final int MOST_DECISIONS = 40;
  private static final int MOST_OUTCOMES = 10;
  private static final int MOST_DECISIONS_PER_OUTCOME = 5;

  private final Solution solution;

  /** Absent if any feasible policy will do, or if the model was never read. */
  private final @Nullable Goal goal;

  private final @Nullable Model model;

  SolutionView(Solution solution, @Nullable Model model) {
    this.solution = solution;
    this.model = model;
    goal = model == null || model.goal().measure() == Goal.Measure.NONE ? null : model.goal();
  }

  JsonObject json() {
    JsonObject json =
        new JsonObject()
            .put("status", solution.status().name().toLowerCase(Locale.ROOT))
            .put("objective", goal == null ? null : solution.objective())
            .put("bound", goal == null ? null : solution.bound())
            .put("gap", goal == null ? null : solution.gap())
            .put("first_stage", solution.firstStage())
            .put("engine", solution.engine())
            .put("nodes", solution.nodes())
            .put("seconds", solution.seconds())
            .put("notes", solution.notes());
    if (solution.conflict().isPresent()) {
      json.put("conflict", new ConflictView(solution.conflict().get()).json());
    }
    return json;
  }

  void print(Terminal terminal) {
    terminal.println(headline());
    for (String note : solution.notes()) {
      terminal.println(note);
    }
    if (solution.policy().isPresent()) {
      printNow(solution.policy().get(), terminal);
      printNext(solution.policy().get(), terminal);
    }
    if (solution.conflict().isPresent()) {
      new ConflictView(solution.conflict().get()).print(terminal);
    }
    terminal.println("\nHow it was found:");
    TextTable how = new TextTable().row("engine", solution.engine());
    if (goal != null && Double.isFinite(solution.bound())) {
      how.row("bound", Figures.of(solution.bound()));
    }
    if (goal != null && Double.isFinite(solution.gap())) {
      how.row("gap", Figures.of(solution.gap(), 2));
    }
    how.row("nodes", Figures.count(solution.nodes()));
    how.row("time", Figures.of(solution.seconds(), 2) + " s").print(terminal);
  }

  private String headline() {
    return switch (solution.status()) {
      case OPTIMAL -> "Optimal: " + value() + ".";
      case FEASIBLE ->
          goal == null
              ? "Feasible: a policy meets all constraints."
              : "Feasible, but not proved optimal: " + value() + ".";
      case INFEASIBLE -> "Infeasible: no policy meets all constraints.";
      case UNKNOWN -> "Unknown: the run stopped with no policy, and no proof that none exists.";
    };
  }

  private String value() {
    String measure = goal == null ? "value" : nameOf(goal.measure());
    return "the " + measure + " is " + Figures.of(solution.objective());
  }

  static String nameOf(Goal.Measure measure) {
    return switch (measure) {
      case NONE -> "value";
      case EXPECTED -> "expected value";
      case PROBABILITY -> "probability";
      case MEAN_DEVIATION -> "mean with its weighted deviation";
      case DOWNSIDE -> "downside";
      case UPSIDE -> "upside";
      case SPREAD -> "spread";
      case CVAR -> "conditional value at risk";
    };
  }

  private void printNow(Situation start, Terminal terminal) {
    Map<String, Number> decisions = start.decisions();
    if (decisions.isEmpty()) {
      if (start.observation().isPresent()) {
        terminal.println("\nDecide nothing until " + start.observation().get() + " is known.");
      }
      return;
    }
    terminal.println("\nDo now:");
    boolean many = decisions.size() > MOST_DECISIONS;
    TextTable table = new TextTable();
    int zeros = 0;
    for (Map.Entry<String, Number> decision : decisions.entrySet()) {
      if (many && decision.getValue().doubleValue() == 0) {
        zeros++;
      } else {
        table.row(decision.getKey(), "= " + text(decision));
      }
    }
    table.print(terminal);
    if (zeros > 0) {
      terminal.println("  Every other decision is 0.");
    }
  }

  /** Shows what follows the first observation, if that fits in a few lines. */
  private void printNext(Situation start, Terminal terminal) {
    if (start.observation().isEmpty() || start.outcomes().size() > MOST_OUTCOMES) {
      return;
    }
    TextTable table = new TextTable();
    for (String outcome : start.outcomes()) {
      Map<String, Number> decisions = start.after(outcome).decisions();
      if (decisions.isEmpty() || decisions.size() > MOST_DECISIONS_PER_OUTCOME) {
        return;
      }
      StringJoiner line = new StringJoiner(", ");
      for (Map.Entry<String, Number> decision : decisions.entrySet()) {
        line.add(decision.getKey() + " = " + text(decision));
      }
      table.row("if it is " + outcome + ":", line.toString());
    }
    terminal.println("\nThen observe " + start.observation().get() + ", and");
    table.print(terminal);
  }

  /** A decision's value, with the name that an influence diagram gives it. */
  private String text(Map.Entry<String, Number> decision) {
    if (decision.getValue() instanceof Double real) {
      return Figures.of(real);
    }
    long value = decision.getValue().longValue();
    String digits = Long.toString(value);
    int node = model == null ? -1 : model.network().indexOf(decision.getKey());
    if (model == null || node < 0) {
      return digits;
    }
    for (Decision known : model.decisions()) {
      if (known.node() == node) {
        String state =
            model.network().nodes().get(node).states().get((int) (value - known.range().min()));
        return state.equals(digits) ? digits : digits + " (" + state + ")";
      }
    }
    return digits;
  }
}

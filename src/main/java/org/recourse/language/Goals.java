package org.recourse.language;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Expr;
import org.recourse.model.Goal;
import org.recourse.model.Goal.Measure;
import org.recourse.model.Rational;
import org.recourse.model.Reduction;
import org.recourse.text.Spelling;

/** Reads the goal and the scenario statement. */
final class Goals {
  private static final List<String> REDUCTIONS = List.of("expected", "top", "sample", "lhs", "DGR");

  private final Evaluator evaluator;
  private final Constraints constraints;

  Goals(Evaluator evaluator, Constraints constraints) {
    this.evaluator = evaluator;
    this.constraints = constraints;
  }

  Goal goal(Program program) {
    Term term = program.objective;
    if (term == null) {
      return new Goal(true, Measure.NONE, evaluator.dag.constant(0), 0);
    }
    Term.Call call = term instanceof Term.Call c ? c : new Term.Call(term.at(), "", List.of());
    Measure measure =
        switch (call.name()) {
          case "prob" -> Measure.PROBABILITY;
          case "mv" -> Measure.MEAN_DEVIATION;
          case "downside" -> Measure.DOWNSIDE;
          case "upside" -> Measure.UPSIDE;
          case "spread" -> Measure.SPREAD;
          case "cvar" -> Measure.CVAR;
          default -> Measure.EXPECTED;
        };
    if (measure.isMean()) {
      evaluator.functions.meansAllowed = true;
      Expr utility = utility(term);
      evaluator.functions.meansAllowed = false;
      return new Goal(program.maximize, measure, utility, 0);
    }
    if (measure != Measure.MEAN_DEVIATION && measure != Measure.CVAR) {
      return new Goal(
          program.maximize,
          measure,
          utility(Functions.argument(call, call.name() + "(profit)")),
          0);
    }
    List<Term> parts =
        Functions.arguments(
            call, 2, measure == Measure.CVAR ? "cvar(profit, 0.95)" : "mv(profit, -0.5)");
    return new Goal(
        program.maximize, measure, utility(parts.get(0)), parameter(measure, parts.get(1)));
  }

  /** No Boolean encloses a utility, so its existence becomes a constraint. */
  private Expr utility(Term term) {
    Scalar utility = evaluator.scalar(term, Scope.EMPTY);
    if (utility.type().equals(Type.LABEL)) {
      throw new Mistake(term.at(), "the goal must be a number, not text");
    }
    if (utility.defined() != null) {
      constraints.require(utility.defined(), "", term.at());
    }
    Expr expr = utility.in(evaluator.dag);
    for (Rational number : expr.numbers()) {
      if (Double.isInfinite(number.doubleValue())) {
        throw new Mistake(term.at(), "overflow: a number in the goal passes the limit of 1e308");
      }
    }
    return expr;
  }

  private double parameter(Measure measure, Term term) {
    Rational value =
        evaluator.number(
            term, Scope.EMPTY, measure == Measure.CVAR ? "the level of cvar" : "the weight of mv");
    if (measure == Measure.CVAR && (value.signum() < 0 || value.doubleValue() >= 1)) {
      throw new Mistake(
          term.at(),
          "the level of cvar is "
              + value
              + ", but must be at least 0 and below 1; for the worst case use downside or upside");
    }
    if (Double.isInfinite(value.doubleValue())) {
      throw new Mistake(term.at(), "overflow: the weight of mv passes the limit of 1e308");
    }
    return value.doubleValue();
  }

  @Nullable Reduction reduction(Program program) {
    Term.Name method = program.reduction;
    if (method == null) {
      return null;
    }
    Reduction.Kind kind = null;
    for (Reduction.Kind candidate : Reduction.Kind.values()) {
      kind = candidate.name().equalsIgnoreCase(method.name()) ? candidate : kind;
    }
    if (kind == null) {
      String hint = Spelling.suggestion(method.name(), REDUCTIONS);
      throw new Mistake(
          method.at(),
          "unknown reduction '"
              + method.name()
              + "'"
              + (hint.isEmpty() ? "; choose from " + String.join(", ", REDUCTIONS) : hint));
    }
    if ((kind == Reduction.Kind.EXPECTED) != (program.scenarios == null)) {
      throw new Mistake(
          method.at(),
          "write scenario "
              + method.name()
              + (program.scenarios == null ? " with a number of scenarios" : " without a number"));
    }
    long count =
        program.scenarios == null
            ? 1
            : evaluator.integer(program.scenarios, Scope.EMPTY, "the number of scenarios");
    if (count < 1 || count > Limits.SCENARIOS) {
      throw new Mistake(
          method.at(),
          count < 1
              ? "the number of scenarios is " + count + ", but must be at least 1"
              : Limits.passed("this reduction", Limits.SCENARIOS, "scenarios"));
    }
    return new Reduction(kind, (int) count);
  }
}

package org.recourse.analysis;

import java.util.List;
import java.util.Locale;
import org.recourse.model.Reduction;
import org.recourse.text.Figures;

/**
 * That an answer is for a reduced model, and how its first stage does on the full distribution when
 * every later decision is made as well as it can be.
 *
 * @param scenarios how many were kept
 * @param value unknown if the check ended without one, or the model has no goal
 */
public record Reduced(Reduction.Kind kind, int scenarios, Check check, Estimate value) {
  /** What the check of the first stage has found. */
  public enum Check {
    /** The full model was solved with the first stage fixed. */
    EXACT,
    /** That solve found a policy of this value, and was stopped before its proof. */
    ATTAINED,
    /** An unbiased estimate from fresh samples. */
    SAMPLED,
    /** An estimate from fresh samples to which later decisions or a risk measure were fitted. */
    BIASED,
    /** No policy with this first stage meets the constraints. */
    INFEASIBLE,
    /** A chance constraint cannot be met on some fresh sample. */
    DOUBTFUL,
    /** There was no policy to check, or no time. */
    NONE
  }

  /** The method as a model writes it. */
  public String method() {
    return kind == Reduction.Kind.DGR ? kind.name() : kind.name().toLowerCase(Locale.ROOT);
  }

  /** The same in sentences. */
  public List<String> notes() {
    return List.of(
        "This answer is for a reduced model: "
            + (kind == Reduction.Kind.EXPECTED
                ? "one scenario of mean values"
                : Figures.count(scenarios, "scenario") + " chosen by " + method())
            + ". Its status, bound and policy hold for no others.",
        finding());
  }

  private String finding() {
    String worth = value.isKnown() ? "is worth " + Figures.of(value.value()) : "is feasible";
    String sampled =
        "On fresh samples its first stage "
            + (value.isKnown()
                ? "is worth "
                    + Figures.of(value.value(), 6)
                    + " +/- "
                    + Figures.of(value.margin(), 2)
                    + " (95% confidence)."
                : "is feasible.");
    return switch (check) {
      case EXACT -> "On the full distribution its first stage " + worth + ".";
      case ATTAINED -> "On the full distribution its first stage " + worth + " or better.";
      case SAMPLED -> sampled;
      case BIASED -> sampled + " That tends to be optimistic, as each sample was optimised for.";
      case INFEASIBLE -> "On the full distribution its first stage is infeasible.";
      case DOUBTFUL -> "On some fresh samples its first stage cannot meet the constraints.";
      case NONE -> "No first stage could be checked on the full distribution.";
    };
  }
}

package org.recourse.search.risk;

import org.jspecify.annotations.Nullable;
import org.recourse.engine.Answer;
import org.recourse.engine.Control;
import org.recourse.engine.Engine;
import org.recourse.engine.Settings;
import org.recourse.engine.Status;
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.model.Rational;
import org.recourse.policy.Evaluation;
import org.recourse.policy.Evaluator;
import org.recourse.policy.Policy;

/**
 * One run on a risk measure. The best mean bounds the measure, and its policy gives a first value;
 * together they leave few {@link Levels} to try. The evaluator values each policy. Values and
 * bounds are of the gain g.
 */
final class RiskSearch {
  /** The slopes that are tried for a deviation, by bisection. */
  private static final int SLOPES = 6;

  private static final Rational TWO = Rational.of(2);

  private final Model model;
  private final Levels levels;
  private final Engine inner;
  private final Settings settings;
  private final Control control;
  private final int sign;
  private @Nullable Policy best;
  private double gain = Double.NEGATIVE_INFINITY;
  private double bound = Double.POSITIVE_INFINITY;
  private long nodes;

  RiskSearch(Model model, Engine inner, Settings settings, Control control) {
    this.model = model;
    this.inner = inner;
    this.settings = settings;
    this.control = control;
    levels = Levels.of(model).orElseThrow();
    sign = model.goal().sign();
  }

  Answer run() {
    Answer last = solve(Levels.mean(model));
    if (last.policy() == null) {
      return last;
    }
    consider(last.policy());
    if (!isOver()) {
      last = model.goal().measure() == Goal.Measure.CVAR ? searchTail() : searchDeviation();
    }
    Answer answer =
        best == null
            ? Answer.unknown(sign * bound, inner.name(), nodes)
            : Answer.of(
                model.goal(), best, sign * gain, sign * bound, settings.gap(), inner.name(), nodes);
    for (String note : last.notes()) {
      answer = answer.withNote(note);
    }
    return answer;
  }

  /**
   * The mean of the worst mass m is the greatest {@code t - E[max(t - g, 0)] / m} (Rockafellar and
   * Uryasev 2000). It is reached at a quantile t, for which {@code cvar <= t} and {@code m * cvar +
   * (1 - m) * t <= E[g]}.
   */
  private Answer searchTail() {
    Rational rest = Rational.ofDecimal(model.goal().parameter());
    Rational weight = Rational.ONE.divide(Rational.ONE.subtract(rest));
    double greatest =
        rest.signum() == 0 ? Double.MAX_VALUE : gain + (bound - gain) / rest.doubleValue();
    Answer answer = solve(levels.judged(gain, greatest, Rational.ZERO, weight));
    if (answer.policy() != null) {
      consider(levels.withoutLevel(answer.policy()));
    }
    return answer;
  }

  /**
   * The goal is {@code E[g - w|g - t| + s(g - t)]} at {@code t = E[g]}, for any slope s. So the
   * greatest value over all policies and levels t bounds it, and is convex in s.
   */
  private Answer searchDeviation() {
    Rational weight = Rational.ofDecimal(Math.abs(model.goal().parameter()));
    double bestMean = bound;
    Rational slope = Rational.ZERO;
    Rational step = weight;
    for (int round = 1; ; round++) {
      Rational middle = Rational.ONE.add(slope);
      Answer answer =
          solve(levels.judged(gain, bestMean, middle.subtract(weight), middle.add(weight)));
      Policy policy = answer.policy();
      if (policy == null) {
        return answer;
      }
      double mean = sign * consider(levels.withoutLevel(policy)).mean();
      if (round == SLOPES || isOver()) {
        return answer;
      }
      step = step.divide(TWO);
      slope = mean > levels.level(policy) ? slope.subtract(step) : slope.add(step);
    }
  }

  private boolean isOver() {
    return control.shouldStop()
        || Answer.gap(gain, bound) <= Math.max(settings.gap(), Answer.ROUNDING);
  }

  /** Solves a model whose optimum bounds the goal. */
  private Answer solve(Model relaxed) {
    Settings finer =
        settings
            .withGap(settings.gap() / 2)
            .withWholePolicy(true)
            .withCutoff(Double.NEGATIVE_INFINITY);
    Answer answer = inner.solve(relaxed, finer, control.silent());
    nodes += answer.nodes();
    if (answer.status() != Status.INFEASIBLE && relaxed.goal().sign() * answer.bound() < bound) {
      bound = relaxed.goal().sign() * answer.bound();
    }
    return answer;
  }

  private Evaluation consider(Policy policy) {
    Evaluation evaluation = Evaluator.evaluate(model, policy);
    if (sign * evaluation.objective() > gain) {
      best = policy;
      gain = sign * evaluation.objective();
    }
    control.report(sign * gain, sign * bound, nodes);
    return evaluation;
  }
}

package org.recourse.model;

import java.io.Serializable;

/**
 * The probability of a Boolean expression, compared with a threshold in 0..1.
 *
 * @param label what the user called it, or empty
 * @param line where it is written, or 0
 */
public record ChanceConstraint(
    Expr condition, Comparison comparison, double threshold, String label, int line)
    implements Serializable {
  /** A probability this near to the threshold counts as equal to it. */
  public static final double TOLERANCE = 1e-9;

  /** How the probability, on the left, must stand to the threshold. */
  public enum Comparison {
    AT_LEAST,
    ABOVE,
    AT_MOST,
    BELOW,
    EQUAL,
    NOT_EQUAL
  }

  public boolean accepts(double probability) {
    boolean equal = Math.abs(probability - threshold) <= TOLERANCE;
    return switch (comparison) {
      case AT_LEAST -> equal || probability > threshold;
      case ABOVE -> !equal && probability > threshold;
      case AT_MOST -> equal || probability < threshold;
      case BELOW -> !equal && probability < threshold;
      case EQUAL -> equal;
      case NOT_EQUAL -> !equal;
    };
  }
}

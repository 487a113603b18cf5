package org.recourse.analysis;

/**
 * A value that may come from a sample.
 *
 * @param margin half the width of its 95% confidence interval: 0 if it is exact, NaN if unknown
 */
public record Estimate(double value, double margin) {
  static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

  /** With fewer draws than this, the series for Student's quantile is too coarse. */
  static final int LEAST_DRAWS = 5;

  private static final double NORMAL_QUANTILE = 1.959964;

  static Estimate exact(double value) {
    return new Estimate(value, 0);
  }

  /** The mean of independent draws, given the share of them that had each value. */
  static Estimate ofMean(double[] values, double[] shares, int draws) {
    double mean = 0;
    for (int i = 0; i < values.length; i++) {
      mean += shares[i] * values[i];
    }
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      variance += shares[i] * (values[i] - mean) * (values[i] - mean);
    }
    return new Estimate(mean, studentQuantile(draws - 1) * Math.sqrt(variance / (draws - 1)));
  }

  /** Fisher's expansion (Abramowitz and Stegun 26.7.5), with its coefficients at 97.5%. */
  private static double studentQuantile(double freedom) {
    return NORMAL_QUANTILE
        + (2.37227 + (2.82250 + (2.55585 + 1.58953 / freedom) / freedom) / freedom) / freedom;
  }

  public boolean isKnown() {
    return !Double.isNaN(value);
  }
}

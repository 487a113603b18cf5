package org.recourse.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a person likes to read them, the same in every locale. */
public final class Figures {
  private static final int DIGITS = 10;
  private static final double LARGEST_PLAIN = 1e15;
  private static final double SMALLEST_PLAIN = 1e-4;

  private Figures() {}

  /** Ten significant digits at most, which hides the noise of rounding. */
  public static String of(double value) {
    return of(value, DIGITS);
  }

  /** At most this many significant digits, though the digits before the point are all kept. */
  public static String of(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "none" : value > 0 ? "infinity" : "-infinity";
    }
    double size = Math.abs(value);
    if (size < LARGEST_PLAIN && (value == Math.rint(value) || size >= Math.pow(10, digits))) {
      return Long.toString(Math.round(value));
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    if (size >= SMALLEST_PLAIN && size < LARGEST_PLAIN) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A share as a percentage of three digits, or of more if it would pass for 100%. */
  public static String percent(double share) {
    return Double.isNaN(share) ? of(share) : of(100 * share, share > 0.999 ? DIGITS : 3) + "%";
  }

  /** A whole number with commas between its thousands. */
  public static String count(long value) {
    StringBuilder text = new StringBuilder(Long.toString(value));
    for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** A count with its noun, as in "1 node" and "2,000 nodes". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }
}

package org.recourse.text;

/** Reads decimal numbers such as {@code -12}, {@code .5}, {@code 2.} and {@code 1E-005}. */
public final class Decimals {
  /** A number of this many digits is exact in a double, as are the powers of ten below. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static final int LONGEST = 2000;

  private Decimals() {}

  /** As {@link #parse(String, int, int)}, for the whole text. */
  public static double parse(String text) {
    return parse(text, 0, text.length());
  }

  /**
   * The nearest double; NaN if the text is no plain decimal, and an infinity if its size is too
   * great or too small for a double. So the result is zero only if the number is.
   */
  public static double parse(String text, int from, int to) {
    int start = afterSign(text, from, to);
    int at = start;
    int point = -1;
    long mantissa = 0;
    boolean zero = true;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        mantissa = mantissa * 10 + (c - '0');
        zero &= c == '0';
      } else if (c == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int digits = at - start - (point < 0 ? 0 : 1);
    if (digits == 0 || to - from > LONGEST || (at < to && !isExponent(text, at, to))) {
      return Double.NaN;
    }
    if (zero) {
      return 0;
    }
    if (at == to && digits <= EXACT_DIGITS) {
      double size = (double) mantissa / POWERS[point < 0 ? 0 : at - point - 1];
      return text.charAt(from) == '-' ? -size : size;
    }
    double value = Double.parseDouble(text.substring(from, to));
    return value == 0 ? Double.POSITIVE_INFINITY : value;
  }

  private static int afterSign(String text, int at, int to) {
    return at < to && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static boolean isExponent(String text, int from, int to) {
    int start = afterSign(text, from + 1, to);
    for (int at = start; at < to; at++) {
      if (text.charAt(at) < '0' || text.charAt(at) > '9') {
        return false;
      }
    }
    return start < to && (text.charAt(from) == 'e' || text.charAt(from) == 'E');
  }

  /** Says why {@link #parse} gives no finite value for this word. */
  public static String complaint(String word) {
    String shown = Spelling.quote(word);
    if (Double.isInfinite(parse(word))) {
      return shown + " is past the limits on a number's size, 5e-324 and 1.7e308";
    }
    boolean comma = Double.isFinite(parse(word.replace(',', '.')));
    return "expected a number, but found " + shown + (comma ? "; write a decimal point" : "");
  }

  /** A short decimal that reads back as this finite double; a whole number has no point. */
  public static String format(double value) {
    return value == Math.rint(value) && Math.abs(value) < POWERS[EXACT_DIGITS]
        ? Long.toString((long) value)
        : Double.toString(value).replace('E', 'e');
  }
}

package org.recourse.text;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell read as a number in the two ways that spreadsheets write one. A way that does not fit
 * gives null; {@code 1,234} fits both, with different values.
 */
record WrittenNumber(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma) {
  private static final int LONGEST = 100;

  /** Sign, currency, digits with their marks, exponent, and a currency or percent sign. */
  private static final Pattern SHAPE =
      Pattern.compile(
          "([-+\u2212\u2013]?)(?:\\p{Sc}\\h?(-?))?([\\d.,][\\d.,'\u2019\\h]*?)([eE][-+]?\\d{1,3})?"
              + "(?:\\h?(%)|\\h?\\p{Sc})?");

  private static final Pattern POINT = digits("\\.", ",");
  private static final Pattern COMMA = digits(",", ".");

  /** Thousands come in groups of three, or of two before the last as in India. */
  private static Pattern digits(String decimalMark, String groupMark) {
    String grouped = "[1-9]\\d{0,2}([" + groupMark + "'\u2019\\h])(?:\\d{3}\\1|\\d{2}\\1)*\\d{3}";
    return Pattern.compile("(?=.*\\d)(?:" + grouped + "|\\d*)(?:" + decimalMark + "\\d*)?");
  }

  static WrittenNumber of(String cell) {
    if (isPlain(cell)) {
      BigDecimal value = new BigDecimal(cell);
      return new WrittenNumber(value, cell.indexOf('.') < 0 ? value : null);
    }
    boolean bracketed = cell.startsWith("(") && cell.endsWith(")");
    Matcher parts = SHAPE.matcher(bracketed ? "-" + cell.substring(1, cell.length() - 1) : cell);
    return cell.length() <= LONGEST && parts.matches()
        ? new WrittenNumber(value(parts, POINT, '.'), value(parts, COMMA, ','))
        : new WrittenNumber(null, null);
  }

  /** Whether it is digits with at most one point, which cannot be a mark between thousands. */
  private static boolean isPlain(String cell) {
    int point = cell.indexOf('.');
    for (int i = 0; i < cell.length(); i++) {
      if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    int decimals = cell.length() - point - 1;
    return decimals > 0 && cell.length() <= LONGEST && (point < 0 || decimals != 3);
  }

  static boolean isNumber(String cell) {
    return of(cell).isNumber();
  }

  private static @Nullable BigDecimal value(Matcher parts, Pattern digits, char decimalMark) {
    if (!digits.matcher(parts.group(3)).matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder();
    for (char c : parts.group(3).toCharArray()) {
      if (c == decimalMark || Character.isDigit(c)) {
        plain.append(c == decimalMark ? '.' : c);
      }
    }
    BigDecimal size =
        new BigDecimal(parts.group(4) == null ? plain.toString() : plain + parts.group(4));
    size = parts.group(5) == null ? size : size.movePointLeft(2);
    boolean negative = !"+".contains(parts.group(1)) || "-".equals(parts.group(2));
    return negative ? size.negate() : size;
  }

  boolean isNumber() {
    return withPoint != null || withComma != null;
  }
}

package org.recourse.network.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recourse.text.CsvTable;

/** A column that may say when each row was recorded: dates, times or a running number. */
final class TimeColumn {
  private static final Set<String> HEADINGS =
      Set.of(
          "",
          "t",
          "date",
          "time",
          "timestamp",
          "datetime",
          "year",
          "quarter",
          "month",
          "week",
          "day",
          "hour",
          "period",
          "stage",
          "index",
          "id");

  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
  private static final Pattern PART = Pattern.compile("\\d{1,15}|\\p{L}+");

  /** Where year, month and day may stand in a date, for each way of writing one. */
  private static final int[][] LAYOUTS = {{0, 1, 2}, {2, 1, 0}, {2, 0, 1}, {1, 0, 2}};

  private final CsvTable table;
  private final int column;

  TimeColumn(CsvTable table, int column) {
    this.table = table;
    this.column = column;
  }

  /**
   * Whether its heading says so, or it counts the rows, or holds a new text with digits in each.
   */
  boolean isTime() {
    if (HEADINGS.contains(table.text(0, column).toLowerCase(Locale.ROOT))) {
      return true;
    }
    Set<String> seen = new HashSet<>();
    boolean stamps = true;
    boolean counts = column == 0;
    for (int row = 1; row < table.height() && (stamps || counts); row++) {
      String cell = table.text(row, column);
      boolean number = table.isNumber(row, column);
      stamps &= !number && cell.chars().anyMatch(Character::isDigit) && seen.add(cell);
      counts &= number && cell.matches("\\d{1,15}");
      if (counts && row > 1) {
        counts = Math.abs(Long.parseLong(cell) - Long.parseLong(table.text(row - 1, column))) == 1;
        counts &= seen.add(cell) && !cell.equals(table.text(1, column));
      }
    }
    return stamps || counts;
  }

  /** Whether time falls from row to row, and rises under no way of reading the dates. */
  boolean isNewestFirst() {
    return runs(-1) && !runs(1);
  }

  /** Whether it holds dates or numbers that are in no order. */
  boolean isUnordered() {
    return parts(1).length >= 3 && !runs(1) && !runs(-1);
  }

  private boolean runs(int direction) {
    for (int[] layout : LAYOUTS) {
      boolean runs = true;
      long[] earlier = moment(1, layout);
      for (int row = 2; row < table.height() && runs; row++) {
        long[] moment = moment(row, layout);
        runs = moment.length > 0 && Arrays.compare(moment, earlier) * direction >= 0;
        earlier = moment;
      }
      if (runs) {
        return true;
      }
    }
    return false;
  }

  /** The parts of a cell from the year down; none if they do not fit the layout. */
  private long[] moment(int row, int[] layout) {
    long[] parts = parts(row);
    long[] moment = parts.clone();
    for (int i = 0; i < Math.min(layout.length, parts.length); i++) {
      if (layout[i] >= parts.length) {
        return new long[0];
      }
      moment[i] = parts[layout[i]];
    }
    return moment.length >= 3 && (moment[1] > 12 || moment[2] > 31) ? new long[0] : moment;
  }

  private long[] parts(int row) {
    List<Long> parts = new ArrayList<>();
    for (Matcher part = PART.matcher(table.text(row, column)); part.find(); ) {
      String word = part.group().toLowerCase(Locale.ROOT);
      if (Character.isDigit(word.charAt(0))) {
        parts.add(Long.parseLong(word));
      } else if (word.length() >= 3 && MONTHS.contains(word.substring(0, 3) + " ")) {
        parts.add(MONTHS.indexOf(word.substring(0, 3) + " ") / 4 + 1L);
      }
    }
    return parts.stream().mapToLong(value -> value).toArray();
  }
}

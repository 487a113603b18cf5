package org.recourse.text;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.recourse.text.CsvRows.Row;

/** Finds the table among the rows of a CSV file: without titles above, totals and notes below. */
final class CsvLayout {
  private static final int MOST_TITLES = 20;

  private final Source source;
  private final List<Row> rows;

  /** The number of cells that most rows have. */
  private final int length;

  CsvLayout(Source source, List<Row> rows) {
    this.source = source;
    this.rows = rows;
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (Row row : rows) {
      int size = row.cells().size();
      usual = counts.merge(size, 1, Integer::sum) >= counts.getOrDefault(usual, 0) ? size : usual;
    }
    length = usual;
  }

  /** The rows of the table. Each row that is left out gets a warning. */
  List<Row> table(Consumer<String> warnings) {
    int to = rows.size();
    while (to > 1 && to > rows.size() - MOST_TITLES && isFooter(to - 1)) {
      to--;
    }
    int from = isOneColumn() ? titlesOfOneColumn(to) : titles(to);
    for (Row row : rows.subList(0, from)) {
      warnings.accept(leftOut(row, "a title"));
    }
    for (Row row : rows.subList(to, rows.size())) {
      warnings.accept(leftOut(row, "a total or a note"));
    }
    List<Row> table = rows.subList(from, to);
    int heading = table.get(0).cells().size();
    for (Row row : table) {
      if (row.extent() > heading) {
        String counts =
            row.extent() + " cells, but line " + table.get(0).line() + " has " + heading;
        throw source.error(
            source.lineStart(row.line()),
            "this row has " + counts + "; a cell that holds the separator needs quotes");
      }
    }
    return table;
  }

  private String leftOut(Row row, String what) {
    String start = Spelling.quote(row.cells().get(0));
    return source.name() + ":" + row.line() + ": " + start + " is left out as " + what;
  }

  private boolean isOneColumn() {
    return rows.get(rows.size() / 2).extent() == 1 && rows.stream().allMatch(r -> r.extent() == 1);
  }

  private boolean isFooter(int index) {
    Row row = rows.get(index);
    String first = row.cells().get(0).toLowerCase(Locale.ROOT).replace(":", "");
    if (length == 1) {
      return row.afterGap() && isText(first) && !isText(rows.get(index - 1).cells().get(0));
    }
    return List.of("total", "totals", "grand total", "sum").contains(first)
        || (row.extent() == 1 && isText(first) && (row.afterGap() || row.cells().size() == 1));
  }

  /** A title starts with text, and is alone in its row or stands with others above an empty row. */
  private int titles(int end) {
    int titles = 0;
    for (int i = 0; i < Math.min(MOST_TITLES, end - 1) && isText(rows.get(i).cells().get(0)); i++) {
      Row row = rows.get(i);
      int below = Math.max(rows.get(i + 1).extent(), rows.get(end - 1).extent());
      boolean comment = row.cells().get(0).startsWith("# ");
      if (row.extent() >= below && row.cells().size() == length && !comment) {
        break;
      }
      boolean alone = row.extent() == 1 || comment;
      if ((alone && titles == i) || (rows.get(i + 1).afterGap() && !hasNumber(rows.get(i + 1)))) {
        titles = i + 1;
      }
    }
    return titles;
  }

  /**
   * Above numbers, all text but the last row is a title; above text, what an early gap sets off.
   */
  private int titlesOfOneColumn(int end) {
    int texts = 0;
    int lastText = 0;
    int gaps = 0;
    int lastGap = 0;
    for (int i = 0; i < end; i++) {
      if (isText(rows.get(i).cells().get(0))) {
        texts++;
        lastText = i;
      }
      if (i > 0 && rows.get(i).afterGap()) {
        gaps++;
        lastGap = i;
      }
    }
    if (texts == lastText + 1 && texts < Math.min(end, MOST_TITLES)) {
      return lastText;
    }
    return texts == end && gaps == 1 && lastGap == 1 && isUnique(1, end) ? 1 : 0;
  }

  /** A heading does not come again among its column's values. */
  private boolean isUnique(int index, int end) {
    String heading = rows.get(index).cells().get(0);
    return rows.subList(index + 1, end).stream().noneMatch(r -> r.cells().get(0).equals(heading));
  }

  private static boolean hasNumber(Row row) {
    return row.cells().stream().anyMatch(WrittenNumber::isNumber);
  }

  private static boolean isText(String cell) {
    return !CsvTable.isMissing(cell) && !WrittenNumber.isNumber(cell);
  }
}

package org.recourse.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Splits a CSV text into rows of trimmed cells, at the separator that fits it best. */
final class CsvRows {
  /**
   * A row that is not empty.
   *
   * @param afterGap whether an empty row comes before it
   */
  record Row(int line, List<String> cells, boolean afterGap) {
    /** The number of cells up to the last that holds something. */
    int extent() {
      int extent = cells.size();
      while (extent > 0 && cells.get(extent - 1).isEmpty()) {
        extent--;
      }
      return extent;
    }
  }

  /** Stands for no separator: the text never holds this character. */
  static final char NONE = 0;

  /** From the least to the most likely to occur inside a cell. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int SAMPLE = 200;
  private static final Limit CELLS = new Limit(20_000_000, 400, "cells");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?[\\d.]+(,\\d+)?");

  private final Source source;
  private final String text;
  private final char separator;

  CsvRows(Source source) {
    this.source = source;
    // Spreadsheets take the separator from a first line such as "sep=;".
    boolean stated = source.lineEnd(0) == 5 && source.text().regionMatches(true, 0, "sep=", 0, 4);
    stated = stated && SEPARATORS.contains(source.text().charAt(4));
    text = stated ? source.text().substring(5) : source.text();
    separator = stated ? source.text().charAt(4) : bestSeparator();
  }

  char separator() {
    return separator;
  }

  List<Row> all() {
    List<Row> rows = new ArrayList<>();
    int faultyLine = split(separator, Integer.MAX_VALUE, rows);
    if (faultyLine > 0) {
      throw source.error(
          source.lineStart(faultyLine),
          "this row has a quote that is not closed at the end of its cell, or passes the limit of"
              + " 16,384 cells");
    }
    return rows;
  }

  /** The separator that gives the most rows one length of two or more, if that is half of them. */
  private char bestSeparator() {
    char best = NONE;
    int bestCount = 0;
    for (char candidate : SEPARATORS) {
      List<Row> rows = new ArrayList<>();
      if (split(candidate, SAMPLE, rows) == 0 && rows.isEmpty()) {
        return candidate;
      }
      Map<Integer, Integer> counts = new HashMap<>();
      int most = 0;
      for (Row row : rows) {
        if (row.cells.size() > 1) {
          most = Math.max(most, counts.merge(row.cells.size(), 1, Integer::sum));
        }
      }
      if (most > bestCount && 2 * most >= rows.size()) {
        best = candidate == ',' && isColumnOfDecimals(rows) ? best : candidate;
        bestCount = most;
      }
    }
    return best;
  }

  /** Whether one heading stands directly above numbers whose commas are decimal marks. */
  private static boolean isColumnOfDecimals(List<Row> rows) {
    int first = rows.size();
    while (first > 0
        && DECIMAL_COMMA.matcher(String.join(",", rows.get(first - 1).cells)).matches()) {
      first--;
    }
    return first > 0 && first < rows.size() && rows.get(first - 1).cells.size() == 1;
  }

  /** Adds up to {@code most} rows, and gives the line at which splitting failed, or 0. */
  private int split(char at, int most, List<Row> rows) {
    long cells = 0;
    int nextLine = 1;
    boolean gap = false;
    CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(at)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(at != '\t')
            .ofCsvRecord(text);
    try {
      for (CsvRecord record : reader) {
        int line = (int) record.getStartingLineNumber();
        nextLine = line + 1;
        List<String> trimmed = new ArrayList<>();
        for (String field : record.getFields()) {
          trimmed.add(trim(field));
        }
        Row row = new Row(line, trimmed, gap);
        gap = row.extent() == 0;
        if (!gap) {
          rows.add(row);
          cells += trimmed.size();
        }
        if (cells > CELLS.most()) {
          throw new InputException(CELLS.passed(source.name() + ": the table"));
        }
        if (rows.size() == most) {
          break;
        }
      }
      return 0;
    } catch (CsvParseException e) {
      return nextLine;
    }
  }

  private static String trim(String field) {
    int from = 0;
    int to = field.length();
    while (from < to && isInvisible(field.charAt(from))) {
      from++;
    }
    while (from < to && isInvisible(field.charAt(to - 1))) {
      to--;
    }
    return field.substring(from, to).replace('\u00A0', ' ');
  }

  private static boolean isInvisible(char c) {
    return Tokens.isBlank(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }
}

package org.recourse.bench;

import java.util.StringJoiner;
import org.recourse.text.Figures;

/** A Markdown table that is printed row by row, so that a long experiment shows its progress. */
final class Table {
  Table(String... headings) {
    System.out.println();
    row((Object[]) headings);
    System.out.println("|" + " --- |".repeat(headings.length));
  }

  /** A {@code double} gets three digits and a {@code long} gets commas; the rest is its text. */
  void row(Object... cells) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (Object cell : cells) {
      if (cell instanceof Double real) {
        line.add(Figures.of(real, 3));
      } else if (cell instanceof Long count) {
        line.add(Figures.count(count));
      } else {
        line.add(String.valueOf(cell));
      }
    }
    System.out.println(line);
  }
}

package org.recourse.cli;

import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns, for a person to read. */
final class TextTable {
  private final List<String[]> rows = new ArrayList<>();

  TextTable row(String... cells) {
    rows.add(cells);
    return this;
  }

  /** Prints the rows, each indented by two spaces. */
  void print(Terminal terminal) {
    List<Integer> widths = new ArrayList<>();
    for (String[] row : rows) {
      // A row's last cell is never padded, so it may be long without widening its column.
      for (int i = 0; i < row.length - 1; i++) {
        if (i == widths.size()) {
          widths.add(0);
        }
        widths.set(i, Math.max(widths.get(i), row[i].length()));
      }
    }
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        if (i < row.length - 1 && widths.get(i) == 0) {
          continue; // The whole column is empty.
        }
        line.append("  ").append(row[i]);
        if (i < row.length - 1) {
          line.append(" ".repeat(widths.get(i) - row[i].length()));
        }
      }
      terminal.println(line.toString().stripTrailing());
    }
  }
}

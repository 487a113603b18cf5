package org.recourse.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV in UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe first. */
public final class CsvOutput {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private final Writer out;

  public CsvOutput(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  public void row(List<String> cells) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      out.write(i == 0 ? "" : ",");
      out.write(cell(cells.get(i)));
    }
    out.write('\n');
  }

  public void flush() throws IOException {
    out.flush();
  }

  /** The text of a cell that {@link #row} may have guarded. */
  static String unguarded(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean isFormula(String text) {
    String visible = text.stripLeading();
    return !visible.isEmpty()
        && "=+-@".indexOf(visible.charAt(0)) >= 0
        && !NUMBER.matcher(text).matches();
  }

  private static String cell(String text) {
    String guarded = isFormula(text) ? "'" + text : text;
    for (int i = 0; i < text.length(); i++) {
      if (",;\"\t\n\r".indexOf(text.charAt(i)) >= 0) {
        return '"' + guarded.replace("\"", "\"\"") + '"';
      }
    }
    return guarded;
  }
}

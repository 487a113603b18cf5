package org.recourse.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recourse.text.InputException;
import org.recourse.text.Source;

/** Numbers the characters of all sources in one run, so that a place is a single {@code int}. */
final class Places {
  private final List<Source> sources = new ArrayList<>();
  private final List<Integer> starts = new ArrayList<>();
  private final int[] modelLines;
  private int end;

  /** The model's first character has place 0. */
  Places(Source model) {
    add(model);
    String text = model.text();
    int[] lines = new int[16];
    int count = 1;
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      if (count == lines.length) {
        lines = Arrays.copyOf(lines, 2 * count);
      }
      lines[count++] = i + 1;
    }
    modelLines = Arrays.copyOf(lines, count);
  }

  /** Gives the place of the source's first character. */
  int add(Source source) {
    if ((long) end + source.text().length() > Limits.TEXT) {
      throw new InputException(
          source.name()
              + ": "
              + Limits.passed("the model with its data", Limits.TEXT, "characters"));
    }
    int start = end;
    sources.add(source);
    starts.add(start);
    end += source.text().length() + 1;
    return start;
  }

  /** The line, counted from 1, of a place in the model. */
  int line(int at) {
    int found = Arrays.binarySearch(modelLines, at);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The message with its file, line and column, and the line with a caret. */
  String describe(int at, String message) {
    int i = sources.size() - 1;
    while (starts.get(i) > at) {
      i--;
    }
    return sources.get(i).describe(at - starts.get(i), message);
  }
}

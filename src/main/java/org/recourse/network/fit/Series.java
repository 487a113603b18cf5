package org.recourse.network.fit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.recourse.text.CsvTable;
import org.recourse.text.Spelling;

/** One observed quantity: the levels that it takes, and its level at each time, oldest first. */
public final class Series {
  /** In place of a level: nothing was recorded. */
  static final int MISSING = -1;

  /** The most levels that a series may have. */
  public static final int LEVEL_LIMIT = 1000;

  private final String name;
  private final List<String> levels;
  private final int[] observations;

  Series(String name, List<String> levels, int[] observations) {
    this.name = name;
    this.levels = List.copyOf(levels);
    this.observations = observations;
  }

  /** Reads a column in the order of {@code rows}; numbers are grouped into {@code most} levels. */
  static Series read(
      CsvTable table, int column, int[] rows, String name, int most, Consumer<String> warnings) {
    int numbers = 0;
    int texts = 0;
    for (int row : rows) {
      if (table.isNumber(row, column)) {
        numbers++;
      } else if (!table.isMissing(row, column)) {
        texts++;
      }
    }
    if (numbers + texts == 0) {
      throw table.error(0, column, Spelling.quote(name) + " has no values");
    }
    if (numbers + texts < rows.length) {
      int missing = rows.length - numbers - texts;
      warnings.accept(Spelling.quote(name) + " has no value in " + missing + " of its rows");
    }
    return numbers > texts
        ? ofNumbers(table, column, rows, name, most, warnings)
        : ofLabels(table, column, rows, name, warnings);
  }

  private static Series ofLabels(
      CsvTable table, int column, int[] rows, String name, Consumer<String> warnings) {
    Set<String> misspelt = new HashSet<>();
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int row : rows) {
      String label = table.text(row, column);
      if (table.isMissing(row, column)) {
        continue;
      }
      String usual = spellings.computeIfAbsent(label, first -> first);
      if (!usual.equals(label) && misspelt.add(usual)) {
        warnings.accept(Spelling.quote(label) + " is read as " + Spelling.quote(usual));
      }
      if (spellings.size() > LEVEL_LIMIT) {
        throw table.error(
            row, column, "it passes the limit of " + LEVEL_LIMIT + " different labels");
      }
    }
    Map<String, Integer> levels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String label : spellings.keySet()) {
      levels.put(label, levels.size());
    }
    int[] observations = new int[rows.length];
    for (int t = 0; t < rows.length; t++) {
      observations[t] = levels.getOrDefault(table.text(rows[t], column), MISSING);
    }
    return new Series(name, new ArrayList<>(levels.keySet()), observations);
  }

  private static Series ofNumbers(
      CsvTable table, int column, int[] rows, String name, int most, Consumer<String> warnings) {
    BigDecimal[] values = new BigDecimal[rows.length];
    SortedMap<BigDecimal, Integer> counts = new TreeMap<>();
    for (int t = 0; t < rows.length; t++) {
      if (!table.isMissing(rows[t], column)) {
        values[t] = table.number(rows[t], column).stripTrailingZeros();
        counts.merge(values[t], 1, Integer::sum);
      }
    }
    List<String> levels = new ArrayList<>();
    Map<BigDecimal, Integer> levelOf = new HashMap<>();
    for (List<BigDecimal> group : groups(counts, most)) {
      for (BigDecimal value : group) {
        levelOf.put(value, levels.size());
      }
      levels.add(mean(group, counts).stripTrailingZeros().toPlainString());
    }
    if (levels.size() < counts.size()) {
      String range =
          " from " + counts.firstKey().toPlainString() + " to " + counts.lastKey().toPlainString();
      warnings.accept(
          Spelling.quote(name)
              + " has "
              + counts.size()
              + " different values"
              + range
              + ", which were grouped into "
              + levels.size()
              + "; --levels keeps more");
    }
    int[] observations = new int[rows.length];
    for (int t = 0; t < rows.length; t++) {
      observations[t] = levelOf.getOrDefault(values[t], MISSING);
    }
    return new Series(name, levels, observations);
  }

  /** Runs of neighbouring values, each holding about an equal share of the observations left. */
  private static List<List<BigDecimal>> groups(SortedMap<BigDecimal, Integer> counts, int most) {
    List<List<BigDecimal>> groups = new ArrayList<>();
    List<BigDecimal> open = new ArrayList<>();
    long left = counts.values().stream().mapToLong(count -> count).sum();
    int valuesLeft = counts.size();
    long held = 0;
    for (Map.Entry<BigDecimal, Integer> value : counts.entrySet()) {
      open.add(value.getKey());
      held += value.getValue();
      int groupsLeft = most - groups.size();
      if (held * groupsLeft >= left || valuesLeft <= groupsLeft) {
        groups.add(open);
        open = new ArrayList<>();
        left -= held;
        held = 0;
      }
      valuesLeft--;
    }
    return groups;
  }

  /** The mean, with no more decimals than the values have, so that whole numbers stay whole. */
  private static BigDecimal mean(List<BigDecimal> group, Map<BigDecimal, Integer> counts) {
    BigDecimal total = BigDecimal.ZERO;
    BigDecimal count = BigDecimal.ZERO;
    int decimals = 0;
    for (BigDecimal value : group) {
      BigDecimal times = BigDecimal.valueOf(counts.getOrDefault(value, 0));
      total = total.add(value.multiply(times));
      count = count.add(times);
      decimals = Math.max(decimals, value.scale());
    }
    return total.divide(count, decimals, RoundingMode.HALF_EVEN);
  }

  /** A name of letters, digits and underscores. */
  public String name() {
    return name;
  }

  /** Numbers in rising order, or labels in alphabetical order. */
  public List<String> levels() {
    return levels;
  }

  int length() {
    return observations.length;
  }

  int at(int time) {
    return observations[time];
  }
}

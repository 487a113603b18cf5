package org.recourse.policy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How users write the outcomes of an observation: by label, by value, or as #2 for the second. */
public final class Outcomes {
  private static final int LISTED = 12;
  private static final int LONGEST_NUMBER = 100;

  private Outcomes() {}

  /** A text for each outcome that means no other: the labels, or positions if labels repeat. */
  static List<String> names(List<String> labels) {
    if (new HashSet<>(labels).size() == labels.size()) {
      return labels;
    }
    List<String> positions = new ArrayList<>();
    while (positions.size() < labels.size()) {
      positions.add("#" + (positions.size() + 1));
    }
    return positions;
  }

  /** The outcomes that a text may mean, by the strictest reading that finds any. */
  static List<Integer> matching(List<String> labels, String text) {
    BigDecimal value = number(text);
    List<Integer> found = new ArrayList<>();
    for (int reading = 0; reading < 4 && found.isEmpty(); reading++) {
      for (int i = 0; i < labels.size(); i++) {
        boolean matches =
            switch (reading) {
              case 0 -> labels.get(i).equals(text);
              case 1 -> text.equals("#" + (i + 1));
              case 2 -> labels.get(i).strip().equalsIgnoreCase(text.strip());
              default -> value != null && isWorth(labels.get(i), value);
            };
        if (matches) {
          found.add(i);
        }
      }
    }
    return found;
  }

  /** Why a text that matches none or several of the outcomes is refused. */
  static String problem(String name, List<String> labels, String text) {
    List<String> positions = new ArrayList<>();
    for (int outcome : matching(labels, text)) {
      positions.add("#" + (outcome + 1));
    }
    return positions.isEmpty()
        ? "'" + text + "' is not an outcome of " + name + ", which can be " + list(labels)
        : "several outcomes of " + name + " are '" + text + "'; write " + list(positions);
  }

  /** As in "1, 2 or 3"; a long list loses its middle. */
  public static String list(List<String> names) {
    return list(names, " or ");
  }

  static String list(List<String> names, String conjunction) {
    int last = names.size() - 1;
    if (last < 1) {
      return last < 0 ? "nothing" : names.get(0);
    }
    String start = String.join(", ", names.subList(0, Math.min(last, LISTED)));
    return start + (last > LISTED ? ", ..." : "") + conjunction + names.get(last);
  }

  /** A network writes the number 15 as v15, and -5 as v_5. */
  private static boolean isWorth(String label, BigDecimal value) {
    boolean prefixed = label.startsWith("v");
    BigDecimal own = number(prefixed ? label.substring(1).replace('_', '-') : label);
    return own != null && own.compareTo(value) == 0;
  }

  private static @Nullable BigDecimal number(String text) {
    try {
      return text.length() > LONGEST_NUMBER ? null : new BigDecimal(text.strip().replace('−', '-'));
    } catch (NumberFormatException e) {
      return null;
    }
  }
}

package org.recourse.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recourse.text.Spelling;

/** The names of an SMPS problem's rows, columns, periods or scenarios, in the order of the file. */
final class Names {
  private final String noun;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();

  Names(String noun) {
    this.noun = noun;
  }

  /** Adds the name in a field, which must be new, and gives its index. */
  int add(Card card, int field) {
    if (indices.put(card.field(field), names.size()) != null) {
      throw card.error(field, "the " + noun + " " + card.quoted(field) + " is declared twice");
    }
    names.add(card.field(field));
    return names.size() - 1;
  }

  boolean contains(String name) {
    return indices.containsKey(name);
  }

  /** The index of the name in a field, which must be known. */
  int find(Card card, int field) {
    Integer index = indices.get(card.field(field));
    if (index == null) {
      String suggestion = Spelling.suggestion(card.field(field), names);
      throw card.error(field, "there is no " + noun + " " + card.quoted(field) + suggestion);
    }
    return index;
  }

  String get(int index) {
    return names.get(index);
  }

  int size() {
    return names.size();
  }
}

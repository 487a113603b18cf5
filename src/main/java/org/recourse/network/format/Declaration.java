package org.recourse.network.format;

import java.util.List;

/** A node as a file declares it, at an offset of the file. A utility has no states. */
record Declaration(String name, Kind kind, List<String> states, int offset) {
  enum Kind {
    CHANCE,
    DECISION,
    UTILITY
  }

  @Override
  public String toString() {
    return subject(name);
  }

  /** How a message names a node. */
  static String subject(String name) {
    return "node '" + name + "'";
  }
}

package org.recourse.network.format;

/** How the entries of a conditional table in a UAI file are ordered. */
public enum UaiOrder {
  /** As {@link #STANDARD}, with a warning if the file looks as if aGrUM wrote it. */
  UNSTATED,
  /** The last variable of a scope is fastest. */
  STANDARD,
  /** The child is fastest, then the first parent, then the second, and so on. */
  AGRUM
}

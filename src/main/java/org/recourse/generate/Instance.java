package org.recourse.generate;

/** One member of a random family. */
public sealed interface Instance permits MarkovInstance, BinaryConstraints, FiveChances, Matching {
  /** A model that needs no other file. */
  String text();
}

package org.recourse.network.format;

/** The sizes past which a network file is refused. */
final class Limits {
  static final int NODES = 2_000_000;
  static final int STATES = 1_000_000;
  static final int ENTRIES = 100_000_000;
  static final int XML_DEPTH = 100;

  /** The heap that one entry may need: itself, and its copies while it is read and used. */
  private static final int BYTES_PER_ENTRY = 32;

  private Limits() {}

  /** The most entries in all tables of a file, which a small heap lowers. */
  static int entries() {
    return (int) Math.min(ENTRIES, Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY);
  }
}

package org.recourse.importer;

import org.jspecify.annotations.Nullable;

/** One number of a linear program, by its place. An index that does not apply is -1. */
record Datum(Kind kind, int row, int column) {
  enum Kind {
    COEFFICIENT,
    RIGHT_SIDE,
    RANGE,
    LOWER,
    UPPER
  }

  static Datum ofRow(Kind kind, int row) {
    return new Datum(kind, row, -1);
  }

  static Datum ofColumn(Kind kind, int column) {
    return new Datum(kind, -1, column);
  }

  /** Spreads the entries of a matrix, which the generated hash would pile up. */
  @Override
  public int hashCode() {
    return (row * 0x9E3779B1 + column) * 0x9E3779B1 + kind.name().hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Datum that
        && kind == that.kind
        && row == that.row
        && column == that.column;
  }
}

package org.recourse.language;

import org.recourse.model.Rational;

/**
 * The integers {@code low..high}, or the members of an enum. Each evaluation of {@code ..} makes a
 * new one, so two equal ranges of different names can be told apart.
 */
final class IndexSet implements Value.Row {
  final long low;
  final long high;
  final Type type;

  IndexSet(long low, long high) {
    this.low = low;
    this.high = high;
    type = Type.INT;
  }

  IndexSet(Type enumeration) {
    low = 1;
    high = enumeration.members.size();
    type = enumeration;
  }

  long count() {
    return Math.max(0, high - low + 1);
  }

  @Override
  public IndexSet indices() {
    return type.isEnum() ? this : new IndexSet(1, count());
  }

  @Override
  public Scalar get(int position) {
    return Scalar.of(type, Rational.of(low + position));
  }

  /** How the member at a position is written. */
  String spell(int position) {
    return type.isEnum() ? type.members.get(position) : Long.toString(low + position);
  }

  @Override
  public String noun() {
    return (type.isEnum() ? "the enum " : "the range ") + this;
  }

  @Override
  public String toString() {
    return type.isEnum() ? type.name : low + ".." + high;
  }
}

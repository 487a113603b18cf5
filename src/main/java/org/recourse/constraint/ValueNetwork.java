package org.recourse.constraint;

import java.util.Arrays;
import java.util.List;
import org.recourse.model.Expr;
import org.recourse.model.Op;
import org.recourse.model.Rational;

/**
 * An {@code alldifferent}, {@code cardinality} or {@code same} constraint as a flow problem. Each
 * argument sends one unit to the value that it takes, or in the second half of {@code same} draws
 * one from it, and each value must end up with a net amount between two capacities.
 */
public final class ValueNetwork {
  private final int senders;
  private final long[] values;
  private final int[] lows;
  private final int[] highs;

  /**
   * Builds the network of a node for which {@link #describes} holds.
   *
   * @param known the values to tell apart, in any order; all others share one more place, the last
   */
  public ValueNetwork(Expr global, long[] known) {
    int arity = global.args().size();
    List<Rational> triples = global.numbers();
    long[] all = Arrays.copyOf(known, known.length + triples.size() / 3);
    for (int i = 0; i < triples.size(); i += 3) {
      all[known.length + i / 3] = Translation.clamp(triples.get(i));
    }
    values = Store.distinct(all);
    senders = global.op() == Op.SAME ? arity / 2 : arity;
    lows = new int[values.length + 1];
    highs = new int[values.length + 1];
    if (global.op() != Op.SAME) {
      Arrays.fill(highs, global.op() == Op.ALL_DIFFERENT ? 1 : arity);
      highs[values.length] = arity;
    }
    for (int i = 0; i < triples.size(); i += 3) {
      int place = placeOf(Translation.clamp(triples.get(i)));
      long low = Translation.clamp(triples.get(i + 1).ceiling());
      long high = Translation.clamp(triples.get(i + 2).floor());
      lows[place] = (int) Math.max(lows[place], Math.min(low, arity + 1L));
      highs[place] = (int) Math.min(highs[place], Math.max(high, -1));
    }
  }

  public static boolean describes(Expr node) {
    return node.op() == Op.ALL_DIFFERENT || node.op() == Op.CARDINALITY || node.op() == Op.SAME;
  }

  /** 1 if the argument sends a unit, and -1 if it draws one. */
  public int side(int arg) {
    return arg < senders ? 1 : -1;
  }

  /** The number of places: one for each known value, in rising order, and one for all others. */
  public int places() {
    return lows.length;
  }

  public int placeOf(long value) {
    int place = Arrays.binarySearch(values, value);
    return place >= 0 ? place : values.length;
  }

  public int low(int place) {
    return lows[place];
  }

  public int high(int place) {
    return highs[place];
  }

  long[] values() {
    return values;
  }
}

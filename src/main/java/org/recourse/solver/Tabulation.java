package org.recourse.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.recourse.model.Expr;
import org.recourse.model.Range;
import org.recourse.model.Rational;
import org.recourse.text.Figures;
import org.recourse.text.InputException;

/**
 * Lists the tuples that a user's propagator allows, by propagating and halving domains. As a table,
 * the constraint is understood by every engine, by the caches and by the evaluator.
 */
final class Tabulation {
  private static final int MOST_VALUES = 1 << 16;
  private static final int MOST_CELLS = 4_000_000;
  private static final int MOST_CALLS = 20_000_000;

  private final String label;
  private final Propagator propagator;
  private final List<Rational> cells = new ArrayList<>();
  private int calls;

  private Tabulation(String label, Propagator propagator) {
    this.label = label;
    this.propagator = propagator;
  }

  /** The allowed tuples of the integer variables, one after the other. */
  static List<Rational> tuples(String label, Propagator propagator, List<Expr> scope) {
    Tabulation tabulation = new Tabulation(label, propagator);
    long[] offsets = new long[scope.size()];
    BitSet[] values = new BitSet[scope.size()];
    for (int i = 0; i < scope.size(); i++) {
      Range range = scope.get(i).range();
      if (!range.integer()) {
        throw new InputException(label + ": " + scope.get(i) + " is not an integer variable");
      }
      if (range.max() - range.min() >= MOST_VALUES) {
        throw tabulation.pastLimit(MOST_VALUES, "values for " + scope.get(i));
      }
      offsets[i] = range.min();
      values[i] = new BitSet();
      values[i].set(0, (int) (range.max() - range.min() + 1));
    }
    tabulation.search(new Domains(offsets, values));
    return tabulation.cells;
  }

  private void search(Domains domains) {
    boolean wasFixed = firstFree(domains) < 0;
    if (++calls > MOST_CALLS) {
      throw pastLimit(MOST_CALLS, "calls of its propagator");
    }
    if (!propagator.propagate(domains) || domains.hasFailed()) {
      return;
    }
    int free = firstFree(domains);
    if (wasFixed) {
      record(domains);
    } else if (free < 0) {
      search(domains); // The propagator has yet to judge the values that it fixed itself.
    } else {
      long middle = domains.min(free) + (domains.max(free) - domains.min(free)) / 2;
      Domains low = domains.copy();
      low.removeAbove(free, middle);
      search(low);
      domains.removeBelow(free, middle + 1);
      search(domains);
    }
  }

  private static int firstFree(Domains domains) {
    for (int i = 0; i < domains.count(); i++) {
      if (!domains.isFixed(i)) {
        return i;
      }
    }
    return -1;
  }

  private void record(Domains domains) {
    if (cells.size() + domains.count() > MOST_CELLS) {
      throw pastLimit(MOST_CELLS, "numbers in its table of solutions");
    }
    for (int i = 0; i < domains.count(); i++) {
      cells.add(Rational.of(domains.min(i)));
    }
  }

  private InputException pastLimit(int limit, String what) {
    return new InputException(
        "the constraint " + label + " passes the limit of " + Figures.count(limit) + " " + what);
  }
}

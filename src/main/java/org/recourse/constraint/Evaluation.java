package org.recourse.constraint;

import org.recourse.model.Range;

/**
 * An integer node over non-integer arguments: narrowed by intervals, and exact once they are fixed.
 */
final class Evaluation extends Propagator {
  private final Domain result;
  private final Formula formula;

  Evaluation(Store store, Domain result, Formula formula) {
    super(store);
    this.result = result;
    this.formula = formula;
    wakeOnBounds(formula.inputs);
  }

  @Override
  boolean isCostly() {
    return true;
  }

  @Override
  boolean propagate() {
    Range range = formula.range();
    return !range.integer()
        || (result.within(range.min(), range.max()) && (range.min() < range.max() || entailed()));
  }
}

package org.recourse.constraint;

/**
 * The bounds of a weighted sum of domains, which each term updates in constant time. Nothing
 * overflows, since the sizes of the terms of an integer node add up to less than 2^62.
 */
final class LinearSum extends Interval {
  final Domain[] terms;
  final long[] coefficients;

  /** As {@code min}, a place before which all terms are fixed; as {@code max}, none is wider. */
  private final Interval open;

  /** Terms that are likely to be fixed early should come first. */
  LinearSum(Store store, Domain[] terms, long[] coefficients, long offset) {
    super(store.trail, offset, offset);
    this.terms = terms;
    this.coefficients = coefficients;
    this.open = new Interval(store.trail, 0, Long.MAX_VALUE);
    for (int i = 0; i < terms.length; i++) {
      long coefficient = coefficients[i];
      min += coefficient * (coefficient > 0 ? terms[i].min : terms[i].max);
      max += coefficient * (coefficient > 0 ? terms[i].max : terms[i].min);
      terms[i].feed(this, coefficient);
    }
  }

  /** Follows a term whose lower bound rose and whose upper bound fell. */
  void shift(long coefficient, long rise, long fall) {
    if (coefficient > 0) {
      set(min + coefficient * rise, max - coefficient * fall);
    } else {
      set(min - coefficient * fall, max + coefficient * rise);
    }
  }

  /** Narrows the terms to what a sum in {@code low..high} allows. */
  boolean within(long low, long high) {
    if (high < min || low > max) {
      return false;
    }
    long up = high >= max ? Long.MAX_VALUE : high - min;
    long down = low <= min ? Long.MAX_VALUE : max - low;
    long slack = Math.min(up, down);
    if (slack >= open.max) {
      return true;
    }
    int first = firstOpen();
    long widest = 0;
    for (int i = first; i < terms.length; i++) {
      Domain term = terms[i];
      long size = Math.abs(coefficients[i]);
      if (size * (term.max - term.min) > slack) {
        long span = term.max - term.min;
        long above = Math.min(span, (coefficients[i] > 0 ? up : down) / size);
        long below = Math.min(span, (coefficients[i] > 0 ? down : up) / size);
        if (!term.within(term.max - below, term.min + above)) {
          return false;
        }
      }
      widest = Math.max(widest, size * (term.max - term.min));
    }
    if (first != open.min || widest != open.max) {
      open.set(first, widest);
    }
    return true;
  }

  /** The place of the only term that is not fixed, or -1 if there are several or none. */
  int onlyOpenTerm() {
    int first = firstOpen();
    for (int i = terms.length - 1; i > first; i--) {
      if (!terms[i].isFixed()) {
        return -1;
      }
    }
    return first < terms.length ? first : -1;
  }

  /** The value of the only open term that gives a total within the bounds, or NONE. */
  long solve(int term, long total) {
    long coefficient = coefficients[term];
    long excess = total - min;
    if (excess % coefficient != 0) {
      return Domain.NONE;
    }
    return (coefficient > 0 ? terms[term].min : terms[term].max) + excess / coefficient;
  }

  private int firstOpen() {
    int first = (int) open.min;
    while (first < terms.length && terms[first].isFixed()) {
      first++;
    }
    return first;
  }
}

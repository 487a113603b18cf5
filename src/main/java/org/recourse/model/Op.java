package org.recourse.model;

/**
 * What an expression computes from its arguments {@code a0, a1, ...} and its numbers {@code n0, n1,
 * ...}. Every operator is total, and a Boolean is the integer 0 or 1.
 */
public enum Op {
  /** {@code n0}. */
  CONSTANT,
  /** A decision's value or a random variable's code. */
  VARIABLE,
  /** {@code n0*a0 + n1*a1 + ...} plus the last number. An argument may be linear itself. */
  LINEAR,
  /** {@code a0 * a1}. */
  PRODUCT,
  /** {@code a0 / a1} without rounding; 0 if {@code a1} is 0. */
  QUOTIENT,
  /** {@code a0 / a1} rounded towards zero; 0 if {@code a1} is 0. */
  DIV,
  /** The remainder of {@link #DIV}, with the sign of {@code a0}; 0 if {@code a1} is 0. */
  MOD,
  MIN,
  MAX,
  ABS,
  /** {@code a0 ? a1 : a2}. */
  IF,
  /** The argument {@code a(1 + a0)}. An index outside the list takes the nearest end. */
  ELEMENT,
  /** {@code a0 <= n0}. */
  AT_MOST,
  /** {@code a0 == n0}. */
  EQUALS,
  NOT,
  AND,
  OR,
  /** No two arguments are equal. */
  ALL_DIFFERENT,
  /** The arguments equal one of the tuples that the numbers list one after the other. */
  TABLE,
  /** For each triple (value, low, high) of the numbers, low to high arguments equal the value. */
  CARDINALITY,
  /** The first half of the arguments is a permutation of the second. */
  SAME
}

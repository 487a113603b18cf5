package org.recourse.solver;

import java.util.List;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.text.InputException;

/**
 * An expression of one {@link ProblemBuilder}. A condition counts as 1 where it holds and as 0
 * elsewhere. A number is read as the decimal that it prints as, so 0.1 is exact.
 */
public final class Term {
  private final ProblemBuilder owner;
  private final Expressions expressions;
  private final Expr expr;

  Term(ProblemBuilder owner, Expressions expressions, Expr expr) {
    this.owner = owner;
    this.expressions = expressions;
    this.expr = expr;
  }

  /** The sum. */
  public Term plus(Term other) {
    return term(expressions.add(expr, other.in(owner)));
  }

  /** The difference. */
  public Term minus(Term other) {
    return term(expressions.subtract(expr, other.in(owner)));
  }

  /** The product. */
  public Term times(Term other) {
    return term(expressions.multiply(expr, other.in(owner)));
  }

  /** A multiple. */
  public Term times(double factor) {
    return times(owner.number(factor));
  }

  /** The lesser of the two. */
  public Term min(Term other) {
    return term(expressions.min(List.of(expr, other.in(owner))));
  }

  /** The greater of the two. */
  public Term max(Term other) {
    return term(expressions.max(List.of(expr, other.in(owner))));
  }

  /** The condition {@code this <= other}. */
  public Term atMost(Term other) {
    return term(expressions.lessOrEqual(expr, other.in(owner)));
  }

  /** The condition {@code this >= other}. */
  public Term atLeast(Term other) {
    return other.atMost(this);
  }

  /** The condition {@code this == other}. */
  public Term equalTo(Term other) {
    return term(expressions.equal(expr, other.in(owner)));
  }

  /** The condition that both conditions hold. */
  public Term and(Term other) {
    return term(expressions.and(List.of(conditionIn(owner), other.conditionIn(owner))));
  }

  /** The condition that at least one of the conditions holds. */
  public Term or(Term other) {
    return term(expressions.or(List.of(conditionIn(owner), other.conditionIn(owner))));
  }

  /** The opposite condition. */
  public Term not() {
    return term(expressions.not(conditionIn(owner)));
  }

  private Term term(Expr result) {
    return new Term(owner, expressions, result);
  }

  Expr in(ProblemBuilder builder) {
    if (builder != owner) {
      throw new InputException("a term of another ProblemBuilder cannot be used here");
    }
    return expr;
  }

  Expr conditionIn(ProblemBuilder builder) {
    if (!expr.range().isBoolean()) {
      throw new InputException("a number is used where a condition is needed");
    }
    return in(builder);
  }
}

package org.recourse.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms. Whole numbers that fit a {@code long} are cheap. */
public final class Rational implements Comparable<Rational>, Serializable {
  public static final Rational ZERO = new Rational(0, null, BigInteger.ONE);
  public static final Rational ONE = new Rational(1, null, BigInteger.ONE);
  public static final Rational MINUS_ONE = new Rational(-1, null, BigInteger.ONE);

  /** The value when {@code big} is absent, which it is for exactly the numbers that fit. */
  private final long small;

  private final @Nullable BigInteger big;
  private final BigInteger denominator;

  private Rational(long small, @Nullable BigInteger big, BigInteger denominator) {
    this.small = small;
    this.big = big;
    this.denominator = denominator;
  }

  public static Rational of(long value) {
    return value == 0 ? ZERO : value == 1 ? ONE : new Rational(value, null, BigInteger.ONE);
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    BigInteger divisor = numerator.gcd(denominator);
    divisor = denominator.signum() < 0 ? divisor.negate() : divisor;
    BigInteger top = numerator.divide(divisor);
    BigInteger bottom = denominator.divide(divisor);
    return bottom.equals(BigInteger.ONE) && top.bitLength() < Long.SIZE
        ? of(top.longValue())
        : new Rational(0, top, bottom);
  }

  public static Rational of(BigDecimal value) {
    BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() >= 0
        ? of(value.unscaledValue(), power)
        : of(value.unscaledValue().multiply(power), BigInteger.ONE);
  }

  /** The shortest decimal that reads back as this finite double. */
  public static Rational ofDecimal(double value) {
    return of(BigDecimal.valueOf(value));
  }

  public BigInteger numerator() {
    return big == null ? BigInteger.valueOf(small) : big;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public boolean isInteger() {
    return big == null || denominator.equals(BigInteger.ONE);
  }

  /** Whether this is a whole number that fits a {@code long}. */
  public boolean isLong() {
    return big == null;
  }

  public long longValue() {
    if (big != null) {
      throw new ArithmeticException(this + " is not a 64-bit integer");
    }
    return small;
  }

  public double doubleValue() {
    if (big == null) {
      return (double) small;
    }
    return big.bitLength() <= 53 && denominator.bitLength() <= 53
        ? big.doubleValue() / denominator.doubleValue()
        : decimal().doubleValue();
  }

  private BigDecimal decimal() {
    return new BigDecimal(numerator()).divide(new BigDecimal(denominator), MathContext.DECIMAL128);
  }

  public int signum() {
    return big == null ? Long.signum(small) : big.signum();
  }

  public Rational add(Rational other) {
    if (big == null && other.big == null) {
      long sum = small + other.small;
      if (((small ^ sum) & (other.small ^ sum)) >= 0) {
        return of(sum);
      }
    }
    return of(
        numerator().multiply(other.denominator).add(other.numerator().multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  public Rational multiply(Rational other) {
    if (big == null && other.big == null) {
      long product = small * other.small;
      if (Math.multiplyHigh(small, other.small) == product >> 63) {
        return of(product);
      }
    }
    return of(numerator().multiply(other.numerator()), denominator.multiply(other.denominator));
  }

  public Rational divide(Rational other) {
    if (big == null && other.big == null && other.small != 0 && small % other.small == 0) {
      return other.small == -1 ? negate() : of(small / other.small);
    }
    return of(numerator().multiply(other.denominator), denominator.multiply(other.numerator()));
  }

  public Rational negate() {
    return multiply(MINUS_ONE);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  /** The whole part, rounded towards zero. */
  public Rational truncate() {
    return big == null ? this : of(big.divide(denominator), BigInteger.ONE);
  }

  public Rational floor() {
    return signum() < 0 && !isInteger() ? truncate().subtract(ONE) : truncate();
  }

  public Rational ceiling() {
    return negate().floor().negate();
  }

  /** The greatest number of which both are whole multiples; zero only if both are zero. */
  public Rational gcd(Rational other) {
    if (big == null && other.big == null) {
      long a = small;
      for (long b = other.small; b != 0; ) {
        long rest = a % b;
        a = b;
        b = rest;
      }
      return of(a).abs();
    }
    return of(
        numerator().multiply(other.denominator).gcd(other.numerator().multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  @Override
  public int compareTo(Rational other) {
    return big == null && other.big == null
        ? Long.compare(small, other.small)
        : numerator()
            .multiply(other.denominator)
            .compareTo(other.numerator().multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return big == null ? Long.hashCode(small) : 31 * big.hashCode() + denominator.hashCode();
  }

  /** The number as a decimal, to 34 digits. */
  @Override
  public String toString() {
    return isInteger() ? numerator().toString() : decimal().stripTrailingZeros().toString();
  }
}

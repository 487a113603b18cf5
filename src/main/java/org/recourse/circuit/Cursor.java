package org.recourse.circuit;

import java.util.Arrays;

/**
 * A path through a layered circuit, which grows and shrinks at its end like a stack. It keeps a
 * normalised belief for each depth, and allocates only when it meets a larger cut there.
 */
public final class Cursor {
  private final LayeredCircuit circuit;
  private final Cut[] cuts;
  private final double[][] beliefs;

  /** The probability at each depth is its mantissa times 2 to the power of its exponent. */
  private final double[] mantissas;

  private final int[] exponents;
  private int depth;

  Cursor(LayeredCircuit circuit) {
    this.circuit = circuit;
    int length = circuit.steps() + 1;
    cuts = new Cut[length];
    beliefs = new double[length][];
    mantissas = new double[length];
    exponents = new int[length];
    Arrays.fill(beliefs, new double[0]);
    cuts[0] = circuit.start();
    beliefs[0] = new double[] {1};
    mantissas[0] = 1;
  }

  /** The number of steps committed. */
  public int depth() {
    return depth;
  }

  public Cut cut() {
    return cuts[depth];
  }

  /** The probability of an entry of {@link #cut()}, given what is committed. */
  public double belief(int entry) {
    return beliefs[depth][entry];
  }

  /** Whether the next step can have this state, however small its probability. */
  public boolean isPossible(int state) {
    return cuts[depth].next(state) != null;
  }

  /** The probability of a state of the next step, given what is committed; 1 for a decision. */
  public double marginal(int state) {
    Transition transition = cuts[depth].next(state);
    return transition == null ? 0 : transition.total(beliefs[depth]);
  }

  /** Writes the {@link #marginal} of each state of the next step. */
  public void marginals(double[] result) {
    Cut cut = cuts[depth];
    double[] belief = beliefs[depth];
    for (int state = circuit.states(depth) - 1; state >= 0; state--) {
      Transition transition = cut.next(state);
      result[state] = transition == null ? 0 : transition.total(belief);
    }
  }

  /** Takes the next step in this state, or returns false and stays if that is impossible. */
  public boolean commit(int state) {
    Transition transition = cuts[depth].next(state);
    if (transition == null) {
      return false;
    }
    int next = depth + 1;
    int size = transition.target().size();
    if (beliefs[next].length < size) {
      beliefs[next] = new double[size];
    }
    double[] belief = beliefs[next];
    double total = transition.apply(beliefs[depth], belief);
    for (int entry = 0; entry < size; entry++) {
      // A total that underflows weighs nothing in any mean, so any belief will do below it.
      belief[entry] = total > 0 ? belief[entry] / total : 1.0 / size;
    }
    mantissas[next] = mantissas[depth] * total;
    exponents[next] = exponents[depth];
    if (mantissas[next] < 1 && total > 0) {
      int shift = Math.getExponent(mantissas[next]);
      mantissas[next] = Math.scalb(mantissas[next], -shift);
      exponents[next] += shift;
    }
    cuts[next] = transition.target();
    depth = next;
    return true;
  }

  /** Takes back the last commit. */
  public void retract() {
    if (depth == 0) {
      throw new IllegalStateException("Nothing is committed");
    }
    depth--;
  }

  /** The probability of all that is committed. It may round to 0 on a long path. */
  public double probability() {
    return Math.scalb(mantissas[depth], exponents[depth]);
  }

  /** The decimal logarithm of {@link #probability()}, which a long path does not round off. */
  public double log10Probability() {
    return Math.log10(mantissas[depth]) + exponents[depth] * Math.log10(2);
  }
}

package org.recourse.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Rational;

/**
 * The uniform, Poisson, binomial and normal distributions. Where values are declared, each takes
 * the probability of all that is nearest to it, so the tails fold into the end values. What lies
 * halfway goes to the lower one.
 */
final class NamedDistributions {
  /** The greatest mean or number of trials. */
  private static final long LARGEST = 1_000_000_000;

  private final Indexing indexing;
  private final Limits limits;

  NamedDistributions(Indexing indexing, Limits limits) {
    this.indexing = indexing;
    this.limits = limits;
  }

  /** The outcomes of a distribution whose parameters are constants. */
  Outcomes of(Value.Law law, @Nullable List<Scalar> declared, String name) {
    if (law.name().equals("uniform")) {
      return uniform(law, declared, name);
    }
    if (law.name().equals("binomial")) {
      return binomial(parameters(law, 2, "binomial(trials, probability)"), declared, name);
    }
    if (declared == null) {
      throw new Mistake(
          "'" + name + "' needs its values, as in: in 0..30 ~ " + law.name() + "(...)");
    }
    Bins bins = new Bins(declared, name);
    if (law.name().equals("poisson")) {
      poisson(parameters(law, 1, "poisson(mean)").get(0), bins, name);
    } else {
      normal(parameters(law, 2, "normal(mean, deviation)"), bins, name);
    }
    return bins.outcomes();
  }

  private static List<Rational> parameters(Value.Law law, int count, String usage) {
    if (law.parameters().size() != count) {
      throw new Mistake(law.name() + " is written " + usage);
    }
    List<Rational> numbers = new ArrayList<>();
    for (Value parameter : law.parameters()) {
      numbers.add(Arithmetic.plain(parameter.scalar()).number());
    }
    return numbers;
  }

  /** The values of a random variable, as a flat list. */
  List<Scalar> values(Value value, String name) {
    if (indexing.row(value).indices().count() > Limits.STATES.most()) {
      throw tooManyValues(name);
    }
    List<Scalar> values = indexing.flatten(value);
    if (values.isEmpty()) {
      throw new Mistake("the domain of '" + name + "' is empty");
    }
    return values;
  }

  static Mistake tooManyValues(String name) {
    return new Mistake(Limits.STATES.passed("'" + name + "'"));
  }

  private Outcomes uniform(Value.Law law, @Nullable List<Scalar> declared, String name) {
    List<Value> given = law.parameters();
    if (given.size() > 1 || (given.isEmpty() ? declared == null : given.get(0) instanceof Scalar)) {
      throw new Mistake("uniform takes a range or a list, as in uniform(1..6)");
    }
    List<Scalar> values =
        given.isEmpty() ? Objects.requireNonNull(declared) : values(given.get(0), name);
    if (declared == null || given.isEmpty()) {
      double[] equal = new double[values.size()];
      Arrays.fill(equal, 1.0 / equal.length);
      return new Outcomes(values, equal);
    }
    Bins bins = new Bins(declared, name);
    for (Scalar value : values) {
      bins.add(Arithmetic.plain(value).number().doubleValue(), 1);
    }
    return bins.outcomes();
  }

  private Outcomes binomial(
      List<Rational> parameters, @Nullable List<Scalar> declared, String name) {
    long trials =
        Scalar.of(Type.INT, parameters.get(0))
            .knownInteger("the number of trials of '" + name + "'");
    Rational chance = parameters.get(1);
    Rational miss = Rational.ONE.subtract(chance);
    if (trials < 0 || chance.signum() < 0 || miss.signum() < 0) {
      throw new Mistake(
          "binomial("
              + trials
              + ", "
              + chance
              + ") for '"
              + name
              + "' needs 0 or more trials and a probability in 0..1");
    }
    if (trials > LARGEST) {
      throw new Mistake(Limits.passed("'" + name + "'", LARGEST, "trials"));
    }
    Bins bins = new Bins(declared != null ? declared : values(new IndexSet(0, trials), name), name);
    if (chance.signum() == 0 || miss.signum() == 0) {
      bins.add(chance.signum() == 0 ? 0 : (double) trials, 1);
    } else {
      double odds = chance.divide(miss).doubleValue();
      long mode = Math.min(trials, (long) ((double) (trials + 1) * chance.doubleValue()));
      spread(mode, trials, k -> odds * (double) (trials - k) / (double) (k + 1), bins);
    }
    return bins.outcomes();
  }

  private void poisson(Rational mean, Bins bins, String name) {
    double rate = mean.doubleValue();
    if (mean.signum() < 0) {
      throw new Mistake("the mean of '" + name + "' is " + mean + ", but poisson needs 0 or more");
    }
    if (rate > LARGEST) {
      throw new Mistake(Limits.passed("the mean of '" + name + "'", LARGEST, "for poisson"));
    }
    spread(
        (long) rate, mean.signum() == 0 ? 0 : Long.MAX_VALUE, k -> rate / (double) (k + 1), bins);
  }

  /** The probability of {@code k + 1} over that of {@code k}. */
  private interface Ratio {
    double at(long k);
  }

  /** Weighs {@code 0..last} outwards from the mode, which keeps every term within a double. */
  private void spread(long mode, long last, Ratio ratio, Bins bins) {
    bins.add((double) mode, 1);
    double weight = 1;
    for (long k = mode; k < last && weight > Outcomes.LEAST; k++) {
      limits.spend(1);
      weight *= ratio.at(k);
      bins.add((double) (k + 1), weight);
    }
    weight = 1;
    for (long k = mode - 1; k >= 0 && weight > Outcomes.LEAST; k--) {
      limits.spend(1);
      weight /= ratio.at(k);
      bins.add((double) k, weight);
    }
    for (int i = 0; i < bins.size(); i++) {
      if (Math.max(0, Math.floor(bins.lowerEdge(i)) + 1)
          <= Math.min((double) last, bins.upperEdge(i))) {
        bins.addTo(i, 0);
      }
    }
  }

  private static void normal(List<Rational> parameters, Bins bins, String name) {
    double mean = parameters.get(0).doubleValue();
    double deviation = parameters.get(1).doubleValue();
    if (parameters.get(1).signum() < 0 || Double.isInfinite(mean) || Double.isInfinite(deviation)) {
      throw new Mistake(
          "normal for '"
              + name
              + "' needs a deviation of 0 or more, and numbers below the limit of 1e308");
    }
    if (deviation == 0) {
      bins.add(mean, 1);
      return;
    }
    for (int i = 0; i < bins.size(); i++) {
      double from = (bins.lowerEdge(i) - mean) / deviation;
      double to = (bins.upperEdge(i) - mean) / deviation;
      bins.addTo(
          i, from >= 0 ? upperTail(from) - upperTail(to) : upperTail(-to) - upperTail(-from));
    }
  }

  /**
   * The probability that a standard normal exceeds {@code z}: by its power series near 0, and by
   * Laplace's continued fraction further out, where the series would cancel.
   */
  static double upperTail(double z) {
    if (z < 0) {
      return 1 - upperTail(-z);
    }
    double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    if (density == 0) {
      return 0;
    }
    if (z < 2) {
      double sum = 0;
      double term = z;
      for (int k = 3; term > 1e-18 * sum; k += 2) {
        sum += term;
        term *= z * z / k;
      }
      return 0.5 - density * sum;
    }
    double fraction = z;
    for (int k = 150; k > 0; k--) {
      fraction = z + k / fraction;
    }
    return density / fraction;
  }

  /** Weights gathered at the nearest of some values. */
  private static final class Bins {
    private final List<Scalar> values;

    /** The midpoints between neighbouring values. */
    private final double[] edges;

    private final double[] weights;
    private final boolean[] possible;

    Bins(List<Scalar> declared, String name) {
      TreeMap<Rational, Scalar> sorted = new TreeMap<>();
      for (Scalar value : declared) {
        if (value.type().equals(Type.LABEL)) {
          throw new Mistake(
              "'"
                  + name
                  + "' has labels for values, so it needs a list of weights or a bare 'uniform'");
        }
        sorted.put(value.number(), value);
      }
      values = new ArrayList<>(sorted.values());
      edges = new double[values.size() - 1];
      for (int i = 0; i < edges.length; i++) {
        edges[i] = values.get(i).number().add(values.get(i + 1).number()).doubleValue() / 2;
      }
      weights = new double[values.size()];
      possible = new boolean[values.size()];
    }

    int size() {
      return weights.length;
    }

    double lowerEdge(int bin) {
      return bin == 0 ? Double.NEGATIVE_INFINITY : edges[bin - 1];
    }

    double upperEdge(int bin) {
      return bin == edges.length ? Double.POSITIVE_INFINITY : edges[bin];
    }

    void add(double value, double weight) {
      int found = Arrays.binarySearch(edges, value);
      addTo(found >= 0 ? found : -found - 1, weight);
    }

    /** Makes the bin possible, even if the weight has underflowed. */
    void addTo(int bin, double weight) {
      weights[bin] += weight;
      possible[bin] = true;
    }

    Outcomes outcomes() {
      double total = 0;
      for (double weight : weights) {
        total += weight;
      }
      double[] probabilities = new double[weights.length];
      for (int i = 0; i < weights.length; i++) {
        probabilities[i] = possible[i] ? Math.max(Outcomes.LEAST, weights[i] / total) : 0;
      }
      return new Outcomes(values, probabilities);
    }
  }
}

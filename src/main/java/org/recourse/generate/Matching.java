package org.recourse.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/**
 * The family of Cire, Coban and van Hoeve (2012): give each worker a different job, so that the
 * two-valued times stay within a limit with a given probability.
 *
 * <p>The paper draws the limit from up to the sum of all times, where nearly every matching meets
 * it. Here it is drawn between the workers' least short times, added up, and one and a half times
 * their least long ones, where both answers are common.
 *
 * @param edges how many pairs of worker and job are allowed; they hold a complete matching
 */
public record Matching(int size, int edges, Skew skew, long seed) implements Instance {
  /** How likely the longer of two times is: the paper's cases I, II and III. */
  public enum Skew {
    HIGH(6, 9),
    LOW(1, 4),
    ANY(1, 9);

    private final int leastTenths;
    private final int mostTenths;

    Skew(int leastTenths, int mostTenths) {
      this.leastTenths = leastTenths;
      this.mostTenths = mostTenths;
    }
  }

  private static final int LONGEST_TIME = 30;

  public Matching {
    Parameters.check("the size", size, 1, 300);
    Parameters.check("the number of edges", edges, size, size * size);
  }

  @Override
  public String text() {
    Draws draws = new Draws(seed);
    Set<Integer> barred = barred(draws);
    StringJoiner times = new StringJoiner(",\n  ");
    StringJoiner odds = new StringJoiner(",\n  ");
    int least = 0;
    int most = 0;
    for (int worker = 0; worker < size; worker++) {
      List<List<Integer>> ownTimes = new ArrayList<>();
      List<List<Double>> ownOdds = new ArrayList<>();
      int shortest = LONGEST_TIME;
      int safest = LONGEST_TIME;
      for (int job = 0; job < size; job++) {
        List<Integer> pair = draws.distinct(2, 1, LONGEST_TIME);
        int tenths = draws.between(skew.leastTenths, skew.mostTenths);
        ownTimes.add(pair);
        ownOdds.add(List.of((10 - tenths) / 10.0, tenths / 10.0));
        if (!barred.contains(worker * size + job)) {
          shortest = Math.min(shortest, pair.get(0));
          safest = Math.min(safest, pair.get(1));
        }
      }
      times.add(ownTimes.toString());
      odds.add(ownOdds.toString());
      least += shortest;
      most += safest;
    }
    StringBuilder bars = new StringBuilder();
    for (int edge : barred) {
      bars.append("  job[" + (edge / size + 1) + "] != " + (edge % size + 1) + ";\n");
    }
    return """
        // A matching with random times (Cire, Coban and van Hoeve 2012). Seed %s.
        int Limit = %s;
        float Alpha = %s;
        range R = 1..%s;
        int Times[R, R, 1..2] = [
          %s];
        float Odds[R, R, 1..2] = [
          %s];

        var int job[R] in R;
        stoch int time[i in R, j in R] in Times[i, j] ~ Odds[i, j];

        solve {
          alldifferent(job);
          prob(sum(i in R) time[i, job[i]] <= Limit) >= Alpha;
        %s};
        """
        .formatted(
            seed,
            draws.between(least, most * 3 / 2),
            draws.between(1, 99) / 100.0,
            size,
            times,
            odds,
            bars);
  }

  /** The pairs that are not allowed, as {@code worker * size + job}. None is on the diagonal. */
  private Set<Integer> barred(Draws draws) {
    Set<Integer> barred = new TreeSet<>();
    for (int pair : draws.distinct(size * size - edges, 0, size * (size - 1) - 1)) {
      barred.add(pair + pair / size + 1);
    }
    return barred;
  }
}

package org.recourse.engine;

import java.io.Serializable;

/**
 * How to search. No setting changes the optimum.
 *
 * @param depth how many observations the deep bound looks ahead; {@link #FULL_DEPTH} for all
 * @param gap relative to max(1, |objective|)
 * @param memory the bytes that caches and tables may take
 * @param wholePolicy if false, an engine may return a policy whose steps end at the first
 *     observation; the objective is still that of the whole policy, which may be far larger
 * @param cutoff an engine may stop once it has proved that no policy gains more than this, where
 *     the gain is the goal's value, negated when minimising
 */
public record Settings(
    Bound bound,
    int depth,
    Prune prune,
    Cache cache,
    Filter filter,
    double gap,
    int threads,
    long seed,
    long memory,
    boolean wholePolicy,
    double cutoff)
    implements Serializable {

  public static final int FULL_DEPTH = Integer.MAX_VALUE;

  /** The interval bound of the depth-first search. */
  public enum Bound {
    AUTO,
    NONE,
    SHALLOW,
    DEEP
  }

  /** The nodes at which the bound prunes. */
  public enum Prune {
    BOTH,
    OR,
    AND
  }

  /** What the And-Or search remembers. */
  public enum Cache {
    BELIEF,
    EXACT,
    OFF
  }

  /** How the condition under a probability is filtered. */
  public enum Filter {
    AUTO,
    BT,
    FC,
    MAC
  }

  public static Settings defaults() {
    Runtime runtime = Runtime.getRuntime();
    return new Settings(
        Bound.AUTO,
        FULL_DEPTH,
        Prune.BOTH,
        Cache.BELIEF,
        Filter.AUTO,
        1e-6,
        runtime.availableProcessors(),
        0,
        runtime.maxMemory() / 2,
        true,
        Double.NEGATIVE_INFINITY);
  }

  public Settings withBound(Bound bound, int depth) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withPrune(Prune prune) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withCache(Cache cache) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withFilter(Filter filter) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withGap(double gap) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withThreads(int threads) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withSeed(long seed) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withMemory(long memory) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withWholePolicy(boolean wholePolicy) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }

  public Settings withCutoff(double cutoff) {
    return new Settings(
        bound, depth, prune, cache, filter, gap, threads, seed, memory, wholePolicy, cutoff);
  }
}

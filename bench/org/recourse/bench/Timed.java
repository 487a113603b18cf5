package org.recourse.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A result, and the wall time that it took. */
record Timed<T>(T value, double seconds) {
  /** Work that takes longer than this is not repeated: its noise is small already. */
  private static final double LONG_SECONDS = 10;

  private static final double WARM_UP_SECONDS = 1;

  static <T> Timed<T> once(Supplier<T> work) {
    long start = System.nanoTime();
    T value = work.get();
    return new Timed<>(value, (System.nanoTime() - start) / 1e9);
  }

  /** The median of several runs. */
  static <T> Timed<T> median(int repeats, Supplier<T> work) {
    List<Timed<T>> runs = new ArrayList<>();
    do {
      runs.add(once(work));
    } while (runs.size() < repeats && runs.get(0).seconds < LONG_SECONDS);
    return median(runs);
  }

  static <T> Timed<T> median(List<Timed<T>> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Timed::seconds))
        .toList()
        .get(runs.size() / 2);
  }

  /** Does the work on two threads, each the whole of it. */
  static <T> Timed<T> twiceAtOnce(Supplier<T> work) {
    return once(
        () -> {
          CompletableFuture<T> other = CompletableFuture.supplyAsync(work);
          T own = work.get();
          other.join();
          return own;
        });
  }

  /** Solve time: the median of runs in this process, after the JIT compiler has seen the work. */
  static <T> Timed<T> warm(int repeats, Supplier<T> work) {
    double spent = 0;
    while (spent < WARM_UP_SECONDS) {
      Timed<T> run = once(work);
      if (run.seconds >= LONG_SECONDS) {
        return run;
      }
      spent += run.seconds;
    }
    return median(repeats, work);
  }
}

package org.recourse.bench;

import java.lang.management.ManagementFactory;
import picocli.CommandLine.Option;

/** Times work that may be far shorter than a tick of the clock. */
final class Stopwatch {
  private static final int ROUNDS = 4;

  @Option(names = "--seconds", description = "The time to spend on each figure.")
  private double seconds = 0.6;

  @Option(names = "--cpu-time", description = "Use the thread's CPU time, for a busy machine.")
  private boolean cpuTime;

  /** The seconds for one run, in the best of a few rounds. The first ones warm the JIT compiler. */
  double time(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    double begin = now();
    for (int round = 0; round < ROUNDS && now() - begin < 2 * seconds; round++) {
      double start = now();
      double spent;
      long runs = 0;
      do {
        for (long batch = 1 + runs / 8; batch > 0; batch--, runs++) {
          work.run();
        }
        spent = now() - start;
      } while (spent < seconds / ROUNDS);
      best = Math.min(best, spent / runs);
    }
    return best;
  }

  /** The time of each of some works. They take turns, so that they meet the same compiled code. */
  double[] compare(Runnable... works) {
    double[] best = new double[works.length];
    for (int turn = 0; turn < 2 * works.length; turn++) {
      int at = turn % works.length;
      double time = time(works[at]);
      best[at] = turn < works.length ? time : Math.min(best[at], time);
    }
    return best;
  }

  private double now() {
    return 1e-9
        * (cpuTime
            ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
            : System.nanoTime());
  }
}

package org.recourse.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.recourse.bench.soak.Soak;
import org.recourse.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "soak",
    description =
        "Random models under every engine and option, against brute force and the evaluator.")
final class SoakBenchmark extends Benchmark {
  private static final int PROGRESS_EVERY = 1_000;

  @Option(names = "--models", description = "The number of models.")
  private long models = 100_000;

  @Option(names = "--seed", description = "The number of the first model; the others follow it.")
  private long seed;

  @Option(names = "--workers", description = "The models that are tried at once.")
  private int workers = Runtime.getRuntime().availableProcessors();

  @Option(names = "--shrink", description = "The seconds for shrinking the first fault of a kind.")
  private double shrinkSeconds = 20;

  private final AtomicLong started = new AtomicLong();
  private final Map<String, Long> counts = new ConcurrentSkipListMap<>();
  private final Map<String, Long> faults = new ConcurrentSkipListMap<>();

  @Override
  void run() throws Exception {
    List<Callable<Path>> tasks = new ArrayList<>();
    while (tasks.size() < workers) {
      Path directory = Files.createTempDirectory(scratch, "worker");
      tasks.add(Executors.callable(() -> work(directory), directory));
    }
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      for (Future<Path> task : pool.invokeAll(tasks)) {
        task.get();
      }
    } finally {
      pool.shutdown();
    }
    Table table = new Table("In " + Figures.count(models, "model"), "Count");
    counts.forEach((what, count) -> table.row(what, Figures.count(count)));
    faults.forEach((kind, count) -> table.row("FAULT: " + kind, Figures.count(count)));
    atMost(
        "Models that show a fault", (double) faults.values().stream().mapToLong(n -> n).sum(), 0);
  }

  private void work(Path directory) {
    Soak soak = new Soak(directory, what -> counts.merge(what, 1L, Long::sum));
    for (long i = started.getAndIncrement(); i < models; i = started.getAndIncrement()) {
      long number = seed + i;
      soak.fault(number)
          .ifPresent(
              kind -> {
                boolean first = faults.merge(kind, 1L, Long::sum) == 1;
                System.out.println(
                    "Model "
                        + number
                        + ": "
                        + kind
                        + (first ? "\n" + soak.shrink(number, kind, shrinkSeconds) + "\n" : ""));
              });
      if ((i + 1) % PROGRESS_EVERY == 0) {
        System.err.println(Figures.count(i + 1, "model"));
      }
    }
  }
}

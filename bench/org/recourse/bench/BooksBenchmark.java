package org.recourse.bench;

import picocli.CommandLine.Command;

@Command(name = "books", description = "Book production against the start-up time.")
final class BooksBenchmark extends Benchmark {
  @Override
  void run() {
    startUp();
    Table table =
        new Table("Model", "Stages", "Filter", "Status", "Objective", "Seconds", "Start-ups");
    double service = measure(table, "books-service", 6, "auto");
    double satisfaction = measure(table, "books-satisfaction", 52, "auto");
    for (String filter : new String[] {"bt", "fc", "mac"}) {
      measure(table, "books-satisfaction", 52, filter);
    }
    atMost("A joint service level at 6 stages, over the start-up time", service, 20);
    atMost("The best satisfaction at 52 stages, over the start-up time", satisfaction, 3);
  }

  /** The time in start-ups, which is infinite without a proof. */
  private double measure(Table table, String model, int stages, String filter) {
    String file = "instances/" + model + ".sopl";
    Timed<Launch.Output> run =
        recourse(
                "solve", file, "-D", "T=" + stages, "--filter", filter, "--time-limit=60", "--json")
            .median(repeats);
    String status = run.value().field("status");
    double ratio = run.seconds() / startUp();
    table.row(model, stages, filter, status, run.value().number("objective"), run.seconds(), ratio);
    return status.equals("optimal") ? ratio : Double.POSITIVE_INFINITY;
  }
}

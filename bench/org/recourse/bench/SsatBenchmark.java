package org.recourse.bench;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "ssat", description = "Whole runs on SDIMACS files against the start-up time.")
final class SsatBenchmark extends Benchmark {
  @Parameters(paramLabel = "FILE", description = "The files to solve.")
  private List<Path> files = List.of(Path.of("instances/locks.sdimacs"));

  @Override
  void run() {
    double startUp = startUp();
    Table table = new Table("File", "Status", "Probability", "Nodes", "Seconds", "Start-ups");
    double slowest = 0;
    for (Path file : files) {
      Timed<Launch.Output> run =
          recourse("solve", file.toString(), "--json", "--time-limit", "60").median(repeats);
      Launch.Output answer = run.value();
      table.row(
          file.getFileName(),
          answer.field("status"),
          answer.number("objective"),
          (long) answer.number("nodes"),
          run.seconds(),
          run.seconds() / startUp);
      boolean solved = answer.field("status").equals("optimal");
      slowest = Math.max(slowest, solved ? run.seconds() / startUp : Double.POSITIVE_INFINITY);
    }
    atMost("The slowest file over the start-up time", slowest, 4);
  }
}

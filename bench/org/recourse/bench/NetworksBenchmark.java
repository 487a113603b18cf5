package org.recourse.bench;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.recourse.circuit.Circuit;
import org.recourse.network.Network;
import org.recourse.network.format.NetworkFiles;
import org.recourse.text.FileNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "networks", description = "Circuit size, compile time and queries for each file.")
final class NetworksBenchmark extends Benchmark {
  /** The seconds to compile and answer all marginals, and the seconds for one query. */
  private record Speed(double compiling, double query) {}

  private record Subject(Path file, Network network, QueryScript script, Speed speed) {}

  @Parameters(paramLabel = "FILE", description = "The networks.")
  private List<Path> files = List.of(Path.of("networks/knapsack.net"));

  @Option(names = "--samiam", description = "SamIam's inflib.jar, to compare on the .net files.")
  private Path jar;

  @Mixin private Stopwatch stopwatch = new Stopwatch();

  @Override
  void run() throws IOException, ReflectiveOperationException {
    Table table = new Table("File", "Nodes", "Edges", "Compile and all marginals, ms", "Queries/s");
    List<Subject> subjects = new ArrayList<>();
    for (Path file : files) {
      Network network = NetworkFiles.read(file, System.err::println);
      Circuit circuit = Circuit.compile(network, 0);
      QueryScript script = new QueryScript(circuit);
      Speed speed = measure(new CircuitReasoner(network), script);
      table.row(
          file.getFileName(),
          (long) network.nodes().size(),
          circuit.edges(),
          1e3 * speed.compiling(),
          Math.round(1 / speed.query()));
      if (FileNames.extension(file).equals("net")) {
        subjects.add(new Subject(file, network, script, speed));
      }
    }
    if (jar != null) {
      try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
        compare(subjects, loader);
      }
    }
  }

  private Speed measure(Reasoner reasoner, QueryScript script) {
    double compiling = stopwatch.time(reasoner::compileAndAnswerAll);
    return new Speed(compiling, stopwatch.time(() -> script.play(reasoner)) / script.size());
  }

  private void compare(List<Subject> subjects, ClassLoader loader)
      throws ReflectiveOperationException {
    Table table =
        new Table(
            "File", "SamIam's ms", "SamIam's queries/s", "Compiling, ratio", "Queries, ratio");
    double compiling = 1;
    double queries = 1;
    for (Subject subject : subjects) {
      Speed theirs = fastestOfSamIam(subject, loader);
      double compilingRatio = theirs.compiling() / subject.speed().compiling();
      double queryRatio = theirs.query() / subject.speed().query();
      table.row(
          subject.file().getFileName(),
          1e3 * theirs.compiling(),
          Math.round(1 / theirs.query()),
          compilingRatio,
          queryRatio);
      compiling *= Math.pow(compilingRatio, 1.0 / subjects.size());
      queries *= Math.pow(queryRatio, 1.0 / subjects.size());
    }
    atLeast("Compiling and all marginals: SamIam's time over ours, geometric mean", compiling, 1);
    atLeast("Repeated queries: SamIam's time over ours, geometric mean", queries, 5);
  }

  /** Each figure is that of the algorithm which does best on it. */
  private Speed fastestOfSamIam(Subject subject, ClassLoader loader)
      throws ReflectiveOperationException {
    // SamIam cannot read every dialect, so it gets the same network in a plain one.
    Path plain = scratch.resolve("plain.net");
    NetworkFiles.write(subject.network(), plain);
    double compiling = Double.POSITIVE_INFINITY;
    double query = Double.POSITIVE_INFINITY;
    for (String algorithm : SamIam.ALGORITHMS) {
      Reasoner theirs = new SamIam(loader, algorithm, plain, subject.network());
      Speed speed = measure(theirs, subject.script());
      compiling = Math.min(compiling, speed.compiling());
      query = Math.min(query, speed.query());
    }
    return new Speed(compiling, query);
  }
}

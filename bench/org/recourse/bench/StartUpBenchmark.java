package org.recourse.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import picocli.CommandLine.Command;

@Command(name = "start-up", description = "Solving the newsvendor against an empty Java program.")
final class StartUpBenchmark extends Benchmark {
  @Override
  void run() throws IOException {
    Path source = scratch.resolve("Empty.java");
    Files.writeString(source, "public class Empty { public static void main(String[] a) {} }");
    ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

    double solve = startUp();
    int runs = Math.max(repeats, 7);
    double empty =
        new Launch(List.of(java, "-cp", scratch.toString(), "Empty")).median(runs).seconds();
    double version = recourse("--version").median(runs).seconds();

    Table table = new Table("Process", "Seconds", "Times the empty program");
    table.row("An empty Java program", empty, 1);
    table.row("`recourse --version`", version, version / empty);
    table.row("`recourse solve instances/newsvendor.sopl`", solve, solve / empty);
    atMost("Start-up time over an empty Java program", solve / empty, 10);
  }
}

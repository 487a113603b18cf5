package org.recourse.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.cli.Run;
import org.recourse.text.AtomicFile;

/** The process ends at the first lack of memory, so each refusal must come before that. */
class SmallHeapTest {
  private static final String XML = "<smile><nodes>%s</nodes></smile>";

  @TempDir Path directory;

  private static Map<String, String> inputs() {
    String parents = IntStream.range(0, 24).mapToObj(i -> " n" + i).collect(Collectors.joining());
    String roots = parents.replaceAll("(n\\d+)", "node $1 { states = (x y); } potential ($1) { }");
    return Map.ofEntries(
        Map.entry("array.sopl", "int A[i in 1..3000, j in 1..3000] = i * j; solve {}"),
        Map.entry("variables.sopl", "var bool x[1..900000]; solve {}"),
        Map.entry("values.sopl", "stoch int d ~ uniform(1..900000); solve {}"),
        Map.entry(
            "table.sopl",
            "hidden stoch bool h[1..21] ~ uniform; stoch bool e ~ [sum(h), 1]; solve {}"),
        Map.entry(
            "products.sopl", "var bool x[1..2000]; maximize sum(i, j in 1..2000) x[i] * x[j];"),
        Map.entry("list.sopl", "maximize sum([" + "7,".repeat(1_200_000) + "]);"),
        Map.entry("text.sopl.gz", " ".repeat(20_000_000)),
        Map.entry("list.json", "{\"A\": [" + "7,".repeat(1_200_000) + "7]}"),
        Map.entry("cells.csv", "A\n" + "7\n".repeat(1_200_000)),
        Map.entry("table.net", roots + "utility u { } potential (u |" + parents + ") { }"),
        Map.entry("elements.xdsl", XML.formatted("<a b='c'/>".repeat(250_000))),
        Map.entry("nodes.uai", "MARKOV 1200000 " + "2 ".repeat(1_200_000) + "0"),
        Map.entry(
            "variables.sdimacs",
            IntStream.range(1, 300_000)
                .mapToObj(i -> i + " ")
                .collect(Collectors.joining("", "p cnf 300000 1\n", "0"))));
  }

  @Test
  void whatCannotFitIsRefusedBeforeMemoryRunsOut() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx48m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Checker.class.getName()));
    command.add(Files.writeString(directory.resolve("a.sopl"), "int A = 1; solve {}").toString());
    Map<String, String> inputs = new TreeMap<>(inputs());
    for (Map.Entry<String, String> input : inputs.entrySet()) {
      Path file = directory.resolve(input.getKey());
      AtomicFile.write(file, out -> out.write(input.getValue().getBytes(StandardCharsets.UTF_8)));
      command.add(file.toString());
    }
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output.lines())
        .hasSize(inputs.size())
        .allMatch(line -> line.matches(".*: status 2, .*limit.*\\d.*"));
  }

  /** Prints a line for each file. Data go with the model that the first argument names. */
  static final class Checker {
    private Checker() {}

    public static void main(String[] args) {
      for (String file : List.of(args).subList(1, args.length)) {
        System.out.print(file);
        System.out.flush();
        boolean data = file.endsWith(".json") || file.endsWith(".csv");
        Run run = data ? Run.of("check", args[0], file) : Run.of("check", file);
        System.out.println(
            ": status " + run.status() + ", " + run.err().lines().findFirst().orElse(""));
      }
    }
  }
}

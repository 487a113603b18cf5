package org.recourse.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a problem: {@code MODEL [DATA...] [-D name=value]... [--network F]}. */
final class ProblemOptions {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A .sopl model, an influence diagram, or an SDIMACS or SMPS problem.")
  Path model = Path.of("");

  @Parameters(index = "1..*", paramLabel = "DATA", description = "Data files: .dat, .json or .csv.")
  List<Path> data = new ArrayList<>();

  @Option(names = "-D", paramLabel = "NAME=VALUE", description = "Set a constant of the model.")
  Map<String, String> definitions = new LinkedHashMap<>();

  @Option(names = "--network", paramLabel = "FILE", description = "The model's network file.")
  @Nullable Path network;
}

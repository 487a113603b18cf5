package org.recourse.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One command, with the options that all share. Its files are options of type {@code Path}. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class Subcommand {
  @Option(names = "--json", order = 1000, description = "Print the result as one JSON object.")
  boolean json;

  @Option(names = "--debug", order = 1001, description = "Show the stack trace of an error.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = 1002,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the job. Bad input is refused by throwing {@link org.recourse.text.InputException}. */
  abstract void run(Terminal terminal);
}

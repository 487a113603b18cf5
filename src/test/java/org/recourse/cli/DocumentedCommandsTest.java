package org.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.OptionSpec;

/** Runs the commands that the product shows, each page in a fresh copy of the sample files. */
class DocumentedCommandsTest {
  private static final String PROMPT = "$ ./recourse ";
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

  @TempDir Path copy;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted().toList().stream())
          .filter(file -> file.toString().endsWith(".md") && Files.exists(file));
    }
  }

  /**
   * A command must succeed, unless the page shows its refusal on the next line. The output shown
   * must be the true one.
   */
  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsOfAPageWork(Path page) throws IOException {
    copySamples();
    List<String> lines = Files.readString(page).replace("\\\n", " ").lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.startsWith(PROMPT)) {
        Run run = run(line.substring(PROMPT.length()));
        boolean shown = run.status() == 2 && run.err().startsWith(lines.get(i + 1).strip() + "\n");
        assertThat(run.status() == 0 || shown).as("%s: %s%n%s", page, line, run.err()).isTrue();
        lines.stream()
            .skip(i + 1L)
            .takeWhile(next -> !next.startsWith(PROMPT) && !next.startsWith("```"))
            .forEach(
                next ->
                    assertThat(run.out() + run.err())
                        .as(line)
                        .contains(next.replaceAll("[.]{3}$", "")));
      }
    }
  }

  @Test
  void theManualNamesEveryCommandAndOption() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : pages().toList()) {
      manual.append(Files.readString(page));
    }
    for (String name : Commands.all().getSubcommands().keySet()) {
      assertThat(manual.indexOf("[`" + name + "`]")).as(name).isNotNegative();
      for (OptionSpec option : Commands.named(name).getCommandSpec().options()) {
        Pattern word = Pattern.compile(option.longestName() + "(?![\\w-])");
        assertThat(word.matcher(manual).find()).as("%s %s", name, option.longestName()).isTrue();
      }
    }
  }

  @Test
  void theRehearsalWorks() throws IOException {
    for (String line : Files.readAllLines(Path.of("src/dist/rehearsal.txt"))) {
      if (!line.startsWith("#")) {
        Run run = Run.in(copy, Rehearsal.words(line, Path.of("").toAbsolutePath().toString()));
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
      }
    }
  }

  @Test
  void theExamplesInTheHelpUseRealOptions() {
    for (String name : Commands.all().getSubcommands().keySet()) {
      for (String example : Commands.named(name).getCommandSpec().usageMessage().footer()) {
        List<String> words = words(example);
        if (words.size() > 1 && words.get(0).equals("recourse")) {
          String[] args =
              words.stream().skip(2).takeWhile(word -> !endsArguments(word)).toArray(String[]::new);
          assertThat(Commands.named(words.get(1)).parseArgs(args).errors()).as(example).isEmpty();
        }
      }
    }
  }

  /** Understands quotes, a comment, a pipe (whose reader is left out) and {@code > file}. */
  private Run run(String commandLine) throws IOException {
    List<String> words = words(commandLine);
    String[] args = words.stream().takeWhile(word -> !endsArguments(word)).toArray(String[]::new);
    Run run = Run.in(copy, args);
    if (args.length + 1 < words.size() && words.get(args.length).equals(">")) {
      Files.writeString(copy.resolve(words.get(args.length + 1)), run.out());
    }
    return run;
  }

  private static boolean endsArguments(String word) {
    return List.of("#", "|", ">").contains(word);
  }

  private static List<String> words(String commandLine) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(commandLine); word.find(); ) {
      words.add(QUOTED.matcher(word.group()).replaceAll("$1$2"));
    }
    return words;
  }

  private void copySamples() throws IOException {
    for (String directory : List.of("docs", "instances", "networks")) {
      try (Stream<Path> files = Files.walk(Path.of(directory))) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file));
        }
      }
    }
  }
}

package org.recourse.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.recourse.text.InputException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command, and turns whatever ends it into a message and an exit status. */
public final class Main {
  private static final int ANSWERED = 0;
  private static final int FAULT = 1;
  private static final int REFUSED = 2;

  /** Address space, not memory: only the pages that a deep model touches are used. */
  private static final long STACK_BYTES = 512L << 20;

  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    trimParser();
    System.exit(run(args, Terminal.standard(Path.of(""))));
  }

  /** Keeps picocli from searching for Groovy, SQL and date classes, which no command needs. */
  static void trimParser() {
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
  }

  /** Runs a command line to its end and gives its exit status. */
  static int run(String[] args, Terminal terminal) throws InterruptedException {
    AtomicInteger status = new AtomicInteger(FAULT);
    Thread command =
        new Thread(null, () -> status.set(guarded(args, terminal)), "command", STACK_BYTES);
    command.start();
    command.join();
    return status.get();
  }

  private static int guarded(String[] args, Terminal terminal) {
    try {
      int status = dispatch(args, terminal);
      terminal.out().flush();
      return status;
    } catch (RuntimeException | Error e) {
      if (Arrays.asList(args).contains("--debug")) {
        e.printStackTrace(terminal.err());
      }
      return explain(e, terminal);
    } finally {
      terminal.err().flush();
    }
  }

  private static int dispatch(String[] args, Terminal terminal) {
    if (args.length == 0) {
      Commands.all().usage(terminal.err());
      return REFUSED;
    }
    switch (args[0]) {
      case "--version", "-V" -> terminal.println("recourse " + version());
      case "--help", "-h", "help" ->
          (args.length == 1 ? Commands.all() : Commands.named(args[1])).usage(terminal.out());
      default -> execute(args[0], Arrays.copyOfRange(args, 1, args.length), terminal);
    }
    return ANSWERED;
  }

  private static void execute(String name, String[] args, Terminal terminal) {
    CommandLine parser =
        Commands.named(name)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .registerConverter(Path.class, terminal::resolve);
    parser.parseArgs(args);
    Subcommand command = parser.getCommand();
    if (command.help) {
      parser.usage(terminal.out());
    } else {
      command.run(terminal);
    }
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(not packaged)" : version;
  }

  private static int explain(Throwable failure, Terminal terminal) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof Terminal.OutputFailure) {
      if (message.contains("pipe")) {
        return ANSWERED; // The reader has seen all that it wanted.
      }
      message = "standard output cannot be written: " + message;
    } else if (failure instanceof ParameterException misuse) {
      message += advice(misuse);
    } else if (failure instanceof OutOfMemoryError) {
      message =
          "this needs more memory than the limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; raise it with JAVA_OPTS, as in JAVA_OPTS=-Xmx8g";
    } else if (failure instanceof StackOverflowError) {
      message = "the input is nested past the limit of a " + (STACK_BYTES >> 20) + " MB stack";
    } else if (!(failure instanceof InputException || failure instanceof UncheckedIOException)) {
      terminal.err().println("internal error: " + failure);
      terminal.err().println("This is a fault of Recourse. --debug shows where it happened.");
      return FAULT;
    }
    terminal.err().println(message);
    return REFUSED;
  }

  private static String advice(ParameterException misuse) {
    List<String> near =
        misuse instanceof UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    return (near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?")
        + "\nTry '"
        + misuse.getCommandLine().getCommandName()
        + " --help'.";
  }
}

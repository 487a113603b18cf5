package org.recourse.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    description = "Print a completion script for bash or zsh.",
    footer = "  source <(recourse completion)")
final class CompletionCommand extends Subcommand {
  @Override
  void run(Terminal terminal) {
    String script = AutoComplete.bash("recourse", Commands.all());
    if (json) {
      terminal.print(new JsonObject().put("script", script));
    } else {
      terminal.out().print(script);
    }
  }
}

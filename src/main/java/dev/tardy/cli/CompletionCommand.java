package dev.tardy.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description =
        "Prints a script that completes commands and options in bash and zsh. Use it as: eval \"$(tardy completion)\"")
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("tardy", Commands.all()));
    return 0;
  }
}

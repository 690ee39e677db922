package dev.tardy.cli;

import dev.tardy.cli.terminal.Listed;
import dev.tardy.cli.terminal.Listed.Under;
import dev.tardy.model.InputException;
import dev.tardy.programs.Program;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Solvers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The user's executables. They are algorithms while a command that has this mixin runs. */
final class ProgramOptions {
  @Listed(Under.OWN_ALGORITHMS)
  @Option(
      names = "--program",
      paramLabel = "NAME=PATH",
      description = "Make an executable an algorithm of that name. May be repeated.")
  private List<String> programs = new ArrayList<>();

  @Listed(Under.OWN_ALGORITHMS)
  @Option(
      names = "--program-limit",
      paramLabel = "TIME",
      description =
          "When a program's run is cut off. Default: twice the time limit and 5s, or 60s without one.")
  private @Nullable String limit;

  static int with(ParseResult parsed, IntSupplier command) {
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    for (var mixin : chosen.commandSpec().mixins().values()) {
      if (mixin.userObject() instanceof ProgramOptions options) {
        return options.adding(options.programs, command);
      }
    }
    return command.getAsInt();
  }

  private int adding(List<String> left, IntSupplier command) {
    if (left.isEmpty()) {
      return command.getAsInt();
    }
    Solvers.Addition addition = Solvers.add(List.of(program(left.get(0))));
    try (addition) {
      return adding(left.subList(1, left.size()), command);
    }
  }

  private Program program(String given) {
    String[] parts = given.split("=", 2);
    if (parts.length < 2 || parts[1].isEmpty()) {
      throw new InputException(
          "--program is '" + given + "'. Use NAME=PATH, as in mine=./search.py.");
    }
    String time = limit;
    Duration most =
        time == null
            ? null
            : Duration.ofNanos(Subcommand.option("--program-limit", () -> Budget.parseTime(time)));
    return Subcommand.option("--program", () -> Program.of(parts[0], Path.of(parts[1]), most));
  }
}

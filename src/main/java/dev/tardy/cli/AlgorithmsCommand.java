package dev.tardy.cli;

import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import picocli.CommandLine.Command;

@Command(
    name = "algorithms",
    description = "Lists the algorithms, with their parameters and defaults.")
final class AlgorithmsCommand extends Subcommand {
  @Override
  public Integer call() {
    for (Solver solver : Solvers.all()) {
      out().println(solver.name());
      solver
          .parameters()
          .forEach(p -> out().printf("  %-22s %-8s %s%n", p.name(), p.defaultValue(), p.meaning()));
    }
    return 0;
  }
}

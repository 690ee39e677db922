package dev.tardy.cli;

import static java.util.Objects.requireNonNull;

import dev.tardy.instances.ScheduleCsv;
import dev.tardy.instances.TextFile;
import dev.tardy.model.Assignment;
import dev.tardy.model.Checker;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description =
        "Solves one instance, without starting Spark. Ctrl-C gives the best schedule so far.",
    sortOptions = false)
final class SolveCommand extends Subcommand {
  private static final Budget DEFAULT_BUDGET = Budget.ofSeconds(2);

  @Mixin private InstanceOptions input = new InstanceOptions();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "One of those that 'tardy algorithms' lists. Default: ${DEFAULT-VALUE}.")
  private String algorithm = "auto";

  @Option(
      names = {"-p", "--parameter"},
      paramLabel = "NAME=VALUE",
      description = "A parameter of the algorithm.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description =
          "A time limit, such as 500ms or 1.5m. Default: 2s, unless --evaluations is given.")
  private @Nullable String time;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "A limit on evaluations. Alone, it makes the result repeatable.")
  private @Nullable String evaluations;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads for the algorithms that can use several. Default: all cores, or one under --evaluations, which then gives one result on every machine.")
  private @Nullable Integer threads;

  @Option(
      names = "--from",
      paramLabel = "SCHEDULE.csv",
      description = "Start from this schedule, and return none that is worse. For auto and anneal.")
  private @Nullable Path from;

  @Option(names = "--out", paramLabel = "SCHEDULE.csv", description = "Write the schedule here.")
  private @Nullable Path target;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Solver solver = option("--algorithm", () -> Solvers.named(algorithm));
    Parameters values = option("--parameter", () -> Parameters.of(solver, parameters));
    Budget budget = budget();
    Instance instance = input.read(this::warn);
    if (target != null) {
      checkTarget(target);
    }
    Schedule start = from == null ? null : start(solver, instance, from);
    int cores = budget.counted() ? 1 : Runtime.getRuntime().availableProcessors();
    Search search = new Search(budget, seed, Objects.requireNonNullElse(threads, cores), start);
    try (Interrupt interrupt = new Interrupt(search)) {
      err()
          .printf(
              Locale.ROOT,
              "%s: jobs %d, factories %d, machines %d%n",
              instance.name(),
              instance.jobs(),
              instance.factories(),
              instance.machines());
      report(instance, Outcome.of(solver, instance, values, search));
      out().flush();
      interrupt.succeeded();
    }
    return 0;
  }

  /** Before the search, so that no result is lost to a path that cannot take it. */
  private void checkTarget(Path file) throws IOException {
    Path existing = file.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (Files.exists(file) && Files.isSameFile(file, input.file)) {
      throw new InputException("--out " + file + " is the instance file. Choose another name.");
    }
    if (!Files.isWritable(existing) || Files.isDirectory(existing) == Files.exists(file)) {
      throw new InputException(
          "--out " + file + " cannot be written as a file. Choose another path.");
    }
    if (file.toString().matches("(?is).*\\.(xlsx?|ods|json|html)")) {
      throw new InputException(
          "--out " + file + ": schedules are written as CSV. End the name with .csv.");
    }
  }

  private static Schedule start(Solver solver, Instance instance, Path file) {
    if (!solver.takesStart()) {
      throw new InputException(
          "--from: " + solver.name() + " cannot start from a schedule. Use auto or anneal.");
    }
    List<Assignment> timetable = ScheduleCsv.read(TextFile.read(file));
    List<String> violations = Checker.check(instance, timetable).violations();
    if (!violations.isEmpty()) {
      throw new InputException(
          file
              + ": "
              + violations.get(0)
              + ". --from needs a feasible schedule: 'tardy check' lists all that is wrong.");
    }
    return Schedule.of(instance, timetable);
  }

  private Budget budget() {
    if (time == null && evaluations == null) {
      return DEFAULT_BUDGET;
    }
    return new Budget(
        option(
            "--evaluations",
            () -> evaluations == null ? Budget.UNLIMITED : Budget.parseEvaluations(evaluations)),
        option("--time", () -> time == null ? Budget.UNLIMITED : Budget.parseTime(time)));
  }

  private void report(Instance instance, Outcome outcome) throws IOException {
    if (json) {
      Map<String, @Nullable Object> result = new LinkedHashMap<>();
      result.put("instance", instance.name());
      result.put("algorithm", algorithm);
      result.put("seed", seed);
      result.put("objective", outcome.objective());
      result.put("lower_bound", outcome.lowerBound());
      result.put("proven_optimal", outcome.provenOptimal());
      result.put("late_jobs", outcome.lateJobs());
      result.put("evaluations", outcome.evaluations());
      result.put("seconds", outcome.seconds());
      printJson(result);
    } else {
      out().println(CheckCommand.costInWords(instance, outcome.objective(), outcome.lateJobs()));
      out().println(quality(outcome));
      out()
          .printf(
              Locale.ROOT,
              "Found by %s in %.2f s and %,d evaluations.%n",
              algorithm,
              outcome.seconds(),
              outcome.evaluations());
    }
    if (target != null) {
      TextFile.write(target, ScheduleCsv.write(instance, outcome.schedule()));
    } else if (!json) {
      err().println("Add --out plan.csv to save the schedule.");
    }
  }

  private String quality(Outcome outcome) {
    BigDecimal bound = outcome.lowerBound();
    if (outcome.provenOptimal()) {
      return "This is optimal: no schedule costs less.";
    }
    if (bound == null) {
      return algorithm + " computes no lower bound, so the gap to the optimum is unknown.";
    }
    if (bound.signum() == 0) {
      return "No lower bound above 0 was found, so the gap to the optimum is unknown.";
    }
    BigDecimal percent =
        outcome
            .objective()
            .subtract(bound)
            .movePointRight(2)
            .divide(bound, 2, RoundingMode.CEILING);
    return "No schedule costs less than "
        + bound.toPlainString()
        + ", so this one is at most "
        + percent
        + "% above the optimum.";
  }
}

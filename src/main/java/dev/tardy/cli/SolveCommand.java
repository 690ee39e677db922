package dev.tardy.cli;

import dev.tardy.api.Changes;
import dev.tardy.api.Plan;
import dev.tardy.api.Planner;
import dev.tardy.cli.terminal.Interrupt;
import dev.tardy.cli.terminal.Listed;
import dev.tardy.cli.terminal.Listed.Under;
import dev.tardy.files.OutputFile;
import dev.tardy.files.OutputFormat;
import dev.tardy.model.Assignment;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Names;
import dev.tardy.model.Objective;
import dev.tardy.model.Restrictions;
import dev.tardy.solver.Budget;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description =
        "Makes a plan for an order list or another instance. Ctrl-C gives the best plan so far.",
    preprocessor = Subcommand.OptionsFromFiles.class,
    footer = Subcommand.OptionsFromFiles.HELP)
final class SolveCommand extends Subcommand {
  private static final int MOST_PLANS = 20;

  @Option(
      names = "--out",
      paramLabel = "PLAN",
      description = "Write the plan here, as CSV, TSV, xlsx or JSON, by the name's ending.")
  private @Nullable Path target;

  @Option(names = "--gantt", paramLabel = "PAGE.html", description = "Write a Gantt chart here.")
  private @Nullable Path gantt;

  @Listed(Under.SEARCH)
  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "One of those that 'tardy algorithms' lists. Default: ${DEFAULT-VALUE}.")
  private String algorithm = "auto";

  @Listed(Under.SEARCH)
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

  @Listed(Under.SEARCH)
  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "A limit on evaluations. Alone, it makes the result repeatable.")
  private @Nullable String evaluations;

  @Listed(Under.SEARCH)
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the random numbers. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Listed(Under.SEARCH)
  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads for the algorithms that can use several. Default: all cores, or one under --evaluations, which then gives one result on every machine.")
  private @Nullable Integer threads;

  @Mixin ProgramOptions programs = new ProgramOptions();

  @Mixin private ReplanOptions replan = new ReplanOptions();

  @Listed(Under.TRADE_OFFS)
  @Option(
      names = "--trade-offs",
      description =
          "With an objective of two levels, also show up to 20 plans that no other beats on both. With --out plan.csv they go to plan-2.csv and so on.")
  private boolean tradeOffs;

  @Listed(Under.TRADE_OFFS)
  @Option(
      names = "--chart",
      paramLabel = "PAGE.html",
      description = "Write a chart of the trade-offs here.")
  private @Nullable Path chart;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Option(
      names = "--dry-run",
      description = "Say how the files were read, and stop. Nothing is solved or written.")
  private boolean dryRun;

  @Mixin private InstanceOptions input = new InstanceOptions();

  private List<Assignment> earlier = List.of();

  @Override
  public Integer call() throws IOException {
    Planner planner = planner();
    checkOutputs();
    // What was read is told last, once Ctrl-C is caught, because a script may wait for those words.
    StringWriter told = new StringWriter();
    Instance instance;
    Planner.Run run;
    Path from = replan.from().orElse(null);
    try {
      instance = input.read(new PrintWriter(told));
      if (from != null) {
        earlier = input.readPlan(from, instance, new PrintWriter(told));
        planner.from(earlier);
      }
      run = planner.begin(instance);
      if (from != null) {
        tellOfEarlierPlan(from, run, instance, new PrintWriter(told));
      }
    } catch (InputException e) {
      err().print(told);
      throw e;
    }

    if (dryRun) {
      err().print(told);
      err()
          .println("Nothing was solved or written. If this reading is right, leave out --dry-run.");
      return 0;
    }
    try (Interrupt interrupt = new Interrupt(run::stop)) {
      err().print(told);
      err().flush();
      Plan plan = run.finish();
      plan.remarks().forEach(this::warn);
      try {
        save(plan);
      } finally {
        report(instance, plan);
        out().flush();
      }
      if (target == null && gantt == null && !json) {
        err().println("Add --out plan.csv to save the plan, or --gantt plan.html for a chart.");
      }
      interrupt.succeeded();
    }
    return 0;
  }

  /** Before the search, so that no result is lost to a path that cannot take it. */
  private void checkOutputs() {
    List<Path> used = new ArrayList<>(input.files());
    replan.from().ifPresent(used::add);
    if (target != null) {
      OutputFile.check(target, used);
      OutputFormat.of(target);
      used.add(target);
    }
    for (int number = 2; tradeOffs && target != null && number <= MOST_PLANS; number++) {
      OutputFile.check(numbered(target, number), used);
    }
    if (chart != null && !tradeOffs) {
      throw new InputException("--chart draws trade-offs. Add --trade-offs, or use --gantt.");
    }
    for (Path page : Stream.of(gantt, chart).filter(Objects::nonNull).toList()) {
      OutputFile.check(page, used);
      if (page.toString().matches("(?is).*\\.(csv|xlsx?|json|png|svg|pdf)")) {
        throw new InputException(page + ": the chart is a web page. End the name with .html.");
      }
      used.add(page);
    }
  }

  private static Path numbered(Path file, int number) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", "-" + number + "$1"));
  }

  private void tellOfEarlierPlan(Path file, Planner.Run run, Instance instance, PrintWriter told) {
    told.printf(
        Locale.ROOT,
        "  from %s: jobs kept %d, newly placed %d, gone %d%n",
        file,
        run.kept(),
        instance.jobs() - run.kept(),
        run.gone());
    if (run.kept() == 0) {
      told.println("warning: " + file + " has none of these jobs on a machine that it may use.");
    }
    Set<String> free =
        IntStream.range(0, instance.jobs())
            .filter(
                job ->
                    !replan.freezes()
                        && Restrictions.of(instance).fixedStart(job) == Restrictions.FREE)
            .mapToObj(instance::jobName)
            .collect(Collectors.toSet());
    List<String> running =
        earlier.stream()
            .filter(line -> line.start().signum() < 0 && line.end().signum() > 0)
            .map(Assignment::job)
            .filter(free::contains)
            .toList();
    if (!running.isEmpty()) {
      told.println(
          "warning: running by the earlier plan: "
              + Names.list(running)
              + ". They are planned anew, in full. To let them run on, give --freeze 0 or more.");
    }
  }

  private void save(Plan plan) {
    if (target != null) {
      List<Plan> plans = plan.tradeOffs();
      for (int i = 0; i < plans.size(); i++) {
        plans.get(i).write(i == 0 ? target : numbered(target, i + 1));
      }
    }
    if (chart != null) {
      plan.writeTradeOffs(chart);
    }
    if (gantt != null) {
      plan.writeGantt(gantt);
    }
  }

  /** Checked option by option, so that a fault names its own. */
  private Planner planner() {
    Planner planner = new Planner().seed(seed);
    option("--algorithm", planner.algorithm(algorithm)::check);
    parameters.forEach(planner::parameter);
    option("--parameter", planner::check);
    replan.applyTo(planner);
    if (tradeOffs) {
      planner.tradeOffs(MOST_PLANS);
    }
    if (evaluations != null) {
      String text = evaluations;
      planner.evaluations(option("--evaluations", () -> Budget.parseEvaluations(text)));
    }
    if (time != null) {
      String text = time;
      planner.time(Duration.ofNanos(option("--time", () -> Budget.parseTime(text))));
    }
    return threads == null ? planner : planner.threads(threads);
  }

  private void report(Instance instance, Plan plan) throws IOException {
    if (json) {
      Map<String, @Nullable Object> result = new LinkedHashMap<>();
      result.put("instance", instance.name());
      result.put("algorithm", algorithm);
      result.put("seed", seed);
      result.put("objective", plan.cost());
      result.put("lower_bound", plan.lowerBound().orElse(null));
      result.put("proven_optimal", plan.provenOptimal());
      result.put("late_jobs", plan.lateJobs());
      result.putAll(PlanText.orderCounts(instance, plan.timetable()));
      result.put("evaluations", plan.evaluations());
      result.put("seconds", plan.seconds());
      result.put("levels", plan.objective().levels().stream().map(Objective::toString).toList());
      result.put("proven_levels", plan.provenLevels());
      result.put("measures", plan.measures());
      if (tradeOffs) {
        result.put("trade_offs", plan.tradeOffs().stream().map(Plan::measures).toList());
      }
      if (replan.from().isPresent()) {
        result.put("changes", ReplanOptions.json(Changes.between(earlier, plan)));
      }
      printJson(result);
    } else {
      out().println(PlanText.cost(instance, plan.cost(), plan.timetable()));
      out().println(PlanText.quality(algorithm, plan));
      PlanText.levels(instance, plan).forEach(out()::println);
      out()
          .printf(
              Locale.ROOT,
              "Found by %s in %.2f s and %,d evaluations.%n",
              algorithm,
              plan.seconds(),
              plan.evaluations());
      PlanText.tables(instance, plan).forEach(out()::println);
      if (replan.from().isPresent()) {
        ReplanOptions.text(Changes.between(earlier, plan)).forEach(out()::println);
      }
      if (tradeOffs) {
        PlanText.tradeOffs(instance, plan.tradeOffs()).forEach(out()::println);
      }
    }
  }
}

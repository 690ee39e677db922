package dev.tardy.cli;

import dev.tardy.api.Planner;
import dev.tardy.model.Assignment;
import dev.tardy.model.Checker;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Checks anybody's plan and prints its cost. Exits with 2 if it breaks a rule.",
    preprocessor = Subcommand.OptionsFromFiles.class,
    footer = Subcommand.OptionsFromFiles.HELP)
final class CheckCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "1",
      paramLabel = "PLAN",
      description =
          "CSV, a workbook or JSON, with the columns job, factory, machine, start and end.")
  private Path plan = Path.of("");

  @Mixin private ReplanOptions replan = new ReplanOptions();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Mixin private InstanceOptions input = new InstanceOptions();

  @Override
  public Integer call() throws IOException {
    Planner planner = replan.applyTo(new Planner());
    Instance shop = input.read(err());
    replan.from().ifPresent(file -> planner.from(input.readPlan(file, shop, err())));
    Instance instance = planner.restrict(shop);
    List<Assignment> timetable = input.readPlan(plan, instance, err());
    long start = System.nanoTime();
    Checker.Verdict verdict = Checker.check(instance, timetable);

    if (json) {
      Map<String, @Nullable Object> result = new LinkedHashMap<>();
      result.put("feasible", verdict.feasible());
      result.put("objective", verdict.feasible() ? verdict.cost() : null);
      result.put("lower_bound", null);
      result.put("proven_optimal", verdict.feasible() && verdict.cost().signum() == 0);
      result.put("late_jobs", verdict.lateJobs());
      result.putAll(PlanText.orderCounts(instance, timetable));
      result.put("evaluations", 1);
      result.put("seconds", (System.nanoTime() - start) / 1e9);
      result.put("measures", verdict.feasible() ? Checker.measures(instance, timetable) : null);
      result.put("violations", verdict.violations());
      printJson(result);
    } else if (verdict.feasible()) {
      out().println("The plan is feasible. " + PlanText.cost(instance, verdict.cost(), timetable));
    } else {
      verdict.violations().forEach(out()::println);
    }
    if (!verdict.feasible()) {
      int others = verdict.violations().size() - 1;
      throw new InputException(
          plan
              + " is not feasible: "
              + verdict.violations().get(0)
              + (others > 0 ? ", and " + others + " more." : "."));
    }
    return 0;
  }
}

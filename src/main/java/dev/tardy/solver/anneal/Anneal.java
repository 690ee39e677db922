package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Stages;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Annealing, with nothing to tune. Threads share the schedule of a large shop, and the population
 * of a small one.
 */
public class Anneal implements Solver {
  private static final double SECONDS_PER_EVALUATION = 3e-8;

  @Override
  public String name() {
    return "anneal";
  }

  @Override
  public int revision() {
    return 3;
  }

  @Override
  public boolean takesStart() {
    return true;
  }

  @Override
  public double secondsPerEvaluation(int jobs, int machines) {
    return SECONDS_PER_EVALUATION;
  }

  @Override
  public boolean handles(Objective objective) {
    return true;
  }

  @Override
  public boolean handles(Rule rule) {
    return true;
  }

  @Override
  public Schedule solve(Instance instance, Parameters parameters, Search search) {
    List<Objective> levels = instance.objective().levels();
    if (levels.size() == 1) {
      return firstLevel(instance, parameters, search);
    }
    Search stage = Stages.begin(search, Levels.firstShare(search), search.start().orElse(null));
    Schedule best = firstLevel(instance, parameters, stage);
    Stages.end(search, stage, 1);
    best = Levels.improve(instance, proveLaterLevels(instance, best, search), search);
    return proveLaterLevels(instance, best, search);
  }

  /**
   * Gives {@link Stages#prove} what can be shown quickly. It is called before and after them, and
   * returns a schedule that is no worse.
   */
  protected Schedule proveLaterLevels(Instance instance, Schedule best, Search search) {
    return best;
  }

  private Schedule firstLevel(Instance instance, Parameters parameters, Search search) {
    Population common = new Population(instance, 0, search);
    if (search.threads() == 1 || (!common.pays() && Walk.threads(instance, search) > 1)) {
      return lead(instance, parameters, search, common);
    }
    List<Search> parts = search.split();
    // What threads find in a common population depends on their timing.
    Function<Search, Population> population =
        part -> search.budget().counted() ? new Population(instance, 0, part) : common;
    List<CompletableFuture<Schedule>> others =
        parts.stream()
            .skip(1)
            .map(
                part ->
                    CompletableFuture.supplyAsync(
                        () -> Levels.search(instance, 0, part, population.apply(part)).run(),
                        task -> new Thread(task, "tardy-anneal").start()))
            .toList();
    Schedule led = lead(instance, parameters, parts.get(0), population.apply(parts.get(0)));
    Schedule best =
        Stream.concat(Stream.of(led), others.stream().map(CompletableFuture::join))
            .toList()
            .stream()
            .min(Comparator.comparingLong(schedule -> schedule.cost(instance)))
            .orElseThrow();
    search.merge(parts);
    return best;
  }

  /** The evaluations that the budget holds on a usual machine, for all threads together. */
  static double work(Search search) {
    double seconds = (double) search.budget().nanos() / 1e9 * search.threads();
    return Math.min((double) search.budget().evaluations(), seconds / SECONDS_PER_EVALUATION);
  }

  /** What the first thread does. */
  protected Schedule lead(
      Instance instance, Parameters parameters, Search search, Population population) {
    return Levels.search(instance, 0, search, population).run();
  }
}

package dev.tardy.bench;

import static dev.tardy.bench.Targets.UNSEEN_SEED;
import static dev.tardy.bench.Targets.print;

import dev.tardy.Examples;
import dev.tardy.generators.Generator;
import dev.tardy.model.Instance;
import dev.tardy.solver.CpuSearch;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import dev.tardy.solver.auto.Auto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/** Whether time limits are kept, and what {@code auto} pays for its bound. In CPU time. */
final class BudgetUse {
  private record Overrun(double millis, String run) {}

  private BudgetUse() {}

  /** Short limits end within the first schedule, and long ones reach the proof's stages. */
  static void overruns() {
    Targets.warmUp(Generator.PLANT.generate(40, 5, 1, 1));
    Map<String, Overrun> worst = new TreeMap<>();
    for (Generator family : Examples.withoutSteps()) {
      Instance largest = family.generate(10_000, 100, 1, UNSEEN_SEED);
      for (Solver solver : Solvers.all()) {
        for (double seconds : new double[] {0.001, 0.1}) {
          note(
              worst, solver.name(), largest, seconds, solve(solver, largest, seconds, 1).seconds());
        }
      }
      Instance large = family.generate(1500, 50, 1, UNSEEN_SEED);
      note(worst, "exact", large, 2, solve(Solvers.named("exact"), large, 2, 1).seconds());
      Search search = CpuSearch.of(0.5, 1);
      Auto.bound(largest, search);
      note(worst, "a sweep's bound", largest, 0.5, (double) search.elapsedNanos() / 1e9);
    }
    worst.forEach((name, most) -> print("%s: %.0f ms, on %s", name, most.millis(), most.run()));
  }

  /** How far {@code auto} ends above {@code anneal} on 10 machines, and what it certifies. */
  static void parity(List<Generator> families, double seconds, int jobs, int replicas) {
    Targets.warmUp(Generator.PLANT.generate(40, 5, 1, 1));
    for (Generator family : families) {
      double[] excess = new double[replicas];
      List<Outcome> outcomes = new ArrayList<>();
      for (int i = 0; i < replicas; i++) {
        Instance instance = family.generate(jobs, Generator.DEFAULT_MACHINES, i + 1, UNSEEN_SEED);
        outcomes.add(solve(Solvers.named("auto"), instance, seconds, i + 1));
        double cost = outcomes.get(i).objective().doubleValue();
        double plain =
            solve(Solvers.named("anneal"), instance, seconds, i + 1).objective().doubleValue();
        excess[i] = 100 * (cost - plain) / Math.max(Math.min(cost, plain), leastScale(instance));
      }
      print(
          "%s: %+.2f%%, with a standard error of %.2f; %s",
          family,
          Arrays.stream(excess).average().orElseThrow(),
          StandardDeviation.of(excess).getAsDouble() / Math.sqrt(replicas),
          gaps(outcomes));
    }
  }

  /** What {@code auto} certifies in 10 s, on every so many of a set's instances. */
  static void certified(List<Known> set, int stride) {
    Targets.warmUp(set.get(0).instance());
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = stride - 1; i < set.size(); i += stride) {
      Known known = set.get(i);
      Outcome outcome = solve(Solvers.named("auto"), known.instance(), 10, 1);
      Targets.refuseAbove(outcome.lowerBound().doubleValue(), known);
      print("%s: %.1f%%", known.instance().name(), Targets.gap(outcome));
      outcomes.add(outcome);
    }
    print("%s; no bound above its optimum", gaps(outcomes));
  }

  private static String gaps(List<Outcome> outcomes) {
    List<Double> gaps = outcomes.stream().map(Targets::gap).toList();
    return String.format(
        Locale.ROOT,
        "certified gap: median %.1f%%, worst %.1f%%; %d of %d proven",
        Targets.median(gaps),
        Collections.max(gaps),
        outcomes.stream().filter(Outcome::provenOptimal).count(),
        outcomes.size());
  }

  /** A twentieth of the sum of weight x fastest time, as per cents of a cost near zero mislead. */
  static double leastScale(Instance instance) {
    long sum =
        IntStream.range(0, instance.jobs())
            .mapToLong(
                j ->
                    instance.weight(j)
                        * Arrays.stream(instance.machinesFor(j))
                            .mapToLong(m -> instance.time(m, j))
                            .min()
                            .orElseThrow())
            .sum();
    return instance.toCost(sum).doubleValue() / 20;
  }

  private static void note(
      Map<String, Overrun> worst, String name, Instance instance, double limit, double seconds) {
    worst.merge(
        name,
        new Overrun(1000 * (seconds - limit), instance.name() + " at " + limit + " s"),
        (a, b) -> a.millis() >= b.millis() ? a : b);
  }

  private static Outcome solve(Solver solver, Instance instance, double seconds, long seed) {
    return Outcome.of(
        solver, instance, Parameters.of(solver, Map.of()), CpuSearch.of(seconds, seed));
  }
}

package dev.tardy.bench;

import dev.tardy.Examples;
import dev.tardy.generators.Generator;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;

/** Quality on the paper's family, against published optima, and at scale. One run at a time. */
public final class Targets {
  static final long UNSEEN_SEED = 2026;

  /** For each time limit, the most milliseconds by which a run has passed it. */
  private static final Map<Double, Long> OVERRUNS = new TreeMap<>();

  private Targets() {}

  /** Takes what to measure; and for the public sets, a set's name, their folder and a stride. */
  public static void main(String[] args) {
    switch (args[0]) {
      case "paper" -> paper();
      case "families" -> families();
      case "large" -> large();
      case "identical" -> identical();
      case "shifts" -> ShiftPlants.compareSpeed();
      case "overruns" -> BudgetUse.overruns();
      case "parity" ->
          BudgetUse.parity(
              Examples.withoutSteps(),
              Double.parseDouble(args[1]),
              Integer.parseInt(args[2]),
              Integer.parseInt(args[3]));
      case "gaps" ->
          BudgetUse.parity(
              List.of(Generator.named(args[1])),
              10,
              Integer.parseInt(args[2]),
              Integer.parseInt(args[3]));
      case "certified" ->
          BudgetUse.certified(Known.set(args[1], Path.of(args[2])), Integer.parseInt(args[3]));
      case "anneal", "auto", "bounds", "proofs" ->
          PublishedValues.measure(
              args[0], args[1], Path.of(args[2]), args.length > 3 ? Integer.parseInt(args[3]) : 1);
      default -> throw new IllegalArgumentException("no measure " + args[0]);
    }
    OVERRUNS.forEach((limit, most) -> print("no run passed %s s by more than %d ms", limit, most));
  }

  static double median(List<Double> values) {
    return Median.withDefaults().evaluate(values.stream().mapToDouble(value -> value).toArray());
  }

  private static void paper() {
    warmUp(PaperBenchmark.generate(9, 1, 1));
    DoubleSummaryStatistics above = new DoubleSummaryStatistics();
    DoubleSummaryStatistics certified = new DoubleSummaryStatistics();
    int proven = 0;
    for (int c = 1; c <= PaperBenchmark.COMBINATIONS; c++) {
      Instance instance = PaperBenchmark.generate(c, 1, UNSEEN_SEED);
      double quick = run("anneal", instance, search(1)).objective().doubleValue();
      Outcome longer = run("auto", instance, new Search(Budget.ofSeconds(10), 2));
      refuseAbove(longer.lowerBound().doubleValue(), new Known(instance, quick));
      above.accept(100 * (quick / Math.min(quick, longer.objective().doubleValue()) - 1));
      certified.accept(gap(longer));
      proven += longer.provenOptimal() ? 1 : 0;
    }
    print(
        "anneal at 1 s, above the best known: mean %.3f%%, worst %.3f%%",
        above.getAverage(), above.getMax());
    print(
        "auto at 10 s, certified gap: mean %.4f%%, worst %.3f%%; %d proven",
        certified.getAverage(), certified.getMax(), proven);
  }

  private static void families() {
    warmUp(Generator.SETUPS.generate(60, 5, 1, 1));
    for (Generator family : Examples.withoutSteps()) {
      Instance instance =
          family.generate(Generator.DEFAULT_JOBS, Generator.DEFAULT_MACHINES, 1, UNSEEN_SEED);
      Outcome outcome = run("auto", instance, search(10));
      print(
          "%s: certified gap %.2f%% after %.1f s",
          instance.name(), gap(outcome), outcome.seconds());
    }
  }

  /** Whether anneal at 1 s reaches what exact proves in 5 s, on instances drawn as Tanaka's are. */
  private static void identical() {
    SplittableRandom random = new SplittableRandom(UNSEEN_SEED);
    warmUp(identical(random));
    int proven = 0;
    int reached = 0;
    for (int i = 0; i < 200; i++) {
      Instance instance = identical(random);
      Outcome exact = run("exact", instance, new Search(Budget.ofSeconds(5), 2));
      if (exact.provenOptimal()) {
        Search search = search(1);
        search.prove(exact.schedule().cost(instance)); // only to stop
        proven++;
        reached +=
            run("anneal", instance, search).objective().compareTo(exact.objective()) == 0 ? 1 : 0;
      }
    }
    print("exact proves %d of 200, and anneal reaches %d of those", proven, reached);
  }

  private static Instance identical(SplittableRandom random) {
    int machines = random.nextInt(6, 13);
    int[] times = random.ints(random.nextInt(20, 51), 1, 101).toArray();
    double length = (double) Arrays.stream(times).sum() / machines;
    double tardiness = 0.2 * random.nextInt(1, 6);
    double range = 0.2 * random.nextInt(1, 6);
    InstanceBuilder builder = Instance.builder("identical");
    IntStream.range(0, machines).forEach(m -> builder.machine("F", "M" + m));
    for (int j = 0; j < times.length; j++) {
      long due = (long) Math.max(0, length * (1 - tardiness + range * (random.nextDouble() - 0.5)));
      builder.job(
          "J" + j,
          BigDecimal.valueOf(due),
          BigDecimal.ONE,
          BigDecimal.ZERO,
          "J" + j,
          Collections.nCopies(machines, BigDecimal.valueOf(times[j])));
    }
    return builder.build();
  }

  private static void large() {
    warmUp(Generator.WIDE.generate(1000, 100, 1, 1));
    for (int size : new int[] {1000, 3000, 10_000, 2000}) {
      Generator family = size == 2000 ? Generator.FLOWSHOP : Generator.WIDE;
      Instance instance = family.generate(size, 100, 1, UNSEEN_SEED);
      Outcome outcome = run("anneal", instance, search(instance.jobs() / 1000.0));
      print(
          "%s: %s in %.2f s, edd %s; %.1f million evaluations a second",
          instance.name(),
          outcome.objective(),
          outcome.seconds(),
          run("edd", instance, search(1)).objective(),
          (double) outcome.evaluations() / outcome.seconds() / 1e6);
    }
  }

  static void warmUp(Instance instance) {
    for (String algorithm : List.of("anneal", "auto", "anneal", "auto")) {
      run(algorithm, instance, new Search(Budget.ofSeconds(1), 0));
    }
    OVERRUNS.clear();
  }

  static void refuseAbove(double bound, Known known) {
    if (bound > known.optimum()) {
      throw new IllegalStateException(
          known.instance().name() + ": the bound " + bound + " exceeds the published value");
    }
  }

  static double gap(Outcome outcome) {
    return outcome.provenOptimal()
        ? 0
        : 100 * (outcome.objective().doubleValue() / outcome.lowerBound().doubleValue() - 1);
  }

  static Search search(double seconds) {
    return new Search(Budget.ofSeconds(seconds), 1);
  }

  static Outcome run(String algorithm, Instance instance, Search search) {
    Solver solver = Solvers.named(algorithm);
    Outcome outcome = Outcome.of(solver, instance, Parameters.of(solver, Map.of()), search);
    double limit = (double) search.budget().nanos() / 1e9;
    OVERRUNS.merge(limit, Math.round(1000 * Math.max(0, outcome.seconds() - limit)), Math::max);
    return outcome;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}

package dev.tardy;

import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.generators.Generator;
import dev.tardy.instances.InstanceFiles;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.Assignment;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Machine;
import dev.tardy.model.Measure;
import dev.tardy.model.Objective;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Instances for tests. */
public final class Examples {
  public static final int WEIGHTS = 1;
  public static final int RELEASES = 2;
  public static final int BARRED = 4;
  public static final int READY = 8;
  public static final int SETUPS = 16;

  /** The numbers below this are every mix of the extras above. */
  public static final int MIXES = 32;

  private Examples() {}

  /** Reads the lines as an instance file. */
  public static Instance parse(String... lines) {
    return InstanceFiles.read(
            new InputFile("test.csv", String.join("\n", lines)), ReadOptions.NONE, Notes.UNHEARD)
        .get(0);
  }

  /** Small values, so that ties, zero times, zero weights and overdue jobs are common. */
  public static Instance random(long seed, int jobs, int machines, int extras) {
    return builder(seed, jobs, machines, extras).build();
  }

  private static InstanceBuilder builder(long seed, int jobs, int machines, int extras) {
    SplittableRandom random = new SplittableRandom(seed);
    int scale = random.nextInt(3) == 0 ? 1 : 0;
    int shortest = random.nextInt(6) == 0 ? 0 : 1;
    boolean identical = random.nextInt(4) == 0;
    IntFunction<BigDecimal> upTo = max -> BigDecimal.valueOf(random.nextInt(max + 1), scale);
    InstanceBuilder builder = Instance.builder("random-" + seed);
    for (int m = 0; m < machines; m++) {
      builder.machine("F" + m % 2, "M" + m, upTo.apply((extras & READY) == 0 ? 0 : 12));
    }
    int horizon = 5 * jobs / machines + 2;
    int families = random.nextBoolean() ? jobs : Math.min(jobs, 3);
    for (int j = 0; j < jobs; j++) {
      int sure = random.nextInt(machines);
      int common = random.nextInt(shortest, 10);
      List<BigDecimal> times = new ArrayList<>();
      for (int m = 0; m < machines; m++) {
        boolean barred = (extras & BARRED) != 0 && m != sure && random.nextBoolean();
        times.add(
            barred
                ? null
                : BigDecimal.valueOf(identical ? common : random.nextInt(shortest, 10), scale));
      }
      builder.job(
          "J" + j,
          BigDecimal.valueOf(
              random.nextInt(-20, 10 * horizon) / (seed % 2 == 0 ? 10 : 1),
              scale + (seed % 2 == 0 ? 0 : 1)),
          (extras & WEIGHTS) == 0 ? BigDecimal.ONE : upTo.apply(5),
          upTo.apply((extras & RELEASES) == 0 ? 0 : horizon),
          "J" + ((extras & SETUPS) == 0 ? j : j % families),
          times);
    }
    for (int m = 0; (extras & SETUPS) != 0 && m < machines; m++) {
      for (int from = -1; from < families; from++) {
        for (int to = 0; to < families; to++) {
          builder.setup(m, from < 0 ? null : "J" + from, "J" + to, upTo.apply(6));
        }
      }
    }
    return builder;
  }

  /** The first level's optimum in ticks. */
  public static long optimum(Instance instance) {
    return optima(instance)[0];
  }

  /**
   * The best plan's cost on each level, by trying every order of every subset on every machine. If
   * none keeps the rules, it is just {@link Long#MAX_VALUE}.
   */
  public static long[] optima(Instance instance) {
    return Links.of(instance).exist() ? LinkedForce.optima(instance) : BruteForce.optima(instance);
  }

  /** Every measure alone, and some sums and levels. All of them fit {@link #priced}. */
  public static List<Objective> objectives() {
    return Stream.concat(
            Stream.of(Measure.values()).map(Objective::of),
            Stream.of(
                    "tardiness+0.2*cost",
                    "3*late+flow+2.5*setups",
                    "tardiness+0.5*makespan+2*moves",
                    "worst+makespan+0.1*busy",
                    "tardiness,makespan",
                    "late,tardiness,setups",
                    "makespan,flow+cost",
                    "moves,worst")
                .map(Objective::parse))
        .toList();
  }

  /** As {@link #random}, with rates, an earlier plan that lacks some jobs, and the objective. */
  public static Instance priced(
      long seed, int jobs, int machines, int extras, Objective objective) {
    SplittableRandom random = new SplittableRandom(~seed);
    InstanceBuilder builder = builder(seed, jobs, machines, extras).objective(objective);
    for (int m = 0; m < machines; m++) {
      builder.rate(m, BigDecimal.valueOf(random.nextInt(30), (int) (seed % 2)));
    }
    List<Assignment> earlier = new ArrayList<>();
    for (int j = 0; j < jobs; j++) {
      int m = random.nextInt(machines + 1);
      if (random.nextInt(5) > 0) {
        Machine machine = new Machine("F" + m % 2, "M" + m);
        earlier.add(new Assignment("J" + j, machine, BigDecimal.ZERO, BigDecimal.ONE));
      }
    }
    return builder.build().withEarlierPlan(earlier);
  }

  /** One checked run with default parameters. */
  public static Outcome solve(String algorithm, Instance instance, long evaluations, long seed) {
    Solver solver = Solvers.named(algorithm);
    return Outcome.of(
        solver,
        instance,
        Parameters.of(solver, Map.of()),
        new Search(Budget.ofEvaluations(evaluations), seed));
  }

  /** The families whose jobs are whole orders, so that no machine waits for another. */
  public static List<Generator> withoutSteps() {
    return Stream.of(Generator.values()).filter(family -> family != Generator.FLOWSHOP).toList();
  }

  public static boolean isPlant(Generator family) {
    return EnumSet.range(Generator.PLANT, Generator.BACKLOG).contains(family);
  }
}

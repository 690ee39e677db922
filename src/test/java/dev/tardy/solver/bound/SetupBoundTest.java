package dev.tardy.solver.bound;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.generators.Generator;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Objective;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Search;
import dev.tardy.solver.bound.FamilyPaths.Units;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SetupBoundTest {
  /** Only a setup that is all but forbidden takes an awkward shop's jobs past this. */
  private static final int HORIZON = 400;

  /** Horizons that are too short and grids that are too coarse must only weaken the bound. */
  @Test
  void noClimbOnAnyGridPassesTheOptimum() {
    for (int seed = 0; seed < 1500; seed++) {
      Instance instance =
          seed % 3 == 0
              ? Examples.random(seed, 1 + seed % 7, 1 + seed / 7 % 3, Examples.SETUPS + seed % 16)
              : awkward(seed, 1 + seed % 7, 1 + seed / 7 % 3);
      long optimum = Examples.optimum(instance);
      SplittableRandom random = new SplittableRandom(seed);
      for (int slots : new int[] {1 + random.nextInt(20), 20 + random.nextInt(200)}) {
        assertThat(climb(instance, random.nextLong(1, 200), slots, 2 * optimum + 10))
            .as("seed %d, %d slots", seed, slots)
            .isLessThanOrEqualTo(optimum);
      }
    }
  }

  @Test
  void norUnderAnyOtherObjective() {
    for (Objective objective : Examples.objectives()) {
      for (int seed = 0; seed < 64; seed++) {
        int jobs = 2 + seed % 5;
        Instance instance =
            seed % 2 == 0
                ? Examples.priced(
                    seed, jobs, 1 + seed / 5 % 3, Examples.SETUPS + seed / 4, objective)
                : awkward(seed, jobs, 1 + seed / 5 % 3).withObjective(objective);
        long optimum = Examples.optimum(instance);
        SplittableRandom random = new SplittableRandom(seed);
        int slots = 1 + random.nextInt(random.nextBoolean() ? 20 : 200);
        assertThat(climb(instance, random.nextLong(1, 200), slots, 2 * optimum + 10))
            .as("%s, seed %d", objective, seed)
            .isLessThanOrEqualTo(optimum);
      }
    }
  }

  @Test
  void norUnderAnyMixOfRules() {
    RuledShops.forEachWithAPlan(
        (seed, instance, optimum) -> {
          SplittableRandom random = new SplittableRandom(seed);
          assertThat(
                  climb(instance, random.nextLong(1, 60), 1 + random.nextInt(60), 2 * optimum + 10))
              .as("seed %d", seed)
              .isLessThanOrEqualTo(optimum);
        });
  }

  /** The paths are what could be wrong, and multipliers far from the best show it soonest. */
  @Test
  void noOrderOfAnyJobsIsShorterThanTheShortestPath() {
    int equal = 0;
    int count = 3000;
    for (int seed = 0; seed < count; seed++) {
      Instance instance = awkward(seed, 2 + seed % 5, 1);
      SplittableRandom random = new SplittableRandom(seed);
      Meter meter = meter(new Search(Budget.ofEvaluations(1_000_000_000), 1));
      // On a short grid, the shortest path often ends in the last slot.
      int horizon = seed % 2 == 0 ? HORIZON : random.nextInt(5, 40);
      CoarseTime grid = new CoarseTime(JobCosts.of(instance), horizon, horizon + 1, meter);
      CoarseSetups setups = new CoarseSetups(grid, 0, meter);
      Labelling labelling = new Labelling(grid, new Units(1, 1L << 40), setups.longest, meter);
      JobMemory memory = new JobMemory(grid.setups, meter);
      long[] multipliers = random.longs(instance.jobs(), -20, 150).toArray();
      long truth = shortestOrder(grid, multipliers, Instance.NONE, instance.ready(0), 0);
      // A job that takes no slot has no arc, and is left out.
      long leftOut =
          IntStream.range(0, instance.jobs())
              .filter(job -> grid.length(0, job) == 0)
              .mapToLong(job -> Math.min(0, (long) grid.leaveOut[job] - multipliers[job]))
              .sum();
      Path path;
      long length;
      do {
        path = labelling.shortest(0, setups, memory, multipliers);
        length =
            leftOut + path.cost - Arrays.stream(path.jobs).mapToLong(j -> multipliers[j]).sum();
        assertThat(length).as("seed %d", seed).isLessThanOrEqualTo(truth);
      } while (memory.learn(path.jobs, Integer.MAX_VALUE, meter));
      equal += length == truth ? 1 : 0;
    }
    assertThat(equal).as("once the cycles are learned").isGreaterThan(count * 7 / 10);
  }

  @Test
  void aJobThatTakesNoTimeIsStillAWayRoundASetup() {
    InstanceBuilder builder = Instance.builder("rinse").machine("F", "M");
    builder.job("dark", ZERO, ONE, ZERO, "dark", List.of(BigDecimal.valueOf(2)));
    builder.job("rinse", null, ONE, ZERO, "rinse", List.of(ZERO));
    builder.job("light", ZERO, ONE, ZERO, "light", List.of(BigDecimal.valueOf(3)));
    builder.setup(0, "dark", "light", BigDecimal.valueOf(50));
    builder.setup(0, "light", "dark", BigDecimal.valueOf(50));
    assertThat(climb(builder.build(), 100, 200, 100)).isEqualTo(2 + 5);
  }

  @Test
  void costsThatCouldOverflowGiveNoBound() {
    Instance instance = awkward(1, 5, 2);
    assertThat(climb(instance, 200, 200, 1L << 60)).isZero();
    assertThat(climb(instance, 200, 200, 1L << 40)).isBetween(0L, Examples.optimum(instance));
  }

  @Test
  void aMemoryThatIsFullStillAllowsEveryPathWithoutARepeat() {
    Meter meter = meter(new Search(Budget.ofEvaluations(1_000_000_000), 1));
    Instance instance = Generator.SETUPS.generate(100, 1, 1, 1);
    JobMemory memory = new JobMemory(new SetupLimits(instance, meter), meter);
    int[] once = IntStream.range(0, 100).toArray();
    int[] twice = IntStream.range(0, 200).map(i -> i % 100).toArray();
    assertThat(memory.learn(twice, 99, meter)).isFalse();
    assertThat(memory.allows(twice)).isTrue();
    assertThat(memory.learn(twice, 100, meter)).isTrue();
    assertThat(memory.learn(twice, 100, meter)).isFalse();
    assertThat(memory.allows(twice)).isFalse();
    assertThat(memory.allows(once)).isTrue();
  }

  @Test
  void itIsCloseWhereTheBoundWithoutSetupsSaysLittle() {
    for (Generator family : List.of(Generator.SETUPS, Generator.LINES)) {
      Instance instance = family.generate(40, 4, 1, 1);
      Schedule guide = Examples.solve("anneal", instance, 1_000_000, 1).schedule();
      long cost = guide.cost(instance);
      Search search = new Search(Budget.ofEvaluations(20_000_000), 1);
      search.evaluated(cost);
      LagrangianBound.raise(JobCosts.of(instance), guide, search, meter(search), 1);
      assertThat(search.bound().orElseThrow()).as("%s", family).isLessThan(cost / 2);
      SetupBound.raise(JobCosts.of(instance), guide, search, meter(search), 1);
      assertThat(search.bound().orElseThrow()).as("%s", family).isBetween(cost * 8 / 10, cost);
    }
  }

  private static long climb(Instance instance, long horizon, int slots, long costToBeat) {
    Search search = new Search(Budget.ofEvaluations(50_000), 1);
    search.evaluated(costToBeat);
    Meter meter = meter(search);
    meter.attempt(
        () -> {
          CoarseTime grid = new CoarseTime(JobCosts.of(instance), horizon, slots, meter);
          SetupBound bound = new SetupBound(grid, new double[instance.jobs()], search, meter);
          bound.climb(bound.paths(grid, 1e9), 0.001, 1);
          return Optional.empty();
        });
    return search.bound().orElse(0);
  }

  private static Meter meter(Search search) {
    return new Meter(search, search::progress, 1);
  }

  /**
   * The least cost less multipliers, of any jobs not yet done in any order on the first machine.
   */
  private static long shortestOrder(
      CoarseTime grid, long[] multipliers, int previous, long free, int done) {
    Instance instance = grid.instance;
    long least = 0;
    for (int job = 0; job < instance.jobs(); job++) {
      long end = instance.end(0, previous, free, job);
      if ((done >> job & 1) == 0 && end <= grid.time(0, grid.slots)) {
        long rest = shortestOrder(grid, multipliers, job, end, done | 1 << job);
        least = Math.min(least, instance.cost(job, end) - multipliers[job] + rest);
      }
    }
    return least;
  }

  /**
   * Setups are tiny, long or all but forbidden, so a way through another job is often the shortest.
   * Machines are often alike in all, or in all but their setups or ready times.
   */
  private static Instance awkward(long seed, int jobs, int machines) {
    SplittableRandom random = new SplittableRandom(~seed);
    int scale = random.nextInt(3) == 0 ? 1 : 0;
    IntFunction<BigDecimal> upTo = max -> BigDecimal.valueOf(random.nextInt(max + 1), scale);
    boolean sameTimes = random.nextBoolean();
    boolean sameSetups = random.nextBoolean();
    int shortest = random.nextInt(4) == 0 ? 0 : 1;
    int latestReady = random.nextBoolean() ? 0 : 15;
    int latestRelease = random.nextBoolean() ? 0 : 25;
    int families = 1 + random.nextInt(jobs);
    InstanceBuilder builder = Instance.builder("awkward-" + seed);
    for (int m = 0; m < machines; m++) {
      builder.machine("F", "M" + m, upTo.apply(latestReady));
    }
    for (int j = 0; j < jobs; j++) {
      int sure = random.nextInt(machines);
      int common = random.nextInt(shortest, 8);
      List<BigDecimal> times = new ArrayList<>();
      for (int m = 0; m < machines; m++) {
        boolean barred = !sameTimes && m != sure && random.nextInt(3) == 0;
        int time = sameTimes ? common : random.nextInt(shortest, 8);
        times.add(barred ? null : BigDecimal.valueOf(time, scale));
      }
      BigDecimal due =
          random.nextInt(5) == 0 ? null : BigDecimal.valueOf(random.nextInt(-5, 30), scale);
      builder.job(
          "J" + j, due, upTo.apply(5), upTo.apply(latestRelease), "P" + j % families, times);
    }
    for (int from = -1; from < families; from++) {
      for (int to = 0; to < families; to++) {
        BigDecimal setup = ZERO;
        for (int m = 0; m < machines; m++) {
          if (m == 0 || !sameSetups) {
            setup = upTo.apply(random.nextBoolean() ? 2 : random.nextInt(8) > 0 ? 30 : 999_999_999);
          }
          builder.setup(m, from < 0 ? null : "P" + from, "P" + to, setup);
        }
      }
    }
    return builder.build();
  }
}

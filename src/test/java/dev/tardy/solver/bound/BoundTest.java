package dev.tardy.solver.bound;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.TEN;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Objective;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Search;
import dev.tardy.solver.simple.SimpleBound;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundTest {
  static void climb(LagrangianBound bound, Search search, Meter meter, double share) {
    meter.attempt(
        () -> {
          bound.climb(search, share);
          return Optional.empty();
        });
  }

  private static void climb(Instance instance, long horizon, int slots, Search search) {
    Meter meter = new Meter(search, search::progress, 1);
    CoarseTime grid = new CoarseTime(JobCosts.of(instance), horizon, slots, meter);
    climb(new LagrangianBound(grid, new double[instance.jobs()], meter), search, meter, 1);
  }

  @Test
  void noMultipliersOnAnyGridGiveMoreThanTheOptimum() {
    for (int seed = 0; seed < 12 * Examples.MIXES; seed++) {
      Instance instance = Examples.random(seed, 1 + seed % 6, 1 + seed / 2 % 3, seed / 12);
      long optimum = Examples.optimum(instance);
      assertThat(SimpleBound.of(instance)).isLessThanOrEqualTo(optimum);
      // Horizons that are too short and grids that are too coarse must only weaken the bound.
      SplittableRandom random = new SplittableRandom(seed);
      for (int slots : new int[] {1, 3, 9, 500}) {
        Search search = new Search(Budget.ofEvaluations(3000), 1);
        search.evaluated(2 * optimum + 10);
        climb(
            instance,
            random.nextLong(1, 40 * (1 + instance.time(instance.machinesFor(0)[0], 0))),
            slots,
            search);
        assertThat(search.bound().orElseThrow())
            .as("seed %d, %d slots", seed, slots)
            .isLessThanOrEqualTo(optimum);
      }
    }
  }

  @Test
  void norUnderAnyOtherObjective() {
    for (Objective objective : Examples.objectives()) {
      for (int seed = 0; seed < 4 * Examples.MIXES; seed++) {
        Instance instance =
            Examples.priced(seed, 1 + seed % 5, 1 + seed / 5 % 3, seed / 4, objective);
        long optimum = Examples.optimum(instance);
        SplittableRandom random = new SplittableRandom(seed);
        Search search = new Search(Budget.ofEvaluations(3000), 1);
        search.evaluated(2 * optimum + 10);
        climb(instance, random.nextLong(1, 100), 1 + random.nextInt(60), search);
        assertThat(search.bound().orElseThrow())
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
          Search search = new Search(Budget.ofEvaluations(3000), 1);
          search.evaluated(2 * optimum + 10);
          climb(instance, random.nextLong(1, 60), 1 + random.nextInt(60), search);
          assertThat(search.bound().orElseThrow()).as("seed %d", seed).isLessThanOrEqualTo(optimum);
        });
  }

  @Test
  void theRelaxationReachesMostOfTheOptimumWithoutSetups() {
    for (int extras = 0; extras < Examples.SETUPS; extras++) {
      double shares = 0;
      for (int seed = 0; seed < 20; seed += 2) {
        Instance instance = Examples.random(100L * extras + seed, 7, 2, extras);
        long optimum = Examples.optimum(instance);
        Search search = new Search(Budget.ofEvaluations(300_000), 1);
        search.evaluated(optimum);
        climb(instance, 900, 900, search);
        shares += (search.bound().orElseThrow() + 1.0) / (optimum + 1.0);
      }
      assertThat(shares / 10).as("extras %d", extras).isBetween(0.7, 1.0);
    }
  }

  @Test
  void theSimpleBoundIsExactWhenEveryJobIsOverdueOnOneMachine() {
    // Smith's order is b, a, c, with ends 1, 5 and 11.
    assertThat(
            SimpleBound.of(Examples.parse("job,due,weight,F/M", "a,0,2,4", "b,-1,3,1", "c,0,1,6")))
        .isEqualTo(3 * 2 + 2 * 5 + 11);
  }

  @Test
  void eachPartOfTheSimpleBoundIsExactSomewhere() {
    // Alone: a ends at 13 on its faster machine, and b at 4.
    assertThat(
            SimpleBound.of(
                Examples.parse("job,due,weight,release,F/M,F/N", "a,11,2,10,5,3", "b,3,5,0,4,9")))
        .isEqualTo(2 * 2 + 5);
    // Pooled: the ends are 4, 8, 12 and 16.
    assertThat(
            SimpleBound.of(
                Examples.parse(
                    "job,due,weight,F/M", "a,0,3,4", "b,10,3,4", "c,10,3,4", "d,10,3,4")))
        .isEqualTo(3 * (4 + 0 + 2 + 6));
    // Lateness of the four due first, which end at 2, 2, 4 and 4.
    assertThat(
            SimpleBound.of(
                Examples.parse(
                    "job,due,F/M,F/N", "a,0,2,2", "b,0,2,2", "c,0,2,2", "d,0,2,2", "e,99,2,2")))
        .isEqualTo(12);
  }

  @Test
  void theGridKeepsReadyTimesReleasesAndLeastSetups() {
    InstanceBuilder builder = Instance.builder("grid").machine("F", "M", BigDecimal.valueOf(20));
    builder.job("a", ZERO, ONE, ZERO, "x", List.of(BigDecimal.valueOf(30)));
    builder.job("b", ZERO, TEN, BigDecimal.valueOf(70), "y", List.of(BigDecimal.valueOf(40)));
    builder.setup(0, null, "x", BigDecimal.valueOf(50));
    builder.setup(0, "y", "x", TEN);
    builder.setup(0, null, "y", BigDecimal.valueOf(20));
    builder.setup(0, "x", "y", BigDecimal.valueOf(60));
    Search search = new Search(Budget.ofEvaluations(1000), 1);
    CoarseTime grid =
        new CoarseTime(
            JobCosts.of(builder.build()), 150, 100, new Meter(search, search::progress, 1));
    assertThat(grid.step).as("the times' common divisor").isEqualTo(10);
    assertThat(grid.slots).isEqualTo(16);
    assertThat(grid.duration[0]).containsExactly(1 + 3, 2 + 4);
    assertThat(grid.firstEnd[0]).containsExactly(2 + 1 + 3, 7 + 4);
    assertThat(grid.leaveOut).containsExactly(170, 10 * 170);
  }

  @Test
  void theRelaxationIsCloseOnThePapersFamilyInAnyUnit() {
    Instance minutes = PaperBenchmark.generate(73, 1, 1);
    InstanceBuilder seconds = Instance.builder("seconds");
    IntStream.range(0, minutes.machines()).forEach(m -> seconds.machine("F", "M" + m));
    BigDecimal sixty = BigDecimal.valueOf(60);
    for (int j = 0; j < minutes.jobs(); j++) {
      int job = j;
      seconds.job(
          "J" + j,
          minutes.toTime(minutes.due(j)).multiply(sixty),
          IntStream.range(0, minutes.machines())
              .mapToObj(
                  m ->
                      minutes
                          .toTime(minutes.time(m, job))
                          .multiply(sixty)
                          .add(BigDecimal.valueOf((job + m) % 7)))
              .toList());
    }
    for (Instance instance : List.of(minutes, seconds.build())) {
      Outcome outcome = Examples.solve("auto", instance, 4_000_000, 1);
      assertThat(outcome.objective().doubleValue() / outcome.lowerBound().doubleValue())
          .isBetween(1.0, 1.03);
    }
  }
}

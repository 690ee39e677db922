package dev.tardy.solver.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.model.Checker;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Objective;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Search;
import dev.tardy.solver.edd.Edd;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class ReinsertionTest {
  /** With releases, ready times, barred machines, some steps, and three tools that exist once. */
  private static Instance shop(int seed, int jobs, int machines) {
    SplittableRandom random = new SplittableRandom(seed);
    InstanceBuilder builder = Instance.builder("tools").objective(Objective.parse("makespan"));
    for (int m = 0; m < machines; m++) {
      builder.machine("F", "M" + m, BigDecimal.valueOf(random.nextInt(4)));
    }
    for (int j = 0; j < jobs; j++) {
      int sure = random.nextInt(machines);
      List<BigDecimal> times =
          IntStream.range(0, machines)
              .mapToObj(
                  m ->
                      m == sure || random.nextBoolean()
                          ? BigDecimal.valueOf(random.nextInt(1, 20))
                          : null)
              .toList();
      builder.job("J" + j, null, BigDecimal.ONE, BigDecimal.valueOf(random.nextInt(6)), "f", times);
      for (int tool = 0; tool < 3; tool++) {
        builder.holds("J" + j, "T" + tool, j == 0 ? 1 : random.nextInt(2));
      }
      if (j > 0 && random.nextInt(3) == 0) {
        builder.after("J" + j, "J" + random.nextInt(j));
      }
    }
    return builder.build();
  }

  /** The true costs of the schedules that one run offers, after that of its start. */
  private static List<Long> offered(Instance instance, int seed) {
    int[][] machinesFor =
        IntStream.range(0, instance.jobs()).mapToObj(instance::machinesFor).toArray(int[][]::new);
    List<Long> costs = new ArrayList<>(List.of(Edd.schedule(instance).cost(instance)));
    new Reinsertion(instance, machinesFor, RandomSource.SPLIT_MIX_64.create(seed))
        .run(
            Edd.schedule(instance),
            3,
            2000,
            new Search(Budget.ofEvaluations(1L << 40), 1),
            schedule -> {
              assertThat(Checker.check(instance, schedule.timetable(instance)).violations())
                  .isEmpty();
              costs.add(schedule.cost(instance));
            });
    return costs;
  }

  @Test
  void whatItTakesForShorterIsShorter() {
    int gains = 0;
    for (int seed = 0; seed < 30; seed++) {
      List<Long> costs = offered(shop(seed, 25, 2 + seed % 5), seed);
      assertThat(costs).doesNotHaveDuplicates().isSortedAccordingTo((a, b) -> Long.compare(b, a));
      gains += costs.size() - 1;
    }
    assertThat(gains).isGreaterThan(100);
  }

  @Test
  void itReachesTheOptimumOfNearlyAllSmallShops() {
    int optimal = 0;
    for (int seed = 0; seed < 40; seed++) {
      Instance instance = shop(seed, 5, 2);
      assertThat(Reinsertion.suits(instance)).isTrue();
      long optimum = Examples.optima(instance)[0];
      long cost = Examples.solve("anneal", instance, 20_000, 1).schedule().cost(instance);
      assertThat(cost).isGreaterThanOrEqualTo(optimum);
      optimal += cost == optimum ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(39);
  }
}

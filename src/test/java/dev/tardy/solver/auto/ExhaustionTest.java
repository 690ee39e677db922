package dev.tardy.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.model.Checker;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Search;
import dev.tardy.solver.bound.Meter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExhaustionTest {
  /** From a poor schedule: every job on its first machine. */
  private static Optional<Schedule> improve(Instance instance, long evaluations, long bytes) {
    Search search = new Search(Budget.ofEvaluations(evaluations), 1);
    int[] jobs = IntStream.range(0, instance.jobs()).toArray();
    int[] machines = IntStream.of(jobs).map(job -> instance.machinesFor(job)[0]).toArray();
    return new Exhaustion(
            instance, Prices.levels(instance), new Meter(search, search::progress, 1), bytes)
        .improve(Schedule.of(instance.machines(), jobs, machines));
  }

  @Test
  void itEqualsBruteForceOnEveryLevel() {
    for (Objective objective : Examples.objectives()) {
      for (int seed = 0; seed < 4 * Examples.MIXES; seed++) {
        Instance instance =
            Examples.priced(seed, 2 + seed % 5, 1 + seed / 5 % 3, seed / 4, objective);
        Schedule best = improve(instance, 1_000_000_000, 1 << 28).orElseThrow();
        assertThat(Checker.check(instance, best.timetable(instance)).violations()).isEmpty();
        assertThat(ShopRules.costs(instance, best))
            .as("%s, seed %d", objective, seed)
            .isEqualTo(Examples.optima(instance));
      }
    }
  }

  /** Where no plan keeps the rules, it must leave the broken one that it was given. */
  @Test
  void andUnderEveryMixOfRules() {
    List<Objective> objectives = Examples.objectives();
    for (int seed = 0; seed < 2 * RuledShops.MIXES; seed++) {
      Objective objective = objectives.get(seed % objectives.size());
      Instance instance = RuledShops.random(seed, 4, 1 + seed % 3, seed / 2, objective);
      long[] costs = ShopRules.costs(instance, improve(instance, 1 << 30, 1 << 28).orElseThrow());
      assertThat(costs[0] < ShopRules.BROKEN ? costs : new long[] {Long.MAX_VALUE})
          .as("seed %d", seed)
          .isEqualTo(Examples.optima(instance));
    }
  }

  @Test
  void itClaimsNothingWhenItRunsOutOfBudgetOrMemory() {
    Instance instance = Examples.priced(1, 10, 3, Examples.SETUPS, Objective.parse("flow"));
    assertThat(improve(instance, 1000, 1 << 28)).isEmpty();
    assertThat(improve(instance, 1_000_000_000, 10_000)).isEmpty();
  }
}

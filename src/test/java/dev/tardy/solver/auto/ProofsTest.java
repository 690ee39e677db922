package dev.tardy.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.model.Instance;
import dev.tardy.model.NoPlanException;
import dev.tardy.model.Objective;
import dev.tardy.model.Prices;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.simple.SimpleBound;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProofsTest {
  /** Many budgets are too short to find the optimum, which is when a false claim would show. */
  @Test
  void forEveryMixOfLinksAndRulesBoundsAndClaimsAgreeWithBruteForce() {
    int proven = 0;
    int missed = 0;
    for (int seed = 0; seed < 7 * RuledShops.MIXES; seed++) {
      Objective objective = Examples.objectives().get(seed / 2 % Examples.objectives().size());
      Instance instance = RuledShops.linked(seed, seed % 11 == 0 ? 4 : 3, objective);
      long[] optima = Examples.optima(instance);
      for (int level = 0; level < optima.length; level++) {
        assertThat(SimpleBound.of(instance, Prices.levels(instance).get(level), () -> false))
            .as("seed %d", seed)
            .isBetween(0L, optima[level]);
      }
      Outcome outcome;
      try {
        outcome =
            Examples.solve(seed % 2 == 0 ? "auto" : "exact", instance, 1L << (seed % 13), seed);
      } catch (NoPlanException none) {
        assertThat(none.impossible() && optima[0] < Long.MAX_VALUE).as("seed %d", seed).isFalse();
        continue;
      }
      long[] costs = ShopRules.costs(instance, outcome.schedule());
      assertThat(Arrays.compare(costs, optima)).as("seed %d", seed).isNotNegative();
      assertThat(Arrays.copyOf(costs, outcome.provenLevels()))
          .as("seed %d", seed)
          .isEqualTo(Arrays.copyOf(optima, outcome.provenLevels()));
      assertThat(outcome.provenOptimal() && costs[0] > optima[0]).as("seed %d", seed).isFalse();
      proven += outcome.provenOptimal() ? 1 : 0;
      missed += Arrays.equals(costs, optima) ? 0 : 1;
    }
    assertThat(proven).isGreaterThan(100);
    assertThat(missed).isGreaterThan(100);
  }

  @Test
  void exactSaysThatLinksLeaveItOnlyTheSimpleBounds() {
    for (String objective : new String[] {"tardiness", "tardiness,makespan"}) {
      Instance instance = RuledShops.random(1, 6, 2, RuledShops.STEPS, Objective.parse(objective));
      Search search = new Search(Budget.ofEvaluations(1000), 1);
      Outcome.of(new Exact(), instance, Parameters.of(new Exact(), Map.of()), search);
      assertThat(search.remarks()).singleElement().asString().contains("only the simple bounds");
    }
  }
}

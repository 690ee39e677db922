package dev.tardy.solver.tradeoffs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.anneal.Anneal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TradeOffsTest {
  /** Against every order of the jobs, cut in every way into two machines' lists. */
  @ParameterizedTest
  @ValueSource(strings = {"tardiness,setups", "makespan,cost", "late,flow+busy"})
  void onSmallShopsTheyAreNearlyTheWholeFrontAndNoneBeatsAnother(String objective) {
    int all = 0;
    int found = 0;
    for (int seed = 0; seed < 8; seed++) {
      Instance instance =
          Examples.priced(
              seed, 5, 2, Examples.SETUPS | Examples.WEIGHTS, Objective.parse(objective));
      List<List<Long>> costs = new ArrayList<>();
      enumerate(instance, new int[] {0, 1, 2, 3, 4}, 0, costs);
      Set<List<Long>> front = unbeaten(costs);
      TradeOffs solver = new TradeOffs(new Anneal(), instance.objective());
      Outcome.of(
          solver,
          instance,
          Parameters.of(solver, Map.of()),
          new Search(Budget.ofEvaluations(60_000), 1));
      List<List<Long>> own =
          solver.found().stream().map(schedule -> costs(instance, schedule)).toList();
      assertThat(own).containsExactlyInAnyOrderElementsOf(unbeaten(own));
      all += front.size();
      front.retainAll(own);
      found += front.size();
    }
    assertThat(all).as("more than one plan a shop").isGreaterThan(8);
    assertThat(found).isGreaterThanOrEqualTo(all * 9 / 10);
  }

  private static Set<List<Long>> unbeaten(List<List<Long>> costs) {
    return costs.stream()
        .filter(
            a ->
                costs.stream()
                    .noneMatch(b -> !a.equals(b) && b.get(0) <= a.get(0) && b.get(1) <= a.get(1)))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static List<Long> costs(Instance instance, Schedule schedule) {
    return Arrays.stream(ShopRules.costs(instance, schedule)).boxed().toList();
  }

  private static void enumerate(Instance instance, int[] order, int fixed, List<List<Long>> costs) {
    for (int cut = 0; fixed == order.length && cut <= fixed; cut++) {
      int[][] lists = {Arrays.copyOf(order, cut), Arrays.copyOfRange(order, cut, fixed)};
      costs.add(costs(instance, new Schedule(lists)));
    }
    for (int i = fixed; i < order.length; i++) {
      int[] next = order.clone();
      next[fixed] = order[i];
      next[i] = order[fixed];
      enumerate(instance, next, fixed + 1, costs);
    }
  }
}

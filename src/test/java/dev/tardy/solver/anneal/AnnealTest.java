package dev.tardy.solver.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.generators.Generator;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.model.Instance;
import dev.tardy.model.NoPlanException;
import dev.tardy.model.Objective;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.auto.Auto;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AnnealTest {
  private static Outcome run(Solver solver, Instance instance, Search search) {
    return Outcome.of(solver, instance, Parameters.of(solver, Map.of()), search);
  }

  @Test
  void autoBracketsTheOptimumForEveryMixOfExtras() {
    int proven = 0;
    int count = 8 * Examples.MIXES;
    for (int seed = 0; seed < count; seed++) {
      Instance instance = Examples.random(seed, 2 + seed % 6, 1 + seed % 3, seed / 8);
      BigDecimal optimum = instance.toCost(Examples.optimum(instance));
      Outcome outcome = Examples.solve("auto", instance, 40_000, seed);
      assertThat(optimum).isBetween(outcome.lowerBound(), outcome.objective());
      proven += outcome.provenOptimal() ? 1 : 0;
    }
    assertThat(proven).isGreaterThan(count / 3);
  }

  @ParameterizedTest
  @MethodSource("dev.tardy.Examples#objectives")
  void itFindsTheOptimumOfEveryLevelOfNearlyAllSmallShops(Objective objective) {
    int optimal = 0;
    for (int extras = 0; extras < Examples.MIXES; extras++) {
      Instance instance =
          Examples.priced(extras, 3 + extras % 4, 1 + extras % 3, extras, objective);
      Outcome outcome = Examples.solve("anneal", instance, 20_000, 1);
      int order =
          Arrays.compare(ShopRules.costs(instance, outcome.schedule()), Examples.optima(instance));
      assertThat(order).isNotNegative();
      optimal += order == 0 ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(Examples.MIXES - 2);
  }

  @Test
  void underEveryMixOfRulesItFindsAPlanIfThereIsOneAndNearlyAlwaysTheBest() {
    int possible = 0;
    int optimal = 0;
    for (int mix = 0; mix < RuledShops.MIXES; mix++) {
      Objective objective =
          Examples.objectives().get(mix % 2 == 0 ? 0 : mix / 2 % Examples.objectives().size());
      Instance instance = RuledShops.random(1, 4 + mix % 3, 1 + mix % 3, mix, objective);
      long[] optima = Examples.optima(instance);
      if (optima[0] == Long.MAX_VALUE) {
        assertThatThrownBy(() -> Examples.solve("anneal", instance, 2000, 1))
            .isInstanceOf(NoPlanException.class)
            .hasMessageContaining("there may be one");
      } else {
        int order =
            Arrays.compare(
                ShopRules.costs(instance, Examples.solve("anneal", instance, 20_000, 1).schedule()),
                optima);
        assertThat(order).as("mix %d", mix).isNotNegative();
        possible++;
        optimal += order == 0 ? 1 : 0;
      }
    }
    assertThat(possible).isBetween(RuledShops.MIXES / 2, RuledShops.MIXES - 10);
    assertThat(optimal).isGreaterThanOrEqualTo(possible * 97 / 100);
  }

  @Test
  void aGivenStartIsNeverMadeWorse() {
    Instance instance = PaperBenchmark.generate(84, 1, 1);
    Outcome good = Examples.solve("anneal", instance, 200_000, 1);
    for (long evaluations : new long[] {1, 3000, 20_000}) {
      assertThat(
              run(
                      new Anneal(),
                      instance,
                      new Search(Budget.ofEvaluations(evaluations), 2, 1, good.schedule()))
                  .objective())
          .isLessThanOrEqualTo(good.objective());
    }
  }

  @Test
  void threadsShareTheEvaluationsAndRepeat() {
    Instance instance = Generator.SETUPS.generate(30, 3, 1, 1);
    Outcome first = run(new Auto(), instance, new Search(Budget.ofEvaluations(50_001), 1, 3, null));
    Outcome again = run(new Auto(), instance, new Search(Budget.ofEvaluations(50_001), 1, 3, null));
    assertThat(first.evaluations()).isEqualTo(50_001);
    assertThat(again).usingRecursiveComparison().ignoringFields("seconds").isEqualTo(first);
  }

  @Test
  void threadsThatShareOneScheduleRepeatToo() {
    Instance instance = Generator.PLANT.generate(400, 12, 1, 1);
    Budget budget = Budget.ofEvaluations(3_000_000);
    Outcome first = run(new Anneal(), instance, new Search(budget, 1, 3, null));
    Outcome again = run(new Anneal(), instance, new Search(budget, 1, 3, null));
    assertThat(again).usingRecursiveComparison().ignoringFields("seconds").isEqualTo(first);
    // Three searches apart would each have a third of the budget.
    assertThat(first.objective())
        .isLessThan(Examples.solve("anneal", instance, 1_000_000, 1).objective());
  }

  @Test
  @Timeout(120)
  void aProofOrAStopEndsEveryThread() {
    assertThat(
            run(
                    new Auto(),
                    Examples.parse("job,due,F/M", "a,0,2", "b,0,3"),
                    new Search(Budget.ofSeconds(3600), 1, 2, null))
                .provenOptimal())
        .isTrue();
    Search search = new Search(Budget.ofSeconds(3600), 1, 2, null);
    var unused =
        CompletableFuture.runAsync(
            search::stop, CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS));
    assertThat(run(new Auto(), PaperBenchmark.generate(36, 1, 1), search).lowerBound()).isNotNull();
  }

  @ParameterizedTest
  @MethodSource("dev.tardy.Examples#withoutSteps")
  void itBeatsHicaOnEveryFamilyAtEqualEvaluations(Generator family) {
    Instance instance = family.generate(Examples.isPlant(family) ? 100 : 60, 5, 1, 1);
    assertThat(Examples.solve("anneal", instance, 50_000, 1).objective())
        .isPositive()
        .isLessThan(Examples.solve("hica", instance, 50_000, 1).objective());
  }
}

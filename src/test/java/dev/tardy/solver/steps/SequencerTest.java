package dev.tardy.solver.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.model.Instance;
import dev.tardy.model.NoPlanException;
import dev.tardy.model.Objective;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Dispatch;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Typical;
import dev.tardy.solver.edd.Edd;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class SequencerTest {
  private static Objective objective(int seed) {
    return Examples.objectives().get(seed % 3 == 0 ? 0 : seed % Examples.objectives().size());
  }

  @Test
  void everyEditsPriceIsThatOfAFullEvaluation() {
    int priced = 0;
    for (int seed = 0; seed < 60; seed++) {
      Instance instance = RuledShops.linked(seed, 30, objective(seed));
      Sequence list = new Sequence(instance);
      list.load(Edd.schedule(instance));
      Blend blend = new Blend(instance, new Typical(instance), 0, seed);
      int[][] machinesFor =
          IntStream.range(0, 30).mapToObj(instance::machinesFor).toArray(int[][]::new);
      Edits edits = new Edits(instance, list, machinesFor, RandomSource.SPLIT_MIX_64.create(seed));
      for (int step = 0; step < 100; step++) {
        edits.blame(blend);
        if (!edits.draw()) {
          continue;
        }
        Schedule edited = new Dispatch(instance).schedule(list.order, list.machineOf);
        assertThat(new Dispatch(instance).repair(list.order)).isEqualTo(list.order);
        double before = blend.of(list.totals());
        double price = list.price(blend, step % 3 == 0 ? -1e9 : 1e18);
        if (step % 3 < 2) {
          list.undo();
        } else {
          list.keep();
          assertThat(list.schedule()).isEqualTo(edited);
          assertThat(list.totals()).startsWith(ShopRules.measures(instance, edited));
          assertThat(blend.of(list.totals()) - before).isEqualTo(price);
          priced++;
        }
      }
    }
    assertThat(priced).isGreaterThan(600);
  }

  @Test
  void forEveryMixOfRulesItIsNeverBelowBruteForceAndNearlyAlwaysOnIt() {
    int possible = 0;
    int optimal = 0;
    for (int seed = 0; seed < RuledShops.MIXES; seed++) {
      Instance instance = RuledShops.linked(seed, 4, objective(seed));
      long[] optima = Examples.optima(instance);
      if (optima[0] == Long.MAX_VALUE) {
        assertThatThrownBy(() -> Examples.solve("auto", instance, 5000, 1))
            .as("seed %d", seed)
            .isInstanceOf(NoPlanException.class);
        continue;
      }
      Outcome outcome = Examples.solve("auto", instance, 60_000, 1);
      int order = Arrays.compare(ShopRules.costs(instance, outcome.schedule()), optima);
      assertThat(order).as("seed %d", seed).isNotNegative();
      assertThat(outcome.lowerBound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(instance.toCost(optima[0]));
      assertThat(order == 0 || outcome.provenLevels() < optima.length).as("seed %d", seed).isTrue();
      possible++;
      optimal += order == 0 ? 1 : 0;
    }
    assertThat(possible).isGreaterThan(RuledShops.MIXES / 2);
    assertThat(optimal).isGreaterThanOrEqualTo(possible * 97 / 100);
  }
}

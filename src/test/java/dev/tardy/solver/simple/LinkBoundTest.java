package dev.tardy.solver.simple;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Objective;
import dev.tardy.model.Prices;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkBoundTest {
  private static final long NO = Instance.BARRED;

  private static long bound(InstanceBuilder shop, String objective) {
    return SimpleBound.of(shop.build().withObjective(Objective.parse(objective)));
  }

  private static InstanceBuilder machines(int count) {
    InstanceBuilder builder = Instance.builder("linked");
    IntStream.range(0, count).forEach(m -> builder.machine("F" + m % 2, "M" + m));
    return builder;
  }

  /** No setups, and little choice of machine, so that the bounds are near the optimum. */
  private static Instance crowded(int seed, String objective) {
    SplittableRandom random = new SplittableRandom(seed);
    InstanceBuilder shop = machines(3).tool("clamp", 3).transfer(BigDecimal.valueOf(seed % 2));
    for (int j = 0; j < 5; j++) {
      int sure = random.nextInt(3);
      BigDecimal time = BigDecimal.valueOf(random.nextInt(8));
      shop.job(
              "J" + j,
              j < 4 && random.nextInt(3) == 0 ? null : BigDecimal.valueOf(random.nextInt(12)),
              BigDecimal.valueOf(random.nextInt(4)),
              BigDecimal.valueOf(random.nextInt(4)),
              "f",
              IntStream.range(0, 3)
                  .mapToObj(m -> m == sure || random.nextInt(3) == 0 ? time : null)
                  .toList())
          .holds("J" + j, "clamp", random.nextInt(j == 0 ? 1 : 0, 3))
          .holds("J" + j, "die" + random.nextInt(3), random.nextInt(2))
          .holds("J" + j, "jig", random.nextInt(3) / 2);
      for (int earlier = 0; earlier < j; earlier++) {
        if (random.nextInt(5) == 0) {
          shop.after("J" + j, "J" + earlier);
        }
      }
    }
    return shop.build().withObjective(Objective.parse(objective));
  }

  @Test
  void inCrowdedShopsItOftenMeetsBruteForceAndIsValidWheneverItIsCutShort() {
    for (String objective : List.of("tardiness", "flow", "makespan", "worst")) {
      int met = 0;
      for (int seed = 0; seed < 50; seed++) {
        Instance instance = crowded(seed, objective);
        long optimum = Examples.optima(instance)[0];
        int[] looks = {seed};
        long bound = SimpleBound.of(instance);
        assertThat(bound).as("%s, seed %d", objective, seed).isBetween(0L, optimum);
        assertThat(SimpleBound.of(instance, Prices.of(instance), () -> looks[0]-- <= 0))
            .isBetween(0L, optimum);
        met += bound == optimum ? 1 : 0;
      }
      assertThat(met).as(objective).isGreaterThan(15);
    }
  }

  @Test
  void jobsThatPairwiseShareAToolOrTheirOnlyMachineRunOneAtATime() {
    InstanceBuilder shop =
        machines(3).job("a", 0, 3, NO, NO).job("b", 0, 4, NO, NO).job("c", 0, 5, 5, 5);
    shop.holds("a", "die", 1).holds("c", "die", 1);
    shop.tool("clamp", 3).holds("b", "clamp", 2).holds("c", "clamp", 2);
    assertThat(bound(shop, "makespan")).isEqualTo(3 + 4 + 5);
  }

  @Test
  void ordersThatAreOnTimeAloneAreLateBehindABottleneck() {
    InstanceBuilder shop = machines(3);
    for (String order : List.of("A", "B", "C")) {
      shop.job(order + 1, 99, 1, NO, NO)
          .job(order + 2, 99, NO, 10, NO)
          .job(order + 3, 13, NO, NO, 2);
      shop.after(order + 2, order + 1).after(order + 3, order + 2);
    }
    assertThat(bound(shop, "tardiness")).isEqualTo(0 + 10 + 20);
  }
}

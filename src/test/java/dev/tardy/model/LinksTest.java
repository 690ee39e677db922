package dev.tardy.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.RuledShops;
import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinksTest {
  private static InstanceBuilder shop() {
    return Instance.builder("shop")
        .machine("North", "Saw")
        .machine("South", "Mill")
        .job("a", 0, 4, 4)
        .job("b", 0, 3, 3)
        .job("c", 0, 2, 2);
  }

  private static List<String> violations(Instance shop, long... starts) {
    Schedule schedule = new Schedule(new int[][] {{0}, {1, 2}}).startingAt(starts);
    return Checker.check(shop, schedule.timetable(shop)).violations();
  }

  @Test
  void aStepWaitsForItsPredecessorAndItsWayFromAnotherFactory() {
    Instance shop = shop().after("b", "a").after("c", "b").transfer(BigDecimal.TEN).build();
    assertThat(new Schedule(new int[][] {{0}, {1, 2}}).timetable(shop))
        .map(line -> line.start().intValue())
        .containsExactly(0, 14, 17);
    assertThat(violations(shop, 0, 13, 16))
        .containsExactly(
            "job 'b' on South/Mill starts at 13, before its predecessor 'a' arrives at 14");
    assertThatThrownBy(() -> new Schedule(new int[][] {{0}, {2, 1}}).cost(shop))
        .hasMessageContaining("wait for each other");
  }

  @Test
  void theCheckerCountsToolsAndTheCrew() {
    Instance tooled =
        shop()
            .tool("clamp", 3)
            .holds("a", "clamp", 2)
            .holds("b", "clamp", 1)
            .holds("c", "clamp", 2)
            .build();
    assertThat(violations(tooled, 0, 0, 4)).isEmpty();
    assertThat(violations(tooled, 0, 0, 3))
        .containsExactly(
            "job 'c' on South/Mill takes tool 'clamp' at 3, beside 'a': that makes 4 of 3");
    Instance crewed =
        shop()
            .setup(0, null, "a", BigDecimal.TEN)
            .setup(1, null, "b", BigDecimal.ONE)
            .setupCrew(1)
            .build();
    assertThat(violations(crewed, 10, 11, 14)).isEmpty();
    assertThat(violations(crewed, 10, 10, 14))
        .containsExactly(
            "job 'b' on South/Mill takes the setup crew at 9, beside 'a': that makes 2 of 1");
  }

  /** Each job has a machine of its own, and they are placed in that order. */
  private static long[] starts(Consumer<InstanceBuilder> links, long... times) {
    InstanceBuilder shop =
        Instance.builder("shop")
            .timeline(new Timeline(LocalDateTime.of(2027, 2, 1, 0, 0), Timeline.Unit.HOURS));
    int[] all = IntStream.range(0, times.length).toArray();
    IntStream.of(all).forEach(m -> shop.machine("F", "M" + m));
    IntStream.of(all)
        .forEach(
            j ->
                shop.job(
                    "" + (char) ('a' + j),
                    0,
                    IntStream.of(all).mapToLong(m -> times[j]).toArray()));
    links.accept(shop);
    Instance instance = shop.build();
    Dispatch dispatch = new Dispatch(instance);
    dispatch.schedule(all, all); // which must leave nothing behind
    Schedule schedule = dispatch.schedule(all, all);
    assertThat(Checker.check(instance, schedule.timetable(instance)).violations()).isEmpty();
    long[] measures = new long[Measure.values().length];
    dispatch.clear();
    IntStream.of(all).forEach(j -> dispatch.place(j, j, measures));
    assertThat(measures).isEqualTo(ShopRules.measures(instance, schedule));
    return ShopRules.starts(instance, schedule);
  }

  @Test
  void noJobWaitsLongerThanItsToolsAndTheCrewMakeIt() {
    // What takes no time holds no tool.
    assertThat(
            starts(
                shop -> shop.holds("a", "die", 1).holds("b", "die", 1).holds("c", "die", 1),
                4,
                0,
                1))
        .containsExactly(0, 0, 4);
    assertThat(
            starts(shop -> shop.after("b", "a").holds("b", "die", 1).holds("c", "die", 1), 4, 0, 1))
        .containsExactly(0, 4, 0);
    // b takes the piece that a has just left, so that c finds the other.
    assertThat(
            starts(
                shop ->
                    shop.tool("die", 2)
                        .after("b", "a")
                        .holds("a", "die", 1)
                        .holds("b", "die", 1)
                        .holds("c", "die", 1),
                4,
                3,
                1))
        .containsExactly(0, 4, 0);
    // What needs no setup needs no crew.
    assertThat(
            starts(
                shop ->
                    shop.setupCrew(1)
                        .setup(0, null, "a", BigDecimal.TEN)
                        .setup(2, null, "c", BigDecimal.ONE),
                1,
                1,
                1))
        .containsExactly(10, 0, 11);
    // Of two fitters, the one who has just set up a goes on with b, and the other is free for c.
    for (String shift : new String[] {null, "Mon 0-12"}) {
      Consumer<InstanceBuilder> crew =
          shop -> {
            shop.setupCrew(2).after("b", "a");
            IntStream.range(0, 3)
                .forEach(m -> shop.setup(m, null, "" + (char) ('a' + m), BigDecimal.valueOf(3)));
            Optional.ofNullable(shift).ifPresent(hours -> shop.shift(1, hours));
          };
      assertThat(starts(crew, 3, 1, 1)).containsExactly(3, 6, 3);
      assertThat(starts(crew, 2, 1, 1)).containsExactly(3, 5, 6);
    }
  }

  @Test
  void aCycleAnUnknownPredecessorAndANeedBeyondTheStockAreNamed() {
    assertThatThrownBy(shop().after("a", "b").after("b", "c").after("c", "b")::build)
        .hasMessageContaining("the next: 'b', 'c', 'b'.");
    assertThatThrownBy(shop().after("a", "a")::build).hasMessageContaining("'a', 'a'");
    assertThatThrownBy(shop().after("a", "z")::build)
        .hasMessageContaining("job 'a' comes after 'z', which is no job");
    assertThatThrownBy(shop().holds("b", "die", 2)::build)
        .hasMessageContaining("job 'b' needs 2 of tool 'die', and the stock is 1");
  }

  @Test
  void whateverIsDispatchedPassesTheCheckerUnlessItHasABreach() {
    int kept = 0;
    for (int seed = 0; seed < 700; seed++) {
      Instance instance = RuledShops.linked(seed, 7, Objective.TARDINESS);
      SplittableRandom random = new SplittableRandom(seed);
      int[] machineOf = new int[7];
      Arrays.setAll(
          machineOf, j -> instance.machinesFor(j)[random.nextInt(instance.machinesFor(j).length)]);
      Dispatch dispatch = new Dispatch(instance);
      int[] order = dispatch.repair(random.ints(0, 7).distinct().limit(7).toArray());
      long[] measures = new long[Measure.values().length];
      long breach =
          Arrays.stream(order).mapToLong(j -> dispatch.place(machineOf[j], j, measures)).sum();
      Schedule schedule = dispatch.schedule(order, machineOf);
      assertThat(breach + ShopRules.breach(instance, measures[8]))
          .isEqualTo(ShopRules.breach(instance, schedule));
      List<Assignment> plan = schedule.timetable(instance);
      boolean keeps = schedule.cost(instance) < ShopRules.BROKEN;
      assertThat(Checker.check(instance, plan).feasible())
          .as("seed %d: %s", seed, Checker.check(instance, plan))
          .isEqualTo(keeps);
      kept += keeps ? 1 : 0;
      Instance copy = instance.toBuilder().build();
      assertThat(new Dispatch(copy).schedule(dispatch.repair(Links.of(copy).inOrder()), machineOf))
          .isEqualTo(dispatch.schedule(Links.of(instance).inOrder(), machineOf));
    }
    assertThat(kept).as("plans that keep the rules").isGreaterThan(100);
  }
}

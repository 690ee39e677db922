package dev.tardy.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.solver.edd.Edd;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tardiness|tardiness",
        " Tardiness , MAKESPAN |tardiness,makespan",
        "cost * 0.20 + 1.0*tardiness|tardiness+0.2*cost",
        "100*late+.5*flow,busy|100*late+0.5*flow,busy"
      })
  void anObjectiveHasOneSpelling(String given, String written) {
    assertThat(Objective.parse(given)).hasToString(written).isEqualTo(Objective.parse(written));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "makspan|Did you mean 'makespan'?",
        "tardiness,|has nothing where a measure belongs",
        "tardiness+0,2*cost|has '0' where a measure belongs",
        "-1*cost|has '-1*cost' where",
        "2*cost*3|has '2*cost*3' where",
        "0.1234567*cost|at most 6 decimals",
        "tardiness+0*cost|cost with a factor of 0",
        "cost+2*cost|cost twice",
        "late,late,late,late,late,late,late,late,late,late|at most 9 levels"
      })
  void aFaultIsNamed(String given, String message) {
    assertThatThrownBy(() -> Objective.parse(given))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void measuresWorkedByHand() {
    Machine saw = new Machine("F", "Saw");
    Instance instance =
        Instance.builder("hand")
            .machine("F", "Saw")
            .machine("F", "Mill")
            .rate(0, new BigDecimal("1.5"))
            .rate(1, BigDecimal.TEN)
            .job("a", n("3"), n("2"), n("1"), "red", List.of(n("4"), n("4")))
            .job("b", n("6"), n("0.5"), n("0"), "blue", List.of(n("2.5"), n("9")))
            .job("c", null, n("1"), n("0"), "blue", List.of(n("9"), n("3")))
            .setup(0, "red", "blue", n("2"))
            .objective(Objective.parse("tardiness+0.2*cost,makespan"))
            .build()
            .withEarlierPlan(
                List.of(
                    new Assignment("a", saw, n("0"), n("4")),
                    new Assignment("c", saw, n("4"), n("13"))));
    // a runs from 1 to 5, b from 7 to 9.5, and c from 0 to 3.
    Schedule schedule = new Schedule(new int[][] {{0, 1}, {2}});
    assertThat(Checker.measures(instance, schedule.timetable(instance)))
        .hasToString(
            "{tardiness=5.75, late=2.5, worst=3.5, flow=15.75, makespan=9.5, setups=2, busy=11.5,"
                + " cost=42.75, moves=1}");
    assertThat(instance.toCost(schedule.cost(instance))).isEqualTo("14.3");
    Prices moving = Prices.of(instance.withObjective(Objective.parse("busy+10*moves")));
    assertThat(moving.toCost(moving.ofRun(1, 2))).isEqualTo("13");
  }

  @Test
  void ticksAndTheCheckersDecimalsAgreeOnEveryLevel() {
    for (Objective objective : Examples.objectives()) {
      for (int extras = 0; extras < Examples.MIXES; extras++) {
        Instance instance = Examples.priced(extras / 3, 9, 3, extras, objective);
        Schedule schedule = Edd.schedule(instance);
        Map<Measure, BigDecimal> measures =
            Checker.measures(instance, schedule.timetable(instance));
        long[] costs = ShopRules.costs(instance, schedule);
        for (int level = 0; level < costs.length; level++) {
          assertThat(Prices.levels(instance).get(level).toCost(costs[level]))
              .isEqualTo(objective.levels().get(level).value(measures));
        }
      }
    }
  }

  /** Bounds and moves add up the prices of single jobs, and trust that nothing passes the most. */
  @Test
  void underRulesThePartsOfAPriceAddUpToTheCheckersCost() {
    List<Objective> objectives = Examples.objectives();
    for (int seed = 0; seed < RuledShops.MIXES; seed++) {
      Objective objective = objectives.get(seed % objectives.size());
      Instance shop = RuledShops.random(seed, 4, 1, seed & ~RuledShops.PINS, objective);
      Schedule schedule = new Schedule(new int[][] {{0, 1, 2, 3}});
      Prices prices = Prices.of(shop);
      long[] starts = ShopRules.starts(shop, schedule);
      long[] measures = ShopRules.measures(shop, schedule);
      long sum =
          prices.price(Measure.MAKESPAN) * measures[4] + prices.price(Measure.WORST) * measures[2];
      long tardiness = 0;
      for (int job = 0; job < 4; job++) {
        long end = ShopRules.end(shop, 0, job, starts[job]);
        sum +=
            prices.ofEnd(job, end)
                + prices.ofRun(0, job)
                + prices.ofSetup(0) * shop.setup(0, job - 1, job);
        tardiness += shop.cost(job, end);
      }
      assertThat(new long[] {sum, tardiness}).containsExactly(prices.total(measures), measures[0]);
      List<Assignment> plan = schedule.timetable(shop);
      if (plan.stream()
          .allMatch(own -> own.end().compareTo(own.start()) > 0)) { // else it has no one order
        assertThat(prices.toCost(sum))
            .as("seed %d", seed)
            .isEqualTo(Checker.check(shop, plan).cost());
      }
      assertThat(Prices.most(shop, Measure.MAKESPAN)).isGreaterThanOrEqualTo((double) measures[4]);
      assertThat(Prices.mostBreach(shop))
          .isGreaterThanOrEqualTo((double) ShopRules.breach(shop, schedule));
      assertThat(prices.isJust(Measure.TARDINESS))
          .isEqualTo(objective.levels().get(0).equals(Objective.TARDINESS));
    }
  }

  @Test
  void levelsKeepTheirOrder() {
    Objective three = Objective.of(Measure.LATE, Measure.FLOW).then(Objective.TARDINESS);
    assertThat(three).hasToString("late,flow,tardiness");
    assertThat(Arrays.stream(Measure.values()).filter(three::uses))
        .containsExactly(Measure.TARDINESS, Measure.LATE, Measure.FLOW);
  }

  @Test
  void theObjectiveIsPartOfTheProblem() {
    Instance plain = Examples.random(1, 5, 2, 0);
    assertThat(plain.withObjective(Objective.TARDINESS).fingerprint())
        .isEqualTo(plain.fingerprint());
    assertThat(Examples.objectives().stream().map(plain::withObjective).map(Instance::fingerprint))
        .doesNotHaveDuplicates();
  }

  @Test
  void aCostThatCouldOverflowIsRefused() {
    Instance instance =
        Instance.builder("big").machine("F", "M").job("a", 0, 1_000_000_000L).build();
    assertThatThrownBy(() -> instance.withObjective(Objective.parse("99999999999*flow+0.001*busy")))
        .hasMessageContaining("too large to count exactly");
  }

  private static BigDecimal n(String value) {
    return new BigDecimal(value);
  }
}

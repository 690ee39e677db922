package dev.tardy.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.model.hours.WalkedHours;
import dev.tardy.model.hours.WorkingTime;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The truth here is what was given to the builder, and nothing that the model made of it. */
class HoursTest {
  private static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");

  /** From midnight on a Monday. */
  private static InstanceBuilder lathe(Timeline.Unit unit) {
    return Instance.builder("shop")
        .timeline(new Timeline(LocalDateTime.of(2027, 2, 1, 0, 0), unit))
        .machine("F", "Lathe");
  }

  private static BigDecimal n(long value) {
    return BigDecimal.valueOf(value);
  }

  @Test
  void bothClocksAgreeWithCountingOpenHours() {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      InstanceBuilder builder = lathe(Timeline.Unit.HOURS).job("a", 0, 400);
      BitSet open = new BitSet();
      open.set(0, seed % 3 == 0 ? 9999 : 0);
      for (int i = seed % 3 == 0 ? 0 : 6; i > 0; i--) {
        int day = random.nextInt(7);
        int from = 6 * random.nextInt(4);
        int length = 6 * random.nextInt(1, 5);
        builder.shift(0, "%s %d-%d".formatted(DAYS.get(day), from, (from + length) % 24));
        for (int at = 24 * day + from - 168; at < 9999; at += 168) {
          open.set(Math.max(0, at), Math.max(0, at + length));
        }
      }
      for (int i = random.nextInt(1, 12); i > 0; i--) {
        int from = random.nextInt(100);
        int to = from + random.nextInt(i == 1 ? 1 : 0, 9);
        builder.closed(0, n(from), n(to));
        open.clear(from, to);
      }
      Instance shop = builder.build();
      WorkingTime fast = Restrictions.of(shop).workingTime(0);
      WalkedHours plain = new WalkedHours(Restrictions.of(shop).hours(0), shop.timeline().get());
      int[] hours = open.stream().toArray();
      for (int t = 0; t < 130; t++) {
        int worked = open.get(0, t).cardinality();
        int work = random.nextInt(1, 20);
        long end = hours[worked + work - 1] + 1L;
        long start = hours[worked];
        assertThat(
                new long[] {
                  fast.worked(t),
                  fast.opening(t, 0),
                  plain.opening(n(t)).get().longValueExact(),
                  fast.after(t, work),
                  fast.reach(worked + work),
                  plain.after(n(t), n(work)).get().longValueExact(),
                  plain.before(n(hours[worked + work]), n(work), n(t / 2)).longValueExact()
                })
            .as("seed %d, hour %d", seed, t)
            .containsExactly(worked, start, start, end, end, end, start);
      }
    }
  }

  @Test
  void unbrokenWorkPassesWhereShiftsMeetAndWhereDowntimeIsEmpty() {
    Instance shop =
        lathe(Timeline.Unit.HOURS)
            .shift(0, "Mon 6-14")
            .shift(0, "Mon 14-22")
            .closed(0, n(9), n(9))
            .job("a", 0, 16)
            .unbroken("a")
            .build();
    assertThat(new Schedule(new int[][] {{0}}).cost(shop)).isEqualTo(22);
  }

  @Test
  void shiftsAreLaidOutFarEnoughForJobsThatEachWaitAWeek() {
    InstanceBuilder shop = lathe(Timeline.Unit.HOURS).shift(0, "Mon 0-2").shift(0, "Tue-Sun 0-1");
    IntStream.range(0, 30).forEach(j -> shop.job("J" + j, 0, 2).unbroken("J" + j));
    Instance instance = shop.objective(Objective.of(Measure.MAKESPAN)).build();
    assertThat(new Schedule(new int[][] {IntStream.range(0, 30).toArray()}).cost(instance))
        .isEqualTo(29 * 168 + 2)
        .isLessThanOrEqualTo((long) Prices.most(instance, Measure.MAKESPAN));
  }

  @Test
  void workThatOutlastsAHundredYearsOfShiftsBreaksARule() {
    Instance shop = lathe(Timeline.Unit.HOURS).shift(0, "Mon 0-1").job("a", 0, 6000).build();
    Schedule schedule = new Schedule(new int[][] {{0}});
    assertThat(schedule.cost(shop)).isGreaterThan(ShopRules.BROKEN);
    assertThat(Checker.check(shop, schedule.timetable(shop)).violations())
        .containsExactly("job 'a' on F/Lathe does not end within 100 years of shifts");
  }

  @Test
  void workPastTheLimitOfShiftsIsCalledSoAndNotImpossible() {
    // A thousand calendars have 4,000 days each.
    InstanceBuilder shop = lathe(Timeline.Unit.HOURS).shift(0, "Mon-Sun 0-1");
    long[] times = new long[1000];
    for (int m = 1; m < times.length; m++) {
      shop.machine("F", "M" + m).shift(m, "Mon 0-1").closed(m, n(m), n(m + 1));
      times[m] = Instance.BARRED;
    }
    times[0] = 4001;
    Instance instance = shop.job("a", 0, times).build();
    Solver auto = Solvers.named("auto");
    Search search = new Search(Budget.ofEvaluations(10_000), 1);
    assertThatThrownBy(() -> Outcome.of(auto, instance, Parameters.of(auto, Map.of()), search))
        .hasMessageContaining("though there may be one")
        .hasMessageContaining(
            "F/Lathe goes past " + LocalDate.of(2027, 2, 1).plusDays(3999) + " 01:00");
  }

  @Test
  void theCheckerRefusesAWrongEndAPauseAndAnotherMachine() {
    Instance shop =
        lathe(Timeline.Unit.HOURS)
            .machine("F", "Mill")
            .shift(0, "Mon-Fri 6-14")
            .job("a", 0, 2, 2)
            .unbroken("a")
            .fixedMachine("a", 0)
            .build();
    assertThat(
            Stream.of(
                    new Assignment("a", shop.machine(0), n(13), n(15)),
                    new Assignment("a", shop.machine(0), n(13), n(31)),
                    new Assignment("a", shop.machine(1), n(13), n(15)))
                .flatMap(line -> Checker.check(shop, List.of(line)).violations().stream()))
        .containsExactly(
            "job 'a' on F/Lathe ends at 2027-02-01 15:00, but its 2 hours of open time end at 2027-02-02 07:00",
            "job 'a' on F/Lathe may not pause, but does for 16 hours",
            "job 'a' on F/Mill is fixed to F/Lathe");
  }

  @Test
  void aJobThatHasRunForWeeksHoldsItsToolAndTheNextSetupSpansTheNight() {
    Instance shop =
        lathe(Timeline.Unit.HOURS)
            .shift(0, "Mon-Fri 6-14")
            .job("a", 0, 87)
            .job("b", 0, 1)
            .fixedStart("a", n(6 - 2 * 168))
            .holds("a", "die", 1)
            .setup(0, null, "a", n(5))
            .setup(0, "a", "b", n(3))
            .objective(Objective.of(Measure.MAKESPAN, Measure.SETUPS))
            .build();
    Schedule schedule = new Schedule(new int[][] {{0, 1}});
    assertThat(ShopRules.costs(shop, schedule)).containsExactly(24 + 9, 3);
    assertThat(ShopRules.setupStart(shop, 0, 0, 1, 24 + 8)).isEqualTo(13);
  }

  @Test
  void aTimeBetweenTwoTicksRunsWithTheClockOrWaits() {
    Instance shop = lathe(Timeline.Unit.HOURS).shift(0, "Mon-Fri 6-14").job("a", 0, 2).build();
    assertThat(ShopRules.start(shop, 0, Instance.NONE, new BigDecimal("7.25"), 0))
        .isEqualTo("7.25");
    assertThat(ShopRules.start(shop, 0, Instance.NONE, new BigDecimal("14.5"), 0)).isEqualTo("30");
    assertThat(ShopRules.end(shop, 0, 0, new BigDecimal("13.25"))).isEqualTo("31.25");
  }
}

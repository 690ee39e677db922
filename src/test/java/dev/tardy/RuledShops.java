package dev.tardy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.model.Assignment;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Machine;
import dev.tardy.model.Objective;
import dev.tardy.model.Timeline;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Small shops with working time and fixed work, in whole hours. */
public final class RuledShops {
  public static final int SHIFTS = 1;
  public static final int DOWNTIME = 2;
  public static final int UNBROKEN = 4;
  public static final int PINS = 8;
  public static final int DEADLINES = 16;
  public static final int FORBIDDEN = 32;
  public static final int SETUPS_WAIT = 64;
  public static final int MAX_MOVES = 128;

  /** The numbers below this are every mix of the rules above. */
  public static final int MIXES = 256;

  // With these, machines wait for each other.
  public static final int STEPS = 256;
  public static final int TOOLS = 512;
  public static final int CREW = 1024;

  /** Clocks go forward on the Sunday after the first, and back on that after the second. */
  private static final List<LocalDateTime> STARTS =
      List.of(
          LocalDateTime.of(2027, 3, 27, 9, 0),
          LocalDateTime.of(2027, 10, 30, 20, 0),
          LocalDateTime.of(2027, 2, 5, 12, 0));

  private static final List<String> WEEKS =
      List.of(
          "Mon-Fri 06:00-14:00",
          "Mon-Sat 14:00-22:00",
          "Fri-Sun 22:00-06:00",
          "Mon-Sun 01:00-05:00",
          "Sat 00:00-24:00");

  private RuledShops() {}

  /**
   * With weights, releases, ready times, setups, rates and an earlier plan. It may have no plan.
   */
  public static Instance random(long seed, int jobs, int machines, int mix, Objective objective) {
    for (SplittableRandom random = new SplittableRandom(31 * seed + mix); ; ) {
      try {
        return draw(random, jobs, machines, mix, objective);
      } catch (InputException contradictory) {
        assertThat(contradictory).hasMessageMatching("job .*(fixed start|may not pause).*");
      }
    }
  }

  /** The seeds go through the mixes below {@link #MIXES}, and the seven mixes of the links. */
  public static Instance linked(int seed, int jobs, Objective objective) {
    return random(seed, jobs, 2 + seed % 5 / 3, seed % MIXES + STEPS * (1 + seed % 7), objective);
  }

  /** Tiny shops of every mix and objective, by seed, without those that have no plan. */
  public static void forEachWithAPlan(Solved check) {
    List<Objective> objectives = Examples.objectives();
    for (int seed = 0; seed < 4 * MIXES; seed++) {
      Objective objective =
          seed % 2 == 0 ? Objective.parse("flow") : objectives.get(seed / 2 % objectives.size());
      Instance instance =
          random(seed, 2 + seed / 2 % 3, 1 + seed / 6 % 2, seed / 2 % MIXES, objective);
      long optimum = Examples.optimum(instance);
      if (optimum < Long.MAX_VALUE) {
        check.accept(seed, instance, optimum);
      }
    }
  }

  public interface Solved {
    void accept(int seed, Instance instance, long optimum);
  }

  private static Instance draw(
      SplittableRandom random, int jobs, int machines, int mix, Objective objective) {
    IntFunction<BigDecimal> below = limit -> BigDecimal.valueOf(random.nextInt(limit));
    IntPredicate sometimes = rule -> (mix & rule) != 0 && random.nextInt(3) == 0;
    InstanceBuilder builder =
        Instance.builder("ruled-" + mix)
            .objective(objective)
            .setupsWait((mix & SETUPS_WAIT) != 0)
            .timeline(
                new Timeline(
                    STARTS.get(random.nextInt(3)),
                    Timeline.Unit.HOURS,
                    random.nextInt(4) == 0 ? null : ZoneId.of("Europe/Berlin")));
    for (int m = 0; m < machines; m++) {
      builder
          .machine(
              factory(m, mix), "M" + m, random.nextBoolean() ? BigDecimal.ZERO : below.apply(6))
          .rate(m, below.apply(5));
      for (int i = (mix & SHIFTS) == 0 ? 0 : random.nextInt(m == 0 ? 1 : 0, 4); i > 0; i--) {
        builder.shift(m, WEEKS.get(random.nextInt(WEEKS.size())));
      }
      for (int i = (mix & DOWNTIME) == 0 ? 0 : random.nextInt(1, 4); i > 0; i--) {
        BigDecimal from = BigDecimal.valueOf(random.nextInt(-4, 30));
        builder.closed(m, from, from.add(below.apply(9)));
      }
    }
    int horizon = (5 * jobs / machines + 4) * ((mix & SHIFTS) == 0 ? 1 : 4);
    List<Assignment> earlier = new ArrayList<>();
    for (int j = 0; j < jobs; j++) {
      String name = "J" + j;
      int sure = random.nextInt(machines);
      List<BigDecimal> times =
          IntStream.range(0, machines)
              .mapToObj(
                  m ->
                      m != sure && random.nextInt(5) == 0
                          ? null
                          : below.apply(7).max(mix < STEPS ? BigDecimal.ZERO : BigDecimal.ONE))
              .toList();
      builder.job(
          name,
          below.apply(horizon),
          below.apply(4),
          random.nextBoolean() ? BigDecimal.ZERO : below.apply(horizon / 2),
          "f" + j % 3,
          times);
      for (int step = Math.max(0, j - 2); (mix & STEPS) != 0 && step < j; step++) {
        if (j == 1 || sometimes.test(STEPS)) {
          builder.after(name, "J" + step).transfer(below.apply(4));
        }
      }
      if ((mix & TOOLS) != 0) {
        builder
            .tool("clamp", 3)
            .holds(name, "clamp", random.nextInt(j == 0 ? 1 : 0, 4))
            .holds(name, "die", random.nextInt(2));
      }
      if ((mix & CREW) != 0) {
        builder.setupCrew(Math.max(1, machines - 1));
      }
      if (sometimes.test(UNBROKEN)) {
        builder.unbroken(name);
      }
      if (sometimes.test(PINS)) {
        builder.fixedMachine(name, sure);
      }
      if (j < 4 && sometimes.test(PINS)) {
        builder.fixedStart(
            name, BigDecimal.valueOf(random.nextInt(4) == 0 ? -2 : random.nextInt(horizon)));
      }
      if (sometimes.test(DEADLINES)) {
        builder.deadline(name, below.apply(2 * horizon).add(BigDecimal.valueOf(4)));
      }
      earlier.add(
          new Assignment(
              name, new Machine(factory(sure, mix), "M" + sure), BigDecimal.ZERO, BigDecimal.ONE));
    }
    for (int m = 0; m < machines; m++) {
      for (int from = -1; from < Math.min(3, jobs); from++) {
        for (int to = 0; to < Math.min(3, jobs); to++) {
          if (from != to && sometimes.test(FORBIDDEN)) {
            builder.forbid(m, from < 0 ? null : "f" + from, "f" + to);
          } else {
            builder.setup(
                m, from < 0 ? null : "f" + from, "f" + to, below.apply(from == to ? 1 : 4));
          }
        }
      }
    }
    Instance instance = builder.build().withEarlierPlan(earlier);
    return (mix & MAX_MOVES) == 0 ? instance : instance.withMaxMoves(random.nextInt(3));
  }

  private static String factory(int machine, int mix) {
    return mix >= STEPS && machine == 1 ? "G" : "F";
  }
}

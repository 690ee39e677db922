package dev.tardy.bench;

import static dev.tardy.bench.Targets.print;

import dev.tardy.Examples;
import dev.tardy.generators.Generator;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Machine;
import dev.tardy.model.Slot;
import dev.tardy.model.Timeline;
import dev.tardy.solver.CpuSearch;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.edd.Edd;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A generated plant, stretched over some weeks of two shifts from Monday to Friday. Each machine is
 * down for four to eight working hours about once a fortnight. Times are in minutes.
 */
final class ShiftPlants {
  private static final LocalDateTime MONDAY = LocalDateTime.of(2027, 1, 4, 6, 0);
  private static final int DAY = 24 * 60;
  private static final int WORKING_DAY = 16 * 60;

  /** Of so many jobs, one is fixed to its machine, and another to its machine and start. */
  private static final int JOBS_PER_PIN = 20;

  private final Instance plant;
  private final int weeks;
  private final long seed;
  private final long lastDue;
  private final long minutesPerTick;

  ShiftPlants(Instance plant, int weeks, long seed) {
    this.plant = plant;
    this.weeks = weeks;
    this.seed = seed;
    lastDue = IntStream.range(0, plant.jobs()).mapToLong(plant::due).max().orElseThrow();
    minutesPerTick = Math.max(1, 5L * weeks * WORKING_DAY / lastDue);
  }

  /** Anneal's evaluations a second of CPU time on 1,000 jobs over a year, in turns. */
  static void compareSpeed() {
    for (Generator family : Stream.of(Generator.values()).filter(Examples::isPlant).toList()) {
      long seed = Targets.UNSEEN_SEED;
      ShiftPlants year = new ShiftPlants(family.generate(1000, 10, 1, seed), 52, seed);
      List<Instance> both = List.of(year.alwaysOpen(), year.withShifts());
      double[] millions = new double[2];
      for (int turn = 0; turn < 6; turn++) {
        Outcome outcome = Targets.run("anneal", both.get(turn % 2), CpuSearch.of(1, turn / 2));
        if (turn >= 2) { // the first two warm up
          millions[turn % 2] += (double) outcome.evaluations() / outcome.seconds() / 2e6;
        }
      }
      print(
          "%s: %.1f million evaluations a second always open, %.1f with shifts: %.2f times",
          family, millions[0], millions[1], millions[1] / millions[0]);
    }
  }

  /** The same work and load, without the closed time. */
  Instance alwaysOpen() {
    return stretched(this::minutes).build();
  }

  Instance withShifts() {
    InstanceBuilder builder = stretched(this::onTheClock);
    SplittableRandom random = new SplittableRandom(seed);
    for (int m = 0; m < plant.machines(); m++) {
      builder.shift(m, "Mon-Fri 06:00-14:00").shift(m, "Mon-Fri 14:00-22:00");
      for (int stop = 0; stop < (weeks + 1) / 2; stop++) {
        long from = random.nextLong(lastDue);
        long length = Math.max(1, random.nextLong(4 * 60, 8 * 60 + 1) / minutesPerTick);
        builder.closed(m, onTheClock(from), onTheClock(from + length));
      }
    }
    return builder.build();
  }

  /** The pins are where the due-date rule has the jobs, so a plan exists. */
  Instance withShiftsAndPins() {
    Instance shop = withShifts();
    InstanceBuilder builder = shop.toBuilder();
    List<Machine> machines = IntStream.range(0, shop.machines()).mapToObj(shop::machine).toList();
    List<Slot> slots = Edd.schedule(shop).slots(shop);
    for (int k = 0; k < slots.size(); k += JOBS_PER_PIN / 2) {
      Slot slot = slots.get(k);
      builder.fixedMachine(slot.job(), machines.indexOf(slot.machine()));
      if (k % JOBS_PER_PIN != 0) {
        builder.fixedStart(slot.job(), slot.start());
      }
    }
    return builder.build();
  }

  private InstanceBuilder stretched(LongFunction<BigDecimal> moment) {
    InstanceBuilder builder =
        Instance.builder(plant.name()).timeline(new Timeline(MONDAY, Timeline.Unit.MINUTES, null));
    Map<String, Integer> members = new LinkedHashMap<>();
    for (int m = 0; m < plant.machines(); m++) {
      builder.machine(plant.machine(m).factory(), plant.machine(m).name());
    }
    for (int j = 0; j < plant.jobs(); j++) {
      int job = j;
      members.putIfAbsent(plant.family(j), j);
      builder.job(
          plant.jobName(j),
          moment.apply(plant.due(j)),
          plant.toWeight(plant.weight(j)),
          moment.apply(plant.release(j)),
          plant.family(j),
          IntStream.range(0, plant.machines())
              .mapToObj(m -> plant.allows(m, job) ? minutes(plant.time(m, job)) : null)
              .toList());
    }
    for (int m = 0; m < plant.machines(); m++) {
      for (int to : members.values()) {
        builder.setup(m, null, plant.family(to), minutes(plant.setup(m, Instance.NONE, to)));
        for (int from : members.values()) {
          builder.setup(m, plant.family(from), plant.family(to), minutes(plant.setup(m, from, to)));
        }
      }
    }
    return builder;
  }

  private BigDecimal minutes(long ticks) {
    return BigDecimal.valueOf(ticks * minutesPerTick);
  }

  /** The moment by which the shifts have lasted that many of the plant's ticks. */
  private BigDecimal onTheClock(long ticks) {
    long worked = ticks * minutesPerTick;
    long days = worked / WORKING_DAY;
    return BigDecimal.valueOf((days / 5 * 7 + days % 5) * DAY + worked % WORKING_DAY);
  }
}

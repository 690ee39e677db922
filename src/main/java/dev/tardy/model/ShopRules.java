package dev.tardy.model;

import static dev.tardy.model.Measure.BUSY;
import static dev.tardy.model.Measure.COST;
import static dev.tardy.model.Measure.FLOW;
import static dev.tardy.model.Measure.LATE;
import static dev.tardy.model.Measure.MAKESPAN;
import static dev.tardy.model.Measure.MOVES;
import static dev.tardy.model.Measure.SETUPS;
import static dev.tardy.model.Measure.TARDINESS;
import static dev.tardy.model.Measure.WORST;

import dev.tardy.model.hours.WorkingTime;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * The one statement of when a job starts and ends, and of what a plan costs. Plans take their times
 * and costs from here, and solvers through {@link Instance#end} and {@link Instance#cost}. The
 * {@link Checker} judges by code of its own.
 */
@SuppressWarnings("EnumOrdinal") // measures are held in arrays, for speed
public final class ShopRules {
  /** Hears of each job of a plan, with its times in ticks. */
  interface Visitor {
    void visit(int machine, int previous, int job, long start, long end);
  }

  /**
   * Above the cost of any schedule that keeps the rules. One that breaks them costs this plus its
   * {@link #breach} on the first level. So as a lower bound, it says that no plan is possible.
   */
  public static final long BROKEN = 1L << 61;

  private ShopRules() {}

  /** The first moment of processing, after {@code previous} left the machine at {@code free}. */
  public static long start(Instance instance, int machine, int previous, long free, int job) {
    return instance.hasRules()
        ? start(instance, machine, previous, free, job, Long.MIN_VALUE, Long.MIN_VALUE)
        : Math.max(instance.release(job), free + instance.setup(machine, previous, job));
  }

  /**
   * The same where it waits for other machines.
   *
   * @param arrival when its predecessors allow it
   * @param tooled when its tools are free
   */
  public static long start(
      Instance instance, int machine, int previous, long free, int job, long arrival, long tooled) {
    Restrictions rules = instance.restrictions;
    if (previous == Instance.NONE && rules.isRunning(job) && tooled <= rules.fixedStart(job)) {
      return rules.fixedStart(job);
    }
    return startAfter(
        instance, machine, free, instance.setup(machine, previous, job), job, arrival, tooled);
  }

  /** The start of a job that is not running and has that setup, whatever job came before. */
  public static long startAfter(
      Instance instance, int machine, long free, long setup, int job, long arrival, long tooled) {
    Restrictions rules = instance.restrictions;
    long release = Math.max(instance.release(job), arrival);
    WorkingTime open = rules.workingTime(machine);
    long begin =
        Math.max(Math.max(free, instance.ready(machine)), rules.setupsWait() ? release : 0);
    long earliest =
        Math.max(
            Math.max(Math.max(release, tooled), rules.fixedStart(job)),
            open == null ? begin + setup : open.after(begin, setup));
    return open == null
        ? earliest
        : open.opening(earliest, rules.isUnbroken(job) ? instance.time(machine, job) : 0);
  }

  /** When the setup begins, which takes the open time right before that start. */
  public static long setupStart(Instance instance, int machine, int previous, int job, long start) {
    WorkingTime open = instance.restrictions.workingTime(machine);
    long setup = setup(instance, machine, previous, job);
    return open == null || setup == 0
        ? start - setup
        : open.opening(open.reach(open.worked(start) - setup), 0);
  }

  /** The last moment of processing. */
  public static long end(Instance instance, int machine, int job, long start) {
    WorkingTime open = instance.hasRules() ? instance.restrictions.workingTime(machine) : null;
    long time = instance.time(machine, job);
    return open == null ? start + time : open.after(start, time);
  }

  /** As {@link #start}, in the user's unit, for a machine that may be left between two ticks. */
  public static BigDecimal start(
      Instance instance, int machine, int previous, BigDecimal free, int job) {
    return between(instance, free, ticks -> start(instance, machine, previous, ticks, job));
  }

  /** As {@link #end}, in the user's unit. */
  public static BigDecimal end(Instance instance, int machine, int job, BigDecimal start) {
    return between(instance, start, ticks -> end(instance, machine, job, ticks));
  }

  /** The setup that the job has. One that is running has had it. */
  public static long setup(Instance instance, int machine, int previous, int job) {
    return instance.hasRules() && instance.restrictions.isRunning(job)
        ? 0
        : instance.setup(machine, previous, job);
  }

  /**
   * How badly a job with those times breaks the hard rules: by their ticks, and a fine for each. It
   * never falls with time.
   */
  public static long breach(
      Instance instance, int machine, int previous, int job, long start, long end) {
    Restrictions rules = instance.restrictions;
    WorkingTime open = rules.workingTime(machine);
    return excess(rules, end, rules.deadline(job))
        + excess(rules, start, rules.fixedStart(job))
        + (open == null ? 0 : excess(rules, Math.max(end, start + 1), open.laidOutUntil()))
        + (instance.forbids(machine, previous, job) && !rules.isRunning(job) ? rules.fine : 0);
  }

  /** The same for a plan in which so many jobs have moved. */
  public static long breach(Instance instance, long moves) {
    return instance.restrictions.fine * Math.max(0, moves - instance.maxMoves());
  }

  /** The same for all of a schedule. It is 0 if the schedule keeps every rule. */
  public static long breach(Instance instance, Schedule schedule) {
    long[] sums = {0, 0};
    if (instance.hasRules()) {
      time(
          instance,
          schedule,
          (machine, previous, job, start, end) -> {
            sums[0] += breach(instance, machine, previous, job, start, end);
            sums[1] += instance.isMoved(machine, job) ? 1 : 0;
          });
    }
    return sums[0] + breach(instance, sums[1]);
  }

  /** max(0, end - due), without a branch to mispredict. */
  static long tardiness(Instance instance, int job, long end) {
    long late = end - instance.due(job);
    return late & ~(late >> 63);
  }

  /** The job's weighted tardiness. */
  static long cost(Instance instance, int job, long end) {
    return instance.weight(job) * tardiness(instance, job, end);
  }

  /** The schedule's cost on each level, in ticks. {@link Arrays#compare} puts the better first. */
  public static long[] costs(Instance instance, Schedule schedule) {
    long[] costs = new long[instance.prices.size()];
    price(instance, measures(instance, schedule), breach(instance, schedule), costs);
    return costs;
  }

  /** Fills in the {@link #costs} of a plan with these measures and that breach. */
  public static void price(Instance instance, long[] measures, long breach, long[] costs) {
    for (int level = 0; level < costs.length; level++) {
      costs[level] =
          level == 0 && breach > 0 ? BROKEN + breach : instance.prices.get(level).total(measures);
    }
  }

  /** By job. */
  public static long[] starts(Instance instance, Schedule schedule) {
    long[] starts = new long[instance.jobs()];
    time(instance, schedule, (machine, previous, job, start, end) -> starts[job] = start);
    return starts;
  }

  /** The ticks of each {@link Measure}, in their order. */
  public static long[] measures(Instance instance, Schedule schedule) {
    long[] measures = new long[Measure.values().length];
    time(
        instance,
        schedule,
        (machine, previous, job, start, end) ->
            count(instance, machine, previous, job, end, measures));
    return measures;
  }

  /** Adds a job that ends then to the measures of a plan. */
  public static void count(
      Instance instance, int machine, int previous, int job, long end, long[] measures) {
    long tardiness = tardiness(instance, job, end);
    long weight = instance.weight(job);
    long setup = setup(instance, machine, previous, job);
    long busy = setup + instance.time(machine, job);
    measures[TARDINESS.ordinal()] += weight * tardiness;
    measures[LATE.ordinal()] += tardiness > 0 ? weight : 0;
    measures[WORST.ordinal()] = Math.max(measures[WORST.ordinal()], tardiness);
    measures[FLOW.ordinal()] += weight * (end - instance.release(job));
    measures[MAKESPAN.ordinal()] = Math.max(measures[MAKESPAN.ordinal()], end);
    measures[SETUPS.ordinal()] += setup;
    measures[BUSY.ordinal()] += busy;
    measures[COST.ordinal()] += busy * instance.rate(machine);
    measures[MOVES.ordinal()] += instance.isMoved(machine, job) ? 1 : 0;
  }

  /** Visits the jobs machine by machine. Each starts as early as it may, unless that is given. */
  static void time(Instance instance, Schedule schedule, Visitor visitor) {
    int[][] jobs = schedule.jobs;
    long[] starts = schedule.starts(instance);
    for (int machine = 0; machine < jobs.length; machine++) {
      long free = instance.ready(machine);
      int previous = Instance.NONE;
      for (int job : jobs[machine]) {
        long start = starts == null ? start(instance, machine, previous, free, job) : starts[job];
        free = end(instance, machine, job, start);
        visitor.visit(machine, previous, job, start, free);
        previous = job;
      }
    }
  }

  private static long excess(Restrictions rules, long time, long limit) {
    return limit == Restrictions.FREE || time <= limit ? 0 : rules.fine + time - limit;
  }

  /** A map of ticks, for a time between two. There it runs with the clock, or stands still. */
  private static BigDecimal between(Instance instance, BigDecimal time, LongUnaryOperator map) {
    BigDecimal farthest = BigDecimal.valueOf(BROKEN / 2);
    BigDecimal ticks =
        time.movePointRight(instance.timeDecimals).min(farthest).max(farthest.negate());
    long low = ticks.setScale(0, RoundingMode.FLOOR).longValueExact();
    long high = ticks.setScale(0, RoundingMode.CEILING).longValueExact();
    BigDecimal ofHigh = instance.toTime(map.applyAsLong(high));
    return map.applyAsLong(low) == map.applyAsLong(high)
        ? ofHigh
        : ofHigh.subtract(instance.toTime(high).subtract(time));
  }
}

package dev.tardy.solver;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Objective;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Prices whole plans under any objective, job by job, for HICA, GA and PSO. The levels are the
 * digits of one exact number: a tick of a level outweighs all that the later ones can cost. Levels
 * that a long has no room for are left out. A plan that breaks a rule costs {@link
 * ShopRules#BROKEN} plus its breach, which is more than any that keeps them. One thread uses it.
 */
public final class PlanCost {
  /** Where a tally has the jobs' breaches, after the measures. */
  private static final int BREACH = Measure.values().length;

  @SuppressWarnings("EnumOrdinal") // ShopRules keeps measures in their order
  private static final int MOVES = Measure.MOVES.ordinal();

  private final Instance instance;
  private final boolean tardiness;
  private final List<Prices> levels;

  /** For each level that is compared, a cost that no plan reaches. */
  private final long[] radix;

  private final long[] measures = tally();
  private final long[] ofOneJob = tally();
  private final long[] free;
  private final int[] last;

  /** Only where machines wait for each other. */
  private final @Nullable Dispatch dispatch;

  public PlanCost(Instance instance) {
    this.instance = instance;
    tardiness = instance.objective().equals(Objective.TARDINESS) && !instance.hasRules();
    levels = Prices.levels(instance);
    long[] all = levels.stream().mapToLong(this::radix).toArray();
    int fitting = 1;
    for (long room = (instance.hasRules() ? ShopRules.BROKEN : Long.MAX_VALUE / 2) / all[0];
        fitting < all.length && all[fitting] <= room;
        fitting++) {
      room /= all[fitting];
    }
    radix = Arrays.copyOf(all, fitting);
    free = new long[instance.machines()];
    last = new int[instance.machines()];
    dispatch = Links.of(instance).exist() ? new Dispatch(instance) : null;
  }

  /**
   * Whether the cost is weighted tardiness alone, without rules, for which each solver has a faster
   * way.
   */
  public boolean isTardiness() {
    return tardiness;
  }

  /** Runs a solver that reports these costs, and leaves the first level's in the search. */
  public Schedule minimise(Search search, Function<Search, Schedule> solver) {
    if (radix.length < levels.size()) {
      search.remark(
          "Plans were compared on the first %s of the objective's %s levels, as the costs are too large for more. Use fewer decimals or a larger time unit."
              .formatted(radix.length, levels.size()));
    }
    if (radix.length == 1) {
      return solver.apply(search);
    }
    Search stage = Stages.begin(search, 1, null);
    Schedule best = solver.apply(stage);
    long later = Arrays.stream(radix).skip(1).reduce(1, Math::multiplyExact);
    search.absorb(
        stage, cost -> instance.hasRules() && cost >= ShopRules.BROKEN ? cost : cost / later);
    return best;
  }

  /** Begins an empty plan. */
  public void clear() {
    Arrays.fill(measures, 0);
    Arrays.setAll(free, instance::ready);
    Arrays.fill(last, Instance.NONE);
  }

  /** Adds a job to the plan, as its machine's last. */
  public void append(int machine, int job) {
    free[machine] = count(machine, last[machine], free[machine], job, measures);
    last[machine] = job;
  }

  /** The cost of the jobs appended since {@link #clear}. */
  public long total() {
    return of(measures);
  }

  /**
   * Each machine takes its jobs in that order. A job that comes before one that it waits for is put
   * off until right after it.
   */
  public Schedule schedule(int[] order, int[] machineOfJob) {
    return dispatch == null
        ? Schedule.of(free.length, order, machineOfJob)
        : dispatch.schedule(dispatch.repair(order), machineOfJob);
  }

  /** The same for each machine's list. Jobs come in the order of the work ahead of them there. */
  public Schedule schedule(int[][] lists) {
    if (dispatch == null) {
      return new Schedule(lists);
    }
    int[] machineOf = new int[instance.jobs()];
    return schedule(merge(lists, machineOf), machineOf);
  }

  /** The cost of {@link #schedule(int[][])}. */
  public long of(int[][] lists) {
    if (dispatch != null) {
      int[] machineOf = new int[instance.jobs()];
      return of(merge(lists, machineOf), machineOf);
    }
    clear();
    for (int m = 0; m < lists.length; m++) {
      for (int job : lists[m]) {
        append(m, job);
      }
    }
    return total();
  }

  /** The cost of {@link #schedule(int[], int[])}. */
  public long of(int[] order, int[] machineOfJob) {
    clear();
    if (dispatch != null) {
      dispatch.clear();
      for (int job : dispatch.repair(order)) {
        measures[BREACH] += dispatch.place(machineOfJob[job], job, measures);
      }
      return total();
    }
    for (int job : order) {
      append(machineOfJob[job], job);
    }
    return total();
  }

  /** An empty tally for {@link #count}. */
  public static long[] tally() {
    return new long[BREACH + 1];
  }

  /** Adds a job that follows {@code previous}, which left at {@code free}. Returns its end. */
  public long count(int machine, int previous, long free, int job, long[] tally) {
    long start = ShopRules.start(instance, machine, previous, free, job);
    long end = ShopRules.end(instance, machine, job, start);
    ShopRules.count(instance, machine, previous, job, end, tally);
    if (instance.hasRules()) {
      tally[BREACH] += ShopRules.breach(instance, machine, previous, job, start, end);
    }
    return end;
  }

  /** The cost of what {@link #count} has gathered, of a plan or a part of one. */
  public long of(long[] counted) {
    long breach =
        instance.hasRules() ? counted[BREACH] + ShopRules.breach(instance, counted[MOVES]) : 0;
    if (breach > 0) {
      return ShopRules.BROKEN + breach;
    }
    long cost = 0;
    for (int level = 0; level < radix.length; level++) {
      cost = cost * radix[level] + levels.get(level).total(counted);
    }
    return cost;
  }

  /** What a plan would cost if only this job of it were counted. */
  public long ofJob(int machine, int previous, long free, int job, long end) {
    if (tardiness) {
      return instance.cost(job, end);
    }
    Arrays.fill(ofOneJob, 0);
    count(machine, previous, free, job, ofOneJob);
    return of(ofOneJob);
  }

  private int[] merge(int[][] lists, int[] machineOf) {
    long[] ahead = new long[machineOf.length];
    for (int m = 0; m < lists.length; m++) {
      long work = 0;
      for (int job : lists[m]) {
        machineOf[job] = m;
        ahead[job] = work;
        work += 1 + instance.time(m, job);
      }
    }
    // A rank among the works and a job fit one number, and numbers sort far faster than objects.
    long[] sorted = ahead.clone();
    Arrays.sort(sorted);
    Arrays.setAll(ahead, job -> (long) Arrays.binarySearch(sorted, ahead[job]) << 32 | job);
    Arrays.sort(ahead);
    return Arrays.stream(ahead).mapToInt(entry -> (int) entry).toArray();
  }

  private long radix(Prices level) {
    double most =
        Arrays.stream(Measure.values())
            .filter(measure -> level.price(measure) > 0)
            .mapToDouble(measure -> (double) level.price(measure) * Prices.most(instance, measure))
            .sum();
    return 1 + (long) (most * (1 + 1e-8)); // the factor covers what doubles may round away
  }
}

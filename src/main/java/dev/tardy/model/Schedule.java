package dev.tardy.model;

import static java.util.Objects.requireNonNull;

import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of each machine in order. Each starts as early as it may. Where machines wait for each
 * other the lists leave open who waits for whom, so a schedule may also give the starts. Immutable.
 */
@Supported
public final class Schedule {
  final int[][] jobs;
  private final long @Nullable [] starts;

  /** Copies one list of job numbers for each machine. */
  public Schedule(int[][] jobsByMachine) {
    this(Arrays.stream(jobsByMachine).map(int[]::clone).toArray(int[][]::new), null);
  }

  private Schedule(int[][] jobs, long @Nullable [] starts) {
    this.jobs = jobs;
    this.starts = starts;
  }

  /** The same lists, with each job's start in ticks. The {@link Checker} judges those. */
  public Schedule startingAt(long[] startOfJob) {
    return new Schedule(jobs, startOfJob.clone());
  }

  /** All jobs by their start, and then by their end and their place in their list. */
  public int[] inOrderOfStart(Instance instance) {
    List<long[]> times = new ArrayList<>();
    ShopRules.time(
        instance,
        this,
        (machine, previous, job, start, end) ->
            times.add(new long[] {start, end, times.size(), job}));
    return times.stream().sorted(Arrays::compare).mapToInt(own -> (int) own[3]).toArray();
  }

  /** Null if each follows from its machine's last job. */
  long @Nullable [] starts(Instance instance) {
    return starts != null || !instance.hasRules() || !Links.of(instance).exist()
        ? starts
        : new Dispatch(instance).starts(jobs);
  }

  /** Each machine runs its own jobs in the order that they have in {@code order}. */
  public static Schedule of(int machines, int[] order, int[] machineOfJob) {
    int[] count = new int[machines];
    for (int job : order) {
      count[machineOfJob[job]]++;
    }
    int[][] lists = Arrays.stream(count).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = order.length - 1; i >= 0; i--) {
      int machine = machineOfJob[order[i]];
      lists[machine][--count[machine]] = order[i];
    }
    return new Schedule(lists);
  }

  /**
   * The order of a timetable that the {@link Checker} has passed, without its idle time. Where
   * machines wait for each other it keeps the starts, if they are whole ticks.
   */
  public static Schedule of(Instance instance, List<Assignment> timetable) {
    Map<String, Integer> jobs = Names.jobNumbers(instance);
    Map<Machine, List<Assignment>> lines =
        timetable.stream()
            .sorted(Assignment.IN_TIME)
            .collect(Collectors.groupingBy(Assignment::machine));
    Schedule lists =
        new Schedule(
            IntStream.range(0, instance.machines())
                .mapToObj(
                    m ->
                        lines.getOrDefault(instance.machine(m), List.of()).stream()
                            .mapToInt(line -> requireNonNull(jobs.get(line.job())))
                            .toArray())
                .toArray(int[][]::new));
    if (!Links.of(instance).exist()
        || timetable.stream()
            .anyMatch(line -> line.start().stripTrailingZeros().scale() > instance.timeDecimals)) {
      return lists;
    }
    long[] starts = new long[instance.jobs()];
    timetable.forEach(
        line ->
            starts[requireNonNull(jobs.get(line.job()))] =
                line.start().movePointRight(instance.timeDecimals).longValueExact());
    return lists.startingAt(starts);
  }

  public int machines() {
    return jobs.length;
  }

  public int[] jobs(int machine) {
    return jobs[machine].clone();
  }

  /**
   * The cost on the first level, in ticks, if each job is there once. A schedule that breaks a hard
   * {@link Rule} costs more than any that keeps them, and the more the further it is from them.
   */
  public long cost(Instance instance) {
    return ShopRules.costs(instance, this)[0];
  }

  /** Every job's place, machine by machine and in order of time. */
  public List<Slot> slots(Instance instance) {
    List<Slot> slots = new ArrayList<>(instance.jobs());
    ShopRules.time(
        instance,
        this,
        (machine, previous, job, start, end) ->
            slots.add(
                new Slot(
                    instance.jobName(job),
                    instance.family(job),
                    instance.machine(machine),
                    instance.toTime(ShopRules.setup(instance, machine, previous, job)),
                    instance.toTime(start),
                    instance.toTime(end),
                    instance.hasDue(job) ? instance.toTime(instance.due(job)) : null,
                    instance.toWeight(instance.weight(job)),
                    instance.toTime(ShopRules.tardiness(instance, job, end)))));
    return slots;
  }

  /** The start and end of every job, machine by machine. */
  public List<Assignment> timetable(Instance instance) {
    return slots(instance).stream()
        .map(slot -> new Assignment(slot.job(), slot.machine(), slot.start(), slot.end()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schedule schedule
        && Arrays.deepEquals(jobs, schedule.jobs)
        && Arrays.equals(starts, schedule.starts);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(jobs);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(jobs);
  }
}

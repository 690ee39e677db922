package dev.tardy.solver.edd;

import dev.tardy.model.Instance;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Typical;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * First plans where machines wait for each other, by a rule that leaves no machine idle: the
 * machine that is free first calls for the most urgent job that has arrived, and that job goes
 * where it is best off.
 */
public final class Dispatcher {
  /** A job on a machine costs a turn in its queue, and a search of its working time. */
  private static final int WORK_PER_LOOK = 10_000;

  private final Instance instance;
  private final Links links;
  private final Restrictions rules;
  private final int[][] machinesFor;
  private final Dispatch dispatch;
  private final double meanTime;

  // By job: its least time, the longest way through later steps, and the weight that waits for it.
  private final long[] time;
  private final long[] tail;
  private final double[] weight;

  private int sinceLook;

  public Dispatcher(Instance instance) {
    this.instance = instance;
    machinesFor = new int[instance.jobs()][];
    links = Links.of(instance);
    rules = Restrictions.of(instance);
    dispatch = new Dispatch(instance);
    meanTime = new Typical(instance).time();
    time = new long[instance.jobs()];
    tail = new long[time.length];
    weight = new double[time.length];
    int[] allowed = new int[instance.machines()];
    for (int k = time.length - 1; k >= 0; k--) {
      int job = links.inOrder()[k];
      // One pass over the times, as this cannot be cut short.
      int count = 0;
      time[job] = Long.MAX_VALUE;
      for (int m = 0; m < allowed.length; m++) {
        if (instance.allows(m, job)) {
          allowed[count++] = m;
          time[job] = Math.min(time[job], instance.time(m, job));
        }
      }
      machinesFor[job] = Arrays.copyOf(allowed, count);
      weight[job] =
          instance.hasDue(job) || links.following(job).length == 0
              ? (double) instance.weight(job)
              : 0;
      for (int next : links.following(job)) {
        tail[job] = Math.max(tail[job], time[next] + tail[next]);
        weight[job] = Math.max(weight[job], weight[next]);
      }
    }
  }

  /**
   * With all three settings 0, this is the due-date rule. Once the time is up, the remaining jobs
   * are dealt in turn to machines that they may use.
   *
   * @param lead how many times their own length the later steps are allowed before a due date
   * @param favour the mean jobs by which e times the weight for the work left brings a job forward
   * @param thrift how many ticks later a job may end, to keep a machine busy for one tick less
   */
  public Schedule plan(double lead, double favour, double thrift, BooleanSupplier timeIsUp) {
    double[] urgency = urgency(lead, favour);
    Comparator<Integer> urgentFirst =
        (a, b) -> urgency[a] == urgency[b] ? a - b : Double.compare(urgency[a], urgency[b]);
    long[] arrival = new long[time.length];
    Arrays.setAll(
        arrival,
        j ->
            rules.isRunning(j)
                ? rules.fixedStart(j)
                : Math.max(instance.release(j), rules.fixedStart(j)));
    PriorityQueue<Integer> coming = new PriorityQueue<>(Comparator.comparingLong(j -> arrival[j]));
    List<PriorityQueue<Integer>> queues =
        Stream.generate(() -> new PriorityQueue<>(urgentFirst)).limit(instance.machines()).toList();
    int[] waiting = IntStream.range(0, time.length).map(j -> links.before(j).length).toArray();
    IntStream.range(0, time.length).filter(j -> waiting[j] == 0).forEach(coming::add);
    int[] order = new int[time.length];
    dispatch.clear();
    int placed = 0;
    sinceLook = 0;
    while (placed < order.length && goesOn(queues.size(), timeIsUp)) {
      int caller = Instance.NONE;
      for (int m = 0; m < queues.size(); m++) {
        caller =
            !queues.get(m).isEmpty() && (caller < 0 || dispatch.free(m) < dispatch.free(caller))
                ? m
                : caller;
      }

      if (!coming.isEmpty() && (caller < 0 || arrival[coming.element()] <= dispatch.free(caller))) {
        Integer job = coming.remove();
        Arrays.stream(machinesFor[job]).forEach(m -> queues.get(m).add(job));
        continue;
      }
      int job = queues.get(caller).remove();
      dispatch.place(machineFor(job, thrift), job);
      order[placed++] = job;
      waiting[job] = -1;
      for (int m : machinesFor[job]) {
        while (!queues.get(m).isEmpty()
            && waiting[queues.get(m).element()] < 0
            && goesOn(1, timeIsUp)) {
          queues.get(m).remove();
        }
      }
      for (int next : links.following(job)) {
        arrival[next] = Math.max(arrival[next], dispatch.end[job]);
        if (--waiting[next] == 0) {
          coming.add(next);
        }
      }
    }
    for (int job : links.inOrder()) {
      if (waiting[job] >= 0) {
        dispatch.place(machinesFor[job][placed % machinesFor[job].length], job);
        order[placed++] = job;
      }
    }
    return dispatch.schedule(order);
  }

  /** The machines that each job may use. */
  public int[][] machinesFor() {
    return machinesFor;
  }

  /** Counts that much work, and looks at the clock after enough. Once false, it stays false. */
  private boolean goesOn(int work, BooleanSupplier timeIsUp) {
    if (sinceLook < WORK_PER_LOOK) {
      sinceLook += work;
      sinceLook = sinceLook >= WORK_PER_LOOK && !timeIsUp.getAsBoolean() ? 0 : sinceLook;
    }
    return sinceLook < WORK_PER_LOOK;
  }

  /** The lower, the sooner. */
  private double[] urgency(double lead, double favour) {
    double[] due = new double[time.length];
    double[] urgency = new double[time.length];
    for (int k = time.length - 1; k >= 0; k--) {
      int job = links.inOrder()[k];
      boolean bound = rules.deadline(job) != Restrictions.FREE;
      due[job] =
          (double) (bound ? Math.min(instance.due(job), rules.deadline(job)) : instance.due(job));
      for (int next : links.following(job)) {
        due[job] = Math.min(due[job], due[next] - lead * (double) time[next]);
      }
      double density = (weight[job] + 0.01) / (double) (1 + time[job] + tail[job]);
      urgency[job] =
          rules.fixedStart(job) != Restrictions.FREE
              ? -Double.MAX_VALUE
              : due[job] - favour * meanTime * StrictMath.log(density);
    }
    return urgency;
  }

  private int machineFor(int job, double thrift) {
    int chosen = machinesFor[job][0];
    double least = Double.POSITIVE_INFINITY;
    for (int m : machinesFor[job]) {
      long start = dispatch.earliest(m, job);
      long end = ShopRules.end(instance, m, job, start);
      int previous = dispatch.last(m);
      double price =
          (double) end
              + thrift * (double) (instance.setup(m, previous, job) + instance.time(m, job))
              + 1000.0 * (double) ShopRules.breach(instance, m, previous, job, start, end);
      chosen = price < least ? m : chosen;
      least = Math.min(least, price);
    }
    return chosen;
  }
}

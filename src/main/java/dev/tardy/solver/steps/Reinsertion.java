package dev.tardy.solver.steps;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Pace;
import dev.tardy.solver.Search;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Annealing for the makespan of steps, and of tools that exist once. A job is taken out of the
 * list, and the heads and tails of the rest give the exact makespan for every place at which it
 * could go back. One of those is drawn, the likelier the shorter it is.
 *
 * <p>The list is kept in the order of the ends. That loses no best place: a job that starts at some
 * time may as well follow all that end by then.
 */
final class Reinsertion {
  private static final int MACHINES_TRIED = 3;

  /** The last temperature, over the first. */
  private static final double COLD = 0.04;

  /** What the longest path through the job weighs beside the makespan, which has plateaus. */
  private static final double SLOPE = 0.1;

  /** What its own time weighs, for that is taken from other jobs. */
  private static final double THRIFT = 0.4;

  /** How often a job is taken, if a critical one always is. */
  private static final double UNCRITICAL = 0.4;

  private final Instance instance;
  private final Links links;
  private final int[][] machinesFor;
  private final UniformRandomProvider random;
  private final ZigguratSampler.Exponential noise;
  private final int[] order;

  // By job: its tools as bits, its machine and time, its end, and the longest path from its start.
  private final long[] tools;
  private final int[] machineOf;
  private final long[] time;
  private final long[] end;
  private final long[] tail;
  private long makespan;

  // During a pass along the list: the end or tail of the last job on each machine and tool.
  private final long[] ofMachine;
  private final long[] ofTool;

  private final int[] tried = new int[MACHINES_TRIED];
  private final boolean[] follows;
  private double temperature;

  // The place drawn so far: its energy, position and machine, and the makespan with it.
  private double least;
  private int place;
  private int machine;
  private long length;

  Reinsertion(Instance instance, int[][] machinesFor, UniformRandomProvider random) {
    this.instance = instance;
    this.machinesFor = machinesFor;
    this.random = random;
    noise = ZigguratSampler.Exponential.of(random);
    links = Links.of(instance);
    int jobs = instance.jobs();
    order = new int[jobs];
    tools = new long[jobs];
    Arrays.setAll(tools, j -> Arrays.stream(links.toolsOf(j)).mapToLong(tool -> 1L << tool).sum());
    machineOf = new int[jobs];
    time = new long[jobs];
    end = new long[jobs];
    tail = new long[jobs];
    follows = new boolean[jobs];
    ofMachine = new long[instance.machines()];
    ofTool = new long[links.tools().size()];
  }

  /** Whether all tools exist once, and fit the bits of a word. */
  static boolean suits(Instance instance) {
    Links links = Links.of(instance);
    return links.tools().size() <= Long.SIZE
        && IntStream.range(0, links.tools().size()).allMatch(tool -> links.stock(tool) == 1);
  }

  /**
   * Cools once from that schedule and temperature, and offers each that is shorter. It makes so
   * many moves, or takes all that is left of the budget if few more such runs would fit.
   */
  void run(Schedule from, double hot, double moves, Search search, Consumer<Schedule> offer) {
    System.arraycopy(from.inOrderOfStart(instance), 0, order, 0, order.length);
    for (int m = 0; m < from.machines(); m++) {
      for (int job : from.jobs(m)) {
        machineOf[job] = m;
        time[job] = instance.time(m, job);
      }
    }
    time(Instance.NONE);
    long best = makespan;
    Pace pace = new Pace(search, moves, 3);
    double done = 0;
    for (long move = 0; done < 1 && !search.over(); move++) {
      if (move % 16 == 0) {
        done = pace.done(move, 1);
        temperature = hot * StrictMath.pow(COLD, done);
      }
      int job = drawJob();
      time(job);
      reinsert(job);
      search.spend(2L * order.length);
      if (length < best) {
        best = length;
        offer.accept(new Dispatch(instance).schedule(order, machineOf));
      }
    }
  }

  /** It goes by the times before the last move, which are near enough. */
  private int drawJob() {
    while (true) {
      int job = random.nextInt(order.length);
      if (end[job] + tail[job] - time[job] >= makespan || random.nextDouble() < UNCRITICAL) {
        return job;
      }
    }
  }

  /** The heads and tails if that job took no time, machine or tool. Sorts the list by the ends. */
  private void time(int out) {
    Arrays.setAll(ofMachine, instance::ready);
    Arrays.fill(ofTool, 0);
    makespan = 0;
    for (int i = 0; i < order.length; i++) {
      int job = order[i];
      long head = instance.release(job);
      for (int earlier : links.before(job)) {
        head = Math.max(head, end[earlier]);
      }
      end[job] = job == out ? head : occupy(job, head);
      makespan = Math.max(makespan, end[job]);
      int k = i;
      for (; k > 0 && end[order[k - 1]] > end[job]; k--) {
        order[k] = order[k - 1];
      }
      order[k] = job;
    }
    Arrays.fill(ofMachine, 0);
    Arrays.fill(ofTool, 0);
    for (int i = order.length - 1; i >= 0; i--) {
      int job = order[i];
      long rest = 0;
      for (int later : links.following(job)) {
        rest = Math.max(rest, tail[later]);
      }
      tail[job] = job == out ? rest : occupy(job, rest);
    }
  }

  private long occupy(int job, long from) {
    long at = Math.max(from, ofMachine[machineOf[job]]);
    for (long left = tools[job]; left != 0; left &= left - 1) {
      at = Math.max(at, ofTool[Long.numberOfTrailingZeros(left)]);
    }
    at += time[job];
    for (long left = tools[job]; left != 0; left &= left - 1) {
      ofTool[Long.numberOfTrailingZeros(left)] = at;
    }
    ofMachine[machineOf[job]] = at;
    return at;
  }

  /** Goes back along the list, and tries the place behind each job that it could not overlap. */
  private void reinsert(int job) {
    int[] allowed = machinesFor[job];
    int count = Math.min(MACHINES_TRIED, allowed.length);
    int first = random.nextInt(allowed.length);
    for (int i = 0; i < count; i++) {
      int next = allowed[(first + i) % allowed.length];
      tried[i] = i == 0 ? machineOf[job] : next == machineOf[job] ? allowed[first] : next;
      ofMachine[tried[i]] = 0;
    }
    int waiting = 0;
    for (int later : links.following(job)) {
      waiting += follows[later] ? 0 : 1;
      follows[later] = true;
    }
    least = Double.POSITIVE_INFINITY;
    long rest = 0;
    int at = order.length - 1;
    for (; order[at] != job; at--) {
      int other = order[at];
      boolean tied = (tools[other] & tools[job]) != 0 || follows[other];
      for (int i = 0; i < count && waiting == 0; i++) {
        if (tied || machineOf[other] == tried[i]) {
          consider(job, tried[i], at, rest);
        }
      }
      rest = tied ? Math.max(rest, tail[other]) : rest;
      ofMachine[machineOf[other]] = tail[other];
      waiting -= follows[other] ? 1 : 0;
      follows[other] = false;
    }
    for (int i = 0; i < count; i++) {
      consider(job, tried[i], at, rest);
    }
    System.arraycopy(order, at + 1, order, at, place - at);
    order[place] = job;
    machineOf[job] = machine;
    time[job] = instance.time(machine, job);
  }

  /** Gumbel noise makes the least energy a draw from the Boltzmann distribution. */
  private void consider(int job, int on, int position, long rest) {
    long own = instance.time(on, job);
    long through =
        Math.max(end[order[position]], instance.ready(on)) + own + Math.max(rest, ofMachine[on]);
    double energy =
        (double) Math.max(makespan, through) + SLOPE * (double) through + THRIFT * (double) own;
    if (energy - 8 * temperature < least) {
      energy += temperature * StrictMath.log(noise.sample());
      if (energy < least) {
        least = energy;
        place = position;
        machine = on;
        length = Math.max(makespan, through);
      }
    }
  }
}

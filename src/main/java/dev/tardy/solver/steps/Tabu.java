package dev.tardy.solver.steps;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Search;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Tabu search for the makespan of a flexible job shop, in the manner of Mastrolilli and Gambardella
 * (2000). A job of one critical path goes to another place on any of its machines. Heads and tails
 * show which places make no cycle, and estimate the longest path through the job there.
 */
final class Tabu {
  /** Without a gain for so many moves for each job, it goes back to the best schedule. */
  private static final int PATIENCE = 100;

  private final Instance instance;
  private final Links links;
  private final int[][] machinesFor;
  private final UniformRandomProvider random;
  private final int jobs;

  // Each machine's jobs are a ring, through a node of its own that is numbered after the jobs.
  private final int[] previous;
  private final int[] next;
  private final int[] machineOf;
  private final long[] time;

  // By node: its end, and the longest path from its start. By job: the same of its steps alone.
  private final long[] end;
  private final long[] tail;
  private final long[] arrival;
  private final long[] rest;

  private final int[] order;
  private final int[] waiting;
  private final int[] path;

  /** By machine and job: the first move at which the job may be placed there again. */
  private final long[][] tabuUntil;

  private long moves;
  private long makespan;
  private long best;

  // The best move so far: its estimate, how many were as good, its job, and the node it follows.
  private long estimate;
  private int ties;
  private int chosen;
  private int place;

  Tabu(Instance instance, int[][] machinesFor, UniformRandomProvider random) {
    this.instance = instance;
    this.machinesFor = machinesFor;
    this.random = random;
    links = Links.of(instance);
    jobs = instance.jobs();
    int nodes = jobs + instance.machines();
    previous = new int[nodes];
    next = new int[nodes];
    machineOf = new int[nodes];
    end = new long[nodes];
    tail = new long[nodes];
    time = new long[jobs];
    arrival = new long[jobs];
    rest = new long[jobs];
    order = new int[jobs];
    waiting = new int[jobs];
    path = new int[jobs];
    tabuUntil = new long[instance.machines()][jobs];
  }

  /** Searches from that schedule until it gains no more, and offers each that is shorter. */
  void run(Schedule from, Search search, Consumer<Schedule> offer) {
    for (int m = 0; m < from.machines(); m++) {
      int ring = jobs + m;
      previous[ring] = ring;
      next[ring] = ring;
      machineOf[ring] = m;
      end[ring] = instance.ready(m);
      for (int job : from.jobs(m)) {
        insert(job, previous[ring]);
      }
    }
    time();
    best = makespan;
    for (long until = moves + (long) PATIENCE * jobs; moves < until && !search.over(); moves++) {
      move(search);
      time();
      search.spend(2L * jobs);
      if (makespan <= best && !search.over() && (makespan < best || moves % 16 == 0)) {
        until = makespan < best ? moves + (long) PATIENCE * jobs : until;
        best = makespan;
        offer.accept(new Dispatch(instance).schedule(order, machineOf));
      }
    }
  }

  private void move(Search search) {
    int length = criticalPath();
    estimate = Long.MAX_VALUE;
    chosen = Instance.NONE;
    for (int first = 0, last = 0; first < length; first = ++last) {
      while (last + 1 < length && previous[path[last]] == path[last + 1]) {
        last++;
      }
      // The path runs backwards, so this block of one machine's jobs ends with the first.
      for (int i = first; i <= last && !search.over(); i++) {
        int job = path[i];
        boolean inside = i > first && i < last;
        later(job, inside ? path[first] : next[job]);
        sooner(job, inside ? path[last] : previous[job]);
        for (int m : machinesFor[job]) {
          if (m != machineOf[job]) {
            elsewhere(job, m);
          }
        }
      }
    }
    if (chosen != Instance.NONE) {
      tabuUntil[machineOf[chosen]][chosen] =
          moves + 2 + length / 4 + random.nextInt(1 + 2 * length / 3);
      next[previous[chosen]] = next[chosen];
      previous[next[chosen]] = previous[chosen];
      insert(chosen, place);
    }
  }

  private void elsewhere(int job, int machine) {
    long own = instance.time(machine, job);
    int before = jobs + machine;
    do {
      int after = next[before];
      if (mayPrecede(job, after)) {
        consider(
            job,
            before,
            Math.max(arrival[job], end[before]) + own + Math.max(rest[job], tail[after]));
      }
      before = after;
    } while (before < jobs && mayFollow(job, before));
  }

  /** Behind each later job of its machine, from that one on. Those that it passes come sooner. */
  private void later(int job, int from) {
    long clock = end[previous[job]];
    long longest = 0;
    boolean reached = false;
    for (int passed = next[job]; passed < jobs && mayFollow(job, passed); passed = next[passed]) {
      clock = Math.max(clock, arrival[passed]) + time[passed];
      longest = Math.max(longest, clock + rest[passed]);
      reached |= passed == from;
      if (reached) {
        consider(
            job,
            passed,
            Math.max(
                longest,
                Math.max(arrival[job], clock)
                    + time[job]
                    + Math.max(rest[job], tail[next[passed]])));
      }
    }
  }

  private void sooner(int job, int from) {
    long left = tail[next[job]];
    long longest = 0;
    boolean reached = false;
    for (int passed = previous[job];
        passed < jobs && mayPrecede(job, passed);
        passed = previous[passed]) {
      left = Math.max(left, rest[passed]) + time[passed];
      longest = Math.max(longest, arrival[passed] + left);
      reached |= passed == from;
      if (reached) {
        consider(
            job,
            previous[passed],
            Math.max(
                longest,
                Math.max(arrival[job], end[previous[passed]])
                    + time[job]
                    + Math.max(rest[job], left)));
      }
    }
  }

  /** A job that its steps wait for ends by its arrival, and has the longer tail. */
  private boolean mayPrecede(int job, int other) {
    return other >= jobs || end[other] > arrival[job] || tail[other] <= rest[job];
  }

  private boolean mayFollow(int job, int other) {
    return tail[other] > rest[job] || end[other] <= arrival[job];
  }

  private void consider(int job, int behind, long length) {
    if (length <= estimate && (length < best || moves >= tabuUntil[machineOf[behind]][job])) {
      ties = length < estimate ? 1 : ties + 1;
      estimate = length;
      if (ties == 1 || random.nextInt(ties) == 0) {
        chosen = job;
        place = behind;
      }
    }
  }

  /** Fills the path from its end, choosing at random where it forks. Returns its length. */
  private int criticalPath() {
    int job = random.nextInt(jobs);
    while (end[job] != makespan) {
      job = (job + 1) % jobs;
    }
    int length = 0;
    while (job != Instance.NONE) {
      path[length++] = job;
      long start = end[job] - time[job];
      int cause =
          previous[job] < jobs && end[previous[job]] == start ? previous[job] : Instance.NONE;
      for (int earlier : links.before(job)) {
        cause =
            end[earlier] == start && (cause == Instance.NONE || random.nextBoolean())
                ? earlier
                : cause;
      }
      job = cause;
    }
    return length;
  }

  private void insert(int job, int behind) {
    previous[job] = behind;
    next[job] = next[behind];
    previous[next[job]] = job;
    next[behind] = job;
    machineOf[job] = machineOf[behind];
    time[job] = instance.time(machineOf[job], job);
  }

  private void time() {
    int count = 0;
    for (int job = 0; job < jobs; job++) {
      arrival[job] = instance.release(job);
      waiting[job] = links.before(job).length + (previous[job] < jobs ? 1 : 0);
      if (waiting[job] == 0) {
        order[count++] = job;
      }
    }
    makespan = 0;
    for (int i = 0; i < count; i++) {
      int job = order[i];
      end[job] = Math.max(arrival[job], end[previous[job]]) + time[job];
      makespan = Math.max(makespan, end[job]);
      for (int later : links.following(job)) {
        arrival[later] = Math.max(arrival[later], end[job]);
        if (--waiting[later] == 0) {
          order[count++] = later;
        }
      }
      if (next[job] < jobs && --waiting[next[job]] == 0) {
        order[count++] = next[job];
      }
    }
    if (count < jobs) {
      throw new IllegalStateException("a move made a cycle");
    }
    for (int i = jobs - 1; i >= 0; i--) {
      int job = order[i];
      rest[job] = 0;
      for (int later : links.following(job)) {
        rest[job] = Math.max(rest[job], tail[later]);
      }
      tail[job] = time[job] + Math.max(rest[job], tail[next[job]]);
    }
  }
}

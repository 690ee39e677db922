package dev.tardy.model.links;

import dev.tardy.model.Instance;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import java.util.Arrays;

/**
 * Times a plan job by job. Each goes behind its machine's last, and starts as soon as that, its
 * predecessors, its tools and the crew let it. A piece of a tool, or a member of the crew, is like
 * a machine: it takes one job after another. One thread uses it.
 */
public final class Dispatch {
  private static final long EVER = Long.MIN_VALUE / 4;

  /** By job, once it is placed. */
  public final long[] start;

  public final long[] end;
  public final int[] machineOf;

  private final Instance instance;
  private final Links links;
  private final Restrictions rules;
  private final boolean crewed;

  /** Where each tool's pieces begin in {@link #free}, then the crew's, and where they end. */
  private final int[] pieces;

  // When each machine is free, and then each piece, ascending within a tool; and its last job.
  private final long[] free;
  private final int[] last;

  /** All that later jobs depend on, but for the times of their predecessors. */
  public final class State {
    private final long[] savedFree = free.clone();
    private final int[] savedLast = last.clone();

    public void save() {
      System.arraycopy(free, 0, savedFree, 0, free.length);
      System.arraycopy(last, 0, savedLast, 0, last.length);
    }

    public void restore() {
      System.arraycopy(savedFree, 0, free, 0, free.length);
      System.arraycopy(savedLast, 0, last, 0, last.length);
    }
  }

  public Dispatch(Instance instance) {
    this.instance = instance;
    links = Links.of(instance);
    rules = Restrictions.of(instance);
    crewed = links.rules().contains(Rule.SETUP_CREW);
    start = new long[instance.jobs()];
    end = new long[instance.jobs()];
    machineOf = new int[instance.jobs()];
    int tools = links.tools().size();
    pieces = new int[tools + 2];
    pieces[0] = instance.machines();
    for (int tool = 0; tool < tools; tool++) {
      pieces[tool + 1] = pieces[tool] + links.pieces(tool);
    }
    pieces[tools + 1] = pieces[tools] + (crewed ? links.crew() : 0);
    free = new long[pieces[tools + 1]];
    last = new int[free.length];
    clear();
  }

  /** Places the jobs in that order, in which each comes after those that it waits for. */
  public Schedule schedule(int[] order, int[] machineOfJob) {
    clear();
    for (int job : order) {
      place(machineOfJob[job], job);
    }
    return schedule(order);
  }

  /** The plan so far, which has placed all jobs in that order. */
  public Schedule schedule(int[] order) {
    return Schedule.of(instance.machines(), order, machineOf).startingAt(start);
  }

  /**
   * The starts for each machine's list. Of the jobs that are next on their machines, the one that
   * can start first is placed first.
   *
   * @throws IllegalArgumentException if the lists wait for each other
   */
  public long[] starts(int[][] lists) {
    clear();
    int[] next = new int[lists.length];
    boolean[] placed = new boolean[start.length];
    for (int left = Arrays.stream(lists).mapToInt(list -> list.length).sum(); left > 0; left--) {
      int chosen = Instance.NONE;
      long soonest = Long.MAX_VALUE;
      for (int m = 0; m < lists.length; m++) {
        if (next[m] < lists[m].length
            && Arrays.stream(links.before(lists[m][next[m]])).allMatch(job -> placed[job])) {
          long begin = earliest(m, lists[m][next[m]]);
          chosen = begin < soonest ? m : chosen;
          soonest = Math.min(soonest, begin);
        }
      }
      if (chosen == Instance.NONE) {
        throw new IllegalArgumentException(
            "the machines' lists wait for each other, or lack a job");
      }
      placed[lists[chosen][next[chosen]]] = true;
      place(chosen, lists[chosen][next[chosen]++]);
    }
    return start.clone();
  }

  /** The jobs in that order, but each no sooner than right after those that it waits for. */
  public int[] repair(int[] wish) {
    int[] waiting = new int[wish.length];
    int[] order = new int[wish.length];
    int count = 0;
    Arrays.setAll(waiting, job -> links.before(job).length + 1); // it also waits for its own turn
    for (int job : wish) {
      int done = count;
      if (--waiting[job] == 0) {
        order[count++] = job;
      }
      for (; done < count; done++) {
        for (int next : links.following(order[done])) {
          if (--waiting[next] == 0) {
            order[count++] = next;
          }
        }
      }
    }
    return order;
  }

  /** The numbers that a {@link State} holds. */
  public int stateSize() {
    return free.length;
  }

  public void clear() {
    Arrays.setAll(free, i -> i < instance.machines() ? instance.ready(i) : EVER);
    Arrays.fill(last, Instance.NONE);
  }

  /** The machine's last job, or {@link Instance#NONE}. */
  public int last(int machine) {
    return last[machine];
  }

  public long free(int machine) {
    return free[machine];
  }

  /** When the job would start, were it placed on the machine now. */
  public long earliest(int machine, int job) {
    long arrival = EVER;
    for (int earlier : links.before(job)) {
      arrival = Math.max(arrival, end[earlier] + links.transfer(machineOf[earlier], machine));
    }
    long tooled = EVER;
    int[] tools = links.toolsOf(job);
    for (int i = 0; i < tools.length && instance.time(machine, job) > 0; i++) {
      tooled = Math.max(tooled, free[pieces[tools[i]] + links.needsOf(job)[i] - 1]);
    }
    long from = needsCrew(machine, job) ? Math.max(free[machine], free[crew()]) : free[machine];
    return ShopRules.start(instance, machine, last[machine], from, job, arrival, tooled);
  }

  /** Of the jobs that it waits for in any way, the last to let go. Or {@link Instance#NONE}. */
  public int cause(int machine, int job) {
    int cause = last[machine];
    long setup = instance.setup(machine, cause, job);
    long latest = free[machine] + setup;
    if (needsCrew(machine, job) && free[crew()] > free[machine]) {
      cause = last[crew()];
      latest = free[crew()] + setup;
    }
    int[] tools = links.toolsOf(job);
    for (int i = 0; i < tools.length; i++) {
      int piece = pieces[tools[i]] + links.needsOf(job)[i] - 1;
      cause = free[piece] > latest ? last[piece] : cause;
      latest = Math.max(latest, free[piece]);
    }
    for (int earlier : links.before(job)) {
      long arrival =
          end[earlier]
              + links.transfer(machineOf[earlier], machine)
              + (rules.setupsWait() ? setup : 0);
      cause = arrival > latest ? earlier : cause;
      latest = Math.max(latest, arrival);
    }
    return instance.release(job) > latest ? Instance.NONE : cause;
  }

  /** All that it waits for must have been placed. */
  public void place(int machine, int job) {
    long begin = earliest(machine, job);
    start[job] = begin;
    end[job] = ShopRules.end(instance, machine, job, begin);
    machineOf[job] = machine;
    int[] tools = links.toolsOf(job);
    for (int i = 0; i < tools.length && end[job] > begin; i++) {
      take(tools[i], links.needsOf(job)[i], begin, end[job], job);
    }
    if (needsCrew(machine, job)) {
      take(
          pieces.length - 2,
          1,
          ShopRules.setupStart(instance, machine, last[machine], job, begin),
          begin,
          job);
    }
    free[machine] = end[job];
    last[machine] = job;
  }

  /** The same, and adds the job to a plan's measures. Returns its breach of the hard rules. */
  public long place(int machine, int job, long[] measures) {
    int previous = last[machine];
    place(machine, job);
    ShopRules.count(instance, machine, previous, job, end[job], measures);
    return ShopRules.breach(instance, machine, previous, job, start[job], end[job]);
  }

  private int crew() {
    return pieces[pieces.length - 2];
  }

  private boolean needsCrew(int machine, int job) {
    return crewed && ShopRules.setup(instance, machine, last[machine], job) > 0;
  }

  /** Takes the pieces that have been free for the shortest time, and keeps all in order. */
  private void take(int tool, int count, long from, long to, int job) {
    int stop = pieces[tool + 1];
    int taken = pieces[tool];
    while (taken + count < stop && free[taken + count] <= from) {
      taken++;
    }
    for (; taken + count < stop && free[taken + count] < to; taken++) {
      free[taken] = free[taken + count];
      last[taken] = last[taken + count];
    }
    Arrays.fill(free, taken, taken + count, to);
    Arrays.fill(last, taken, taken + count, job);
  }
}

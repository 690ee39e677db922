package dev.tardy.solver.simple;

import dev.tardy.model.Instance;
import dev.tardy.model.Restrictions;
import dev.tardy.model.ShopRules;
import dev.tardy.model.hours.WorkingTime;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * What holds of the machines' time in every plan that keeps the rules. A machine's clock counts its
 * open time from time 0. Its running job comes first, and the others once it is {@link #free}.
 */
public final class OpenTime {
  private static final int SAMPLES = 1024;

  private final Instance instance;
  private final Restrictions rules;
  private final long[] free;
  private final int[] running;

  /** Each machine's open time before time 0. */
  private final long[] past;

  public OpenTime(Instance instance) {
    this.instance = instance;
    rules = Restrictions.of(instance);
    free = new long[instance.machines()];
    past = new long[free.length];
    running = new int[free.length];
    Arrays.fill(running, Instance.NONE);
    for (int m = 0; m < free.length; m++) {
      WorkingTime open = rules.workingTime(m);
      free[m] = instance.ready(m);
      past[m] = open == null ? 0 : open.worked(0);
    }
    for (int job = 0; job < instance.jobs(); job++) {
      if (rules.isRunning(job)) {
        int m = instance.machinesFor(job)[0];
        running[m] = job;
        free[m] = Math.max(free[m], earliestEnd(m, job, 0));
      }
    }
  }

  /** When the machine is ready, and done with a running job. */
  public long free(int machine) {
    return free[machine];
  }

  /** Or {@link Instance#NONE}. */
  public int running(int machine) {
    return running[machine];
  }

  public boolean sharesClock(int a, int b) {
    return rules.workingTime(a) == rules.workingTime(b);
  }

  public long clock(int machine, long time) {
    WorkingTime open = rules.workingTime(machine);
    return open == null ? time : open.worked(time) - past[machine];
  }

  /** The first time at which the machine's clock shows that much, if it is more than 0. */
  public long time(int machine, long clock) {
    WorkingTime open = rules.workingTime(machine);
    return open == null || clock <= 0 ? clock : open.reach(clock + past[machine]);
  }

  /** If the job has at least that setup. */
  public long earliestEnd(int machine, int job, long setup) {
    long start =
        rules.isRunning(job)
            ? rules.fixedStart(job)
            : ShopRules.startAfter(
                instance, machine, free[machine], setup, job, Long.MIN_VALUE, Long.MIN_VALUE);
    return ShopRules.end(instance, machine, job, start);
  }

  /** By its deadline and its fixed start, or {@link Long#MAX_VALUE}. */
  public long latestEnd(int machine, int job) {
    long start = rules.fixedStart(job);
    return Math.min(
        rules.deadline(job) == Restrictions.FREE ? Long.MAX_VALUE : rules.deadline(job),
        start == Restrictions.FREE ? Long.MAX_VALUE : ShopRules.end(instance, machine, job, start));
  }

  /** The work that the machine has room for by then, beside a running job. */
  long room(int machine, long time) {
    return time <= free[machine] ? 0 : clock(machine, time) - clock(machine, free[machine]);
  }

  /** The same of all machines together, but no more than any shop's work. */
  long room(long time) {
    long room = 0;
    for (int m = 0; m < free.length; m++) {
      room = Math.min(ShopRules.BROKEN, room + room(m, time));
    }
    return room;
  }

  /** For any work up to the most, a time before which all machines together cannot have done it. */
  LongUnaryOperator pooledEnds(long most) {
    long last = 1;
    while (room(last) < most) {
      last *= 2;
    }
    long step = last / SAMPLES + 1;
    long[] rooms = new long[SAMPLES];
    Arrays.setAll(rooms, i -> room(i * step));
    return work -> {
      int below = 0;
      for (int stride = SAMPLES / 2; stride > 0; stride /= 2) {
        below += rooms[below + stride] < work ? stride : 0;
      }
      return below * step - Math.floorDiv(rooms[below] - work, free.length);
    };
  }
}

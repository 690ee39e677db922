package dev.tardy.solver.pso;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Eligibility;
import dev.tardy.solver.PlanCost;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a position as HICA's two strings. Coordinate j picks among the machines that job j may use,
 * in equal parts of the unit interval; coordinate n + j is its key, with ties by job number.
 */
final class Decoder {
  private final Instance instance;

  private final PlanCost general;

  private final boolean noneBarred;
  private final int[][] machinesFor;
  private final KeySort byKey;
  private final long[] ready;
  private final int[] machineOf;
  private final long[] timeOf;
  private final long[] free;
  private final int[] last;

  /** Only for tardiness without releases and setups. */
  private final @Nullable FlatTimes plain;

  Decoder(Instance instance) {
    this.instance = instance;

    general = new PlanCost(instance);
    plain =
        general.isTardiness() && !instance.hasReleases() && !instance.hasSetups()
            ? new FlatTimes(instance)
            : null;
    machinesFor = Eligibility.of(instance);
    noneBarred = Arrays.stream(machinesFor).allMatch(row -> row.length == instance.machines());
    byKey = new KeySort(instance.jobs());
    ready = new long[instance.machines()];
    Arrays.setAll(ready, instance::ready);
    machineOf = new int[instance.jobs()];
    timeOf = new long[instance.jobs()];
    free = new long[instance.machines()];
    last = new int[instance.machines()];
  }

  /** The cost if that is at most {@code limit}, and otherwise any value above the limit. */
  long price(float[] position, long limit) {
    int[] order = byKey.sort(position);
    if (plain != null) {
      load(plain, position);
      return costBackwards(plain, order, limit);
    }
    assign(position);
    return general.isTardiness() ? costForwards(order) : general.of(order, machineOf);
  }

  Schedule schedule(float[] position) {
    assign(position);
    return general.schedule(byKey.sort(position), machineOf);
  }

  private void assign(float[] position) {
    for (int job = 0; job < machineOf.length; job++) {
      machineOf[job] = machine(position, job);
    }
  }

  /** As {@link #assign}, and sums each machine's work in {@code free}. */
  private void load(FlatTimes flat, float[] position) {
    System.arraycopy(ready, 0, free, 0, free.length);
    for (int job = 0; job < machineOf.length; job++) {
      int m = machine(position, job);
      long time = flat.time(m, job);
      machineOf[job] = m;
      timeOf[job] = time;
      free[m] += time;
    }
  }

  private int machine(float[] position, int job) {
    return noneBarred
        ? part(position[job], free.length)
        : machinesFor[job][part(position[job], machinesFor[job].length)];
  }

  /** Which of that many equal parts of [0, 1] holds x. */
  private static int part(float x, int parts) {
    int part = (int) (x * parts);
    return part == parts ? parts - 1 : part;
  }

  /**
   * Without releases and setups a machine ends when its work is done. The last jobs are the
   * tardiest, so a position that loses shows it soonest from there.
   */
  private long costBackwards(FlatTimes flat, int[] order, long limit) {
    boolean weighted = instance.hasWeights();
    long left = limit;
    for (int i = order.length - 1; i >= 0 && left >= 0; i--) {
      int job = order[i];
      int m = machineOf[job];
      left -= flat.tardiness(job, free[m]) * (weighted ? instance.weight(job) : 1);
      free[m] -= timeOf[job];
    }
    return limit - left;
  }

  private long costForwards(int[] order) {
    System.arraycopy(ready, 0, free, 0, free.length);
    Arrays.fill(last, Instance.NONE);
    long cost = 0;
    for (int job : order) {
      int m = machineOf[job];
      free[m] = instance.end(m, last[m], free[m], job);
      last[m] = job;
      cost += instance.cost(job, free[m]);
    }
    return cost;
  }
}

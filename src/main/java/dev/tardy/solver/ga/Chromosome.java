package dev.tardy.solver.ga;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A job list for each machine, factory after factory: machine m runs {@code jobs[first[m] ..
 * first[m + 1])}.
 */
final class Chromosome {
  private static final long STALE = -1;

  final int[] jobs;
  final int[] first;
  private final Instance instance;
  private final boolean plain;
  private final long[] machineCost;
  long cost;

  Chromosome(Instance instance) {
    this.instance = instance;
    plain = !instance.hasReleases() && !instance.hasSetups();
    jobs = new int[instance.jobs() + 1]; // crossover writes one place ahead
    first = new int[instance.machines() + 1];
    machineCost = new long[instance.machines()];
    Arrays.fill(machineCost, STALE);
  }

  void copyFrom(Chromosome other) {
    System.arraycopy(other.jobs, 0, jobs, 0, jobs.length);
    System.arraycopy(other.first, 0, first, 0, first.length);
    System.arraycopy(other.machineCost, 0, machineCost, 0, machineCost.length);
    cost = other.cost;
  }

  void changed(int machine) {
    machineCost[machine] = STALE;
  }

  /** Takes over the parent's cost for a machine whose list is the parent's. */
  void inherit(int machine, Chromosome parent) {
    int length = first[machine + 1] - first[machine];
    boolean same =
        length == parent.first[machine + 1] - parent.first[machine]
            && Arrays.equals(
                jobs,
                first[machine],
                first[machine + 1],
                parent.jobs,
                parent.first[machine],
                parent.first[machine + 1]);
    machineCost[machine] = same ? parent.machineCost[machine] : STALE;
  }

  /** Brings the cost up to date, walking only the machines that changed. */
  long price() {
    cost = 0;
    for (int m = 0; m < machineCost.length; m++) {
      if (machineCost[m] == STALE) {
        machineCost[m] = walk(m);
      }
      cost += machineCost[m];
    }
    return cost;
  }

  Schedule toSchedule() {
    return new Schedule(
        IntStream.range(0, machineCost.length)
            .mapToObj(m -> Arrays.copyOfRange(jobs, first[m], first[m + 1]))
            .toArray(int[][]::new));
  }

  private long walk(int machine) {
    long end = instance.ready(machine);
    long sum = 0;
    int previous = Instance.NONE;
    for (int i = first[machine], last = first[machine + 1]; i < last; i++) {
      int job = jobs[i];
      end = plain ? end + instance.time(machine, job) : instance.end(machine, previous, end, job);
      sum += instance.cost(job, end);
      previous = job;
    }
    return sum;
  }
}

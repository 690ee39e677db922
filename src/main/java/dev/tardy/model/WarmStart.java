package dev.tardy.model;

import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An earlier plan, fitted to today's instance. Jobs that are still there keep their machine and
 * their order. Each other job goes to the machine that would be done first, ahead of the first job
 * there that is due later.
 *
 * @param kept the jobs that keep their place
 * @param gone the plan's lines whose job is gone
 */
public record WarmStart(Schedule schedule, int kept, int gone) {
  public static WarmStart of(Instance instance, List<Assignment> plan) {
    Map<String, Integer> jobs = Names.jobNumbers(instance);
    Map<Machine, Integer> machines = Names.machineNumbers(instance);
    List<Deque<Integer>> old = queues(instance);
    long[] load = IntStream.range(0, instance.machines()).mapToLong(instance::ready).toArray();
    BitSet kept = new BitSet();
    double[] planned = new double[instance.jobs()];
    Arrays.fill(planned, Double.NaN);
    int gone = 0;
    for (Assignment line : plan.stream().sorted(Assignment.IN_TIME).toList()) {
      Integer job = jobs.get(line.job());
      Integer m = machines.get(line.machine());
      if (job == null) {
        gone++;
      } else if (m != null && instance.allows(m, job) && !kept.get(job)) {
        kept.set(job);
        planned[job] = line.start().doubleValue();
        old.get(m).add(job);
        load[m] += instance.time(m, job);
      }
    }
    List<Deque<Integer>> fresh = queues(instance);
    for (int job : instance.jobsByDueDate()) {
      if (!kept.get(job)) {
        int machine =
            Arrays.stream(instance.machinesFor(job))
                .boxed()
                .min(Comparator.comparingLong(m -> load[m] + instance.time(m, job)))
                .orElseThrow();
        fresh.get(machine).add(job);
        load[machine] += instance.time(machine, job);
      }
    }
    int[][] merged =
        IntStream.range(0, instance.machines())
            .mapToObj(m -> merge(instance, old.get(m), fresh.get(m)))
            .toArray(int[][]::new);
    return new WarmStart(
        Links.of(instance).exist() ? dispatch(instance, merged, planned) : new Schedule(merged),
        kept.cardinality(),
        gone);
  }

  /** All jobs in the order of their earlier starts. A new one goes with the next on its machine. */
  private static Schedule dispatch(Instance instance, int[][] lists, double[] planned) {
    int[] machineOf = new int[planned.length];
    for (int m = 0; m < lists.length; m++) {
      double next = Double.POSITIVE_INFINITY;
      for (int k = lists[m].length - 1; k >= 0; k--) {
        int job = lists[m][k];
        machineOf[job] = m;
        next = Double.isNaN(planned[job]) ? next : planned[job];
        planned[job] = next;
      }
    }
    int[] wish =
        Arrays.stream(lists)
            .flatMapToInt(Arrays::stream)
            .boxed()
            .sorted(Comparator.comparingDouble(job -> planned[job]))
            .mapToInt(Integer::intValue)
            .toArray();
    Dispatch dispatch = new Dispatch(instance);
    return dispatch.schedule(dispatch.repair(wish), machineOf);
  }

  private static int[] merge(Instance instance, Deque<Integer> old, Deque<Integer> fresh) {
    int[] merged = new int[old.size() + fresh.size()];
    for (int i = 0; i < merged.length; i++) {
      boolean takeFresh =
          old.isEmpty()
              || (!fresh.isEmpty()
                  && instance.restrictions.fixedStart(old.element()) == Restrictions.FREE
                  && instance.due(fresh.element()) < instance.due(old.element()));
      merged[i] = (takeFresh ? fresh : old).remove();
    }
    return merged;
  }

  private static List<Deque<Integer>> queues(Instance instance) {
    List<Deque<Integer>> queues = new ArrayList<>();
    IntStream.range(0, instance.machines()).forEach(m -> queues.add(new ArrayDeque<>()));
    return queues;
  }
}

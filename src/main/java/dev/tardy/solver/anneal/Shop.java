package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The schedule under search, and a copy of the best one that it has been. */
final class Shop {
  final Line[] lines;
  final int[] machineOf;
  final int[] positionOf;
  long cost;

  private final int[] bestMachineOf;
  private final int[] bestPositionOf;
  private final boolean[] changedSinceBest;
  private long bestCost = Long.MAX_VALUE;

  Shop(Instance instance, Schedule start) {
    lines =
        IntStream.range(0, instance.machines())
            .mapToObj(m -> new Line(instance, m))
            .toArray(Line[]::new);
    machineOf = new int[instance.jobs()];
    positionOf = new int[instance.jobs()];
    bestMachineOf = new int[instance.jobs()];
    bestPositionOf = new int[instance.jobs()];
    changedSinceBest = new boolean[lines.length];
    load(start);
  }

  /** Goes back to the best schedule so far. */
  void restoreBest() {
    load(best());
  }

  private void load(Schedule schedule) {
    cost = 0;
    for (int m = 0; m < lines.length; m++) {
      lines[m].load(schedule.jobs(m));
      index(m, 1);
      cost += lines[m].cost();
    }
  }

  /** Makes the edits that two lines, or one named twice, have drafted. */
  void apply(int a, int b, long change) {
    if (change > 0) {
      keepIfBest(); // copying only before a step uphill spares a copy for each step down
    }
    lines[a].stage();
    if (b != a) {
      lines[b].stage();
      index(b, lines[b].commit());
    }
    index(a, lines[a].commit());
    cost += change;
  }

  Schedule current() {
    return schedule(machineOf, positionOf);
  }

  Schedule best() {
    keepIfBest();
    return schedule(bestMachineOf, bestPositionOf);
  }

  private void keepIfBest() {
    if (cost < bestCost) {
      bestCost = cost;
      for (int m = 0; m < lines.length; m++) {
        for (int k = changedSinceBest[m] ? lines[m].size : 0; k > 0; k--) {
          bestMachineOf[lines[m].job[k]] = m;
          bestPositionOf[lines[m].job[k]] = k;
        }
        changedSinceBest[m] = false;
      }
    }
  }

  private void index(int machine, int from) {
    Line line = lines[machine];
    for (int k = from; k <= line.size; k++) {
      machineOf[line.job[k]] = machine;
      positionOf[line.job[k]] = k;
    }
    changedSinceBest[machine] = true;
  }

  private Schedule schedule(int[] machines, int[] positions) {
    int[] sizes = new int[lines.length];
    for (int machine : machines) {
      sizes[machine]++;
    }
    int[][] lists = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int job = 0; job < machines.length; job++) {
      lists[machines[job]][positions[job] - 1] = job;
    }
    return new Schedule(lists);
  }
}

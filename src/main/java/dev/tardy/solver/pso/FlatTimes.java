package dev.tardy.solver.pso;

import dev.tardy.model.Instance;
import java.util.Arrays;

/**
 * Processing times and due dates in two plain arrays, for loops that jump between machines. A loop
 * that reads no more than these stays within the processor's registers.
 */
final class FlatTimes {
  private final int machines;
  private final long[] times;
  private final long[] dues;

  FlatTimes(Instance instance) {
    machines = instance.machines();
    times = new long[Math.multiplyExact(instance.jobs(), machines)];
    Arrays.setAll(times, i -> instance.time(i % machines, i / machines));
    dues = new long[instance.jobs()];
    Arrays.setAll(dues, instance::due);
  }

  /** As {@link Instance#time}. */
  long time(int machine, int job) {
    return times[job * machines + machine];
  }

  /** Without the job's weight, and without a branch. */
  long tardiness(int job, long end) {
    long late = end - dues[job];
    return late & ~(late >> 63);
  }
}

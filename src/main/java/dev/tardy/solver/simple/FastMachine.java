package dev.tardy.solver.simple;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * A {@link Resource} taken as one machine that may interrupt jobs. Each takes its share of its own
 * time there, and of those that have come the most urgent runs.
 */
final class FastMachine {
  /** In order of arrival. The other arrays go by the places in this one. */
  final int[] jobs;

  final double[] length;

  // Of the last run: each job's end, and the mean of the moments at which it ran.
  final double[] end;
  final double[] middle;

  private final long[] head;

  FastMachine(Resource resource, long[] head, long[] shortest) {
    this.head = head;
    jobs =
        resource.jobs().stream()
            .sorted(Comparator.comparingLong(job -> head[job]))
            .mapToInt(job -> job)
            .toArray();
    length =
        Arrays.stream(jobs)
            .mapToDouble(job -> (double) shortest[job] * resource.share().applyAsDouble(job))
            .toArray();
    end = new double[jobs.length];
    middle = new double[jobs.length];
  }

  /** Takes the order of urgency among the places. */
  void run(Comparator<Integer> first) {
    double[] left = length.clone();
    Arrays.fill(middle, 0);
    PriorityQueue<Integer> waiting = new PriorityQueue<>(first);
    double clock = 0;
    for (int next = 0; next < jobs.length || !waiting.isEmpty(); ) {
      double arrival = next < jobs.length ? (double) head[jobs[next]] : Double.POSITIVE_INFINITY;
      if (!waiting.isEmpty()) {
        int i = waiting.element();
        double span = Math.min(left[i], arrival - clock);
        middle[i] += span / length[i] * (clock + span / 2);
        clock += span;
        left[i] -= span;
        if (left[i] <= 0) {
          end[waiting.remove()] = clock;
          continue;
        }
      }
      clock = arrival;
      waiting.add(next++);
    }
  }
}

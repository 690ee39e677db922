package dev.tardy.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Packs runs into tasks by guided self-scheduling: the longest runs first, and each task a share of
 * the work that is left, so that tasks shrink toward the end and all cores finish together.
 */
final class Packing {
  /** What a kill may cost each core, if the estimates hold. */
  private static final double LONGEST_SECONDS = 20;

  /** Below this, Spark's own cost for a task would show. */
  private static final double SHORTEST_SECONDS = 0.2;

  private Packing() {}

  static List<List<Slice>> pack(List<Slice> slices, int cores) {
    double left = slices.stream().mapToDouble(Slice::seconds).sum();
    double shortest = Math.min(SHORTEST_SECONDS, left / (2 * cores));
    double longest = Math.min(LONGEST_SECONDS, Math.max(shortest, left / (8 * cores)));
    List<List<Slice>> tasks = new ArrayList<>();
    double room = 0;
    for (Slice slice :
        slices.stream()
            .sorted(Comparator.comparingDouble(Slice::secondsEach).reversed())
            .toList()) {
      while (slice.seeds() > 0) {
        if (room < slice.secondsEach()) {
          tasks.add(new ArrayList<>());
          room = Math.max(shortest, Math.min(longest, left / (3 * cores)));
        }
        int count = (int) Math.max(1, Math.min(slice.seeds(), room / slice.secondsEach()));
        tasks.get(tasks.size() - 1).add(slice.first(count));
        room -= count * slice.secondsEach();
        left -= count * slice.secondsEach();
        slice = slice.after(count);
      }
    }
    return tasks;
  }
}

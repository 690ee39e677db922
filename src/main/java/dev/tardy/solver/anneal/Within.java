package dev.tardy.solver.anneal;

import static dev.tardy.solver.anneal.Line.positive;

import dev.tardy.model.Instance;

/**
 * Scans of the moves that keep a job on its machine. Each gets a floor under its change in constant
 * time, and is priced only if that is low enough. The cost of a stretch of jobs is convex in its
 * shift, so any tangent is such a floor.
 *
 * <p>The floors take a stretch to shift as one. Across a wait for a release it does not, and then a
 * scan may pass over a move that improves.
 */
final class Within {
  private final Instance instance;
  private final Choice choice;

  // A tangent to the change in the moving block's cost: base + slope x shift.
  private long base;
  private long slope;

  Within(Instance instance, Choice choice) {
    this.instance = instance;
    this.choice = choice;
  }

  /** The block [from, to) goes after each later job. */
  void later(Line line, int from, int to) {
    int first = line.job[from];
    int last = line.job[to - 1];
    long span = line.end[to - 1] - line.start[from];
    long pull = line.shiftAfter(line.job[from - 1], line.end[from - 1], to);
    long passed = 0;
    base = 0;
    slope = line.lateWeight(from, to);
    for (int k = to; k <= line.size; k++) {
      passed += line.change(k, pull);
      long start = line.end[k] + pull + line.setup(line.job[k], first);
      long others = passed + line.shiftAfter(last, start + span, k + 1) * line.drag(k + 1);
      screen(k, line, from, to, start - line.start[from], others);
    }
    for (int k = choice.next(); k > 0; k = choice.next()) {
      choice.offer(line, from, to - from, line, to, k + 1 - to);
    }
  }

  /** The block [from, to) goes before each earlier job. */
  void earlier(Line line, int from, int to) {
    int first = line.job[from];
    int last = line.job[to - 1];
    long release = instance.release(first);
    long span = line.end[to - 1] - line.start[from];
    // A tangent for the jobs passed, at a shift of the block's span, and for those after the block.
    long drag = line.drag(to);
    long passed = drag * (line.shiftAfter(line.job[from - 1], line.end[from - 1], to) + span);
    base = 0;
    slope = line.lateWeight(from, to);
    for (int k = from - 1; k > 0 && line.end[k] >= release; k--) {
      passed += line.change(k, span);
      drag += line.slope(k, span);
      long start = Math.max(release, line.end[k - 1] + line.setup(line.job[k - 1], first));
      long others = passed + drag * line.shiftAfter(last, start, k);
      screen(k, line, from, to, start - line.start[from], others);
    }
    for (int k = choice.next(); k > 0; k = choice.next()) {
      choice.offer(line, k, from - k, line, from, to - from);
    }
  }

  /** The job changes places with each that is not next to it, in one direction: -1 or 1. */
  void swaps(Line line, int at, int direction) {
    int[] job = line.job;
    // Of the jobs between the two, the one that is on time by the least.
    long slack = Long.MAX_VALUE / 2;
    long tightest = 0;
    for (int k = at + 2 * direction; k > 0 && k <= line.size; k += direction) {
      long spare = -line.lateness[k - direction];
      if (spare >= 0 && spare < slack) {
        slack = spare;
        tightest = line.weight[k - direction];
      }
      int low = Math.min(at, k);
      int high = Math.max(at, k);
      long ofHigh = line.shiftAfter(job[low - 1], line.end[low - 1], high);
      long between = line.shiftAfter(job[high], line.end[high] + ofHigh, low + 1);
      long ofLow = line.shiftAfter(job[high - 1], line.end[high - 1] + between, low);
      long floor =
          line.change(high, ofHigh)
              + between * line.lateWeight(low + 1, high)
              + tightest * positive(between - slack)
              + line.change(low, ofLow)
              + line.shiftAfter(job[low], line.end[low] + ofLow, high + 1) * line.drag(high + 1);
      choice.screen(k, floor);
    }
    for (int k = choice.next(); k > 0; k = choice.next()) {
      choice.offer(line, Math.min(at, k), 1, line, Math.max(at, k), 1);
    }
  }

  /** Tries the block's last tangent, and if that leaves hope, draws a new one at this shift. */
  private void screen(int position, Line line, int from, int to, long shift, long others) {
    if (others + base + slope * shift < choice.change) {
      base = -line.cost(from, to);
      slope = 0;
      for (int k = from; k < to; k++) {
        long weight = line.slope(k, shift);
        base += weight * line.lateness[k];
        slope += weight;
      }
    }
    choice.screen(position, others + base + slope * shift);
  }
}

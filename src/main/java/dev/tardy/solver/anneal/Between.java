package dev.tardy.solver.anneal;

import static dev.tardy.solver.anneal.Line.positive;

import dev.tardy.model.Instance;

/** Scans of the moves that take a job to another machine, with floors as in {@link Within}. */
final class Between {
  private static final int LONGEST_TRADE = 8;

  private final Instance instance;
  private final Choice choice;

  Between(Instance instance, Choice choice) {
    this.instance = instance;
    this.choice = choice;
  }

  /** The block goes to each position of the other line. */
  void insertions(Line one, int at, int length, Line other) {
    one.replace(at, length, other, 0, 0, at);
    long saving = one.price();
    int first = one.job[at];
    int last = one.job[at + length - 1];
    // The block's cost if it starts at t and all its jobs are late is base + weight x t.
    long span = 0;
    long base = 0;
    long weight = 0;
    for (int i = at; i < at + length; i++) {
      span +=
          (i > at ? other.setup(one.job[i - 1], one.job[i]) : 0)
              + instance.time(other.machine, one.job[i]);
      base += one.weight[i] * (span - instance.due(one.job[i]));
      weight += one.weight[i];
    }
    long release = instance.release(first);
    // A tangent for the jobs that follow, at a shift of the block's span.
    long pushed = 0;
    long drag = 0;
    for (int k = other.size; k >= 0; k--) {
      long start = Math.max(release, other.end[k] + other.setup(other.job[k], first));
      choice.screen(
          k + 1,
          saving
              + positive(base + weight * start)
              + pushed
              + drag * other.shiftAfter(last, start, k + 1));
      long joined = other.joined(k + 1);
      pushed = other.change(k, span) + (joined & pushed);
      drag = other.slope(k, span) + (joined & drag);
    }
    for (int k = choice.next(); k > 0; k = choice.next()) {
      choice.offer(one, at, length, other, k, 0);
    }
  }

  /** The job changes places with each of the other line's. */
  void swaps(Line one, int at, Line other) {
    int mine = one.job[at];
    int myTightest = 0;
    for (int k = one.size; k > at; k--) {
      myTightest = tighter(one, k, myTightest);
    }
    int theirTightest = 0;
    for (int k = other.size; k > 0; k--) {
      int theirs = other.job[k];
      if (instance.allows(one.machine, theirs)) {
        choice.screen(k, floor(one, at, theirs, myTightest) + floor(other, k, mine, theirTightest));
      }
      theirTightest = tighter(other, k, theirTightest);
    }
    for (int k = choice.next(); k > 0; k = choice.next()) {
      choice.offer(one, at, 1, other, k, 1);
    }
  }

  /** From the job on, blocks of about the same start and end change machines; so do the tails. */
  void trades(Line one, int at, Line other) {
    int near = other.positionAt(one.end[at - 1]);
    for (int from = Math.max(1, near); from <= Math.min(other.size, near) + 1; from++) {
      trade(one, at, one.size + 1, other, from, other.size + 1);
      for (int to = at + 1; to <= Math.min(one.size + 1, at + LONGEST_TRADE); to++) {
        int nearEnd = other.positionAt(one.end[to - 1]);
        for (int until = Math.max(from + 1, nearEnd);
            until <= Math.min(other.size, nearEnd) + 1;
            until++) {
          trade(one, at, to, other, from, until);
        }
      }
    }
  }

  private void trade(Line one, int at, int to, Line other, int from, int until) {
    if (other.allows(one, at, to - at) && one.allows(other, from, until - from)) {
      Choice.draft(one, at, to - at, other, from, until - from);
      choice.screen(from, one.estimate() + other.estimate());
      if (choice.next() > 0) {
        choice.offer(one, at, to - at, other, from, until - from);
      }
    }
  }

  /** At most the line's change if the job takes the position. */
  private long floor(Line line, int position, int job, int tightest) {
    long end = instance.end(line.machine, line.job[position - 1], line.end[position - 1], job);
    long shift = line.shiftAfter(job, end, position + 1);
    return instance.cost(job, end)
        - line.cost(position, position + 1)
        + shift * line.drag(position + 1)
        + line.weight[tightest] * positive(line.lateness[tightest] + shift);
  }

  /**
   * Of the jobs that a delay at the position is sure to reach, the one that is on time by the
   * least, given that for the next position. If there is none it is 0, which has no weight.
   */
  private static int tighter(Line line, int position, int ofNext) {
    int tightest = (int) line.joined(position + 1) & ofNext;
    long lateness = line.lateness[position];
    return lateness <= 0 && (tightest == 0 || lateness > line.lateness[tightest])
        ? position
        : tightest;
  }
}

package dev.tardy.solver;

import dev.tardy.model.InputException;
import dev.tardy.model.Schedule;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run in progress: its seed, what is left of its budget, and the best cost so far. The clock
 * starts when it is made. One thread uses it; only {@link #stop} may come from another.
 */
public final class Search {
  private static final long CLOCK_INTERVAL_NANOS = 20_000;

  private static final int MAX_THREADS = 1024;

  private final Budget budget;
  private final long seed;
  private final int threads;
  private final @Nullable Schedule start;
  private final long started = System.nanoTime();
  private final Trace trace = new Trace();
  private volatile boolean stopped;
  private long evaluations;
  private long best = Long.MAX_VALUE;
  private long lastClock;
  private int clockStride = 1;
  private int untilClock;

  /** A search on one thread, from nothing. */
  public Search(Budget budget, long seed) {
    this(budget, seed, 1, null);
  }

  public Search(Budget budget, long seed, int threads, @Nullable Schedule start) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("threads is " + threads + ". Use 1 to " + MAX_THREADS + ".");
    }
    this.budget = budget;
    this.seed = seed;
    this.threads = threads;
    this.start = start;
  }

  /** How many threads the solver may use. */
  public int threads() {
    return threads;
  }

  /** A feasible schedule to start from, for a solver that {@link Solver#takesStart}. */
  public Optional<Schedule> start() {
    return Optional.ofNullable(start);
  }

  public Budget budget() {
    return budget;
  }

  public long seed() {
    return seed;
  }

  public long evaluations() {
    return evaluations;
  }

  /** The lowest cost reported so far, in ticks. */
  public long best() {
    return best;
  }

  public long elapsedNanos() {
    return System.nanoTime() - started;
  }

  /** Counts the evaluation of one candidate, and tells whether it is the best so far. */
  public boolean evaluated(long cost) {
    evaluations++;
    if (cost >= best) {
      return false;
    }
    best = cost;
    trace.record(evaluations, cost);
    return true;
  }

  /** Whether the budget is spent or nothing is left to gain. Cheap enough for an inner loop. */
  public boolean over() {
    if (budget.timed() && --untilClock < 0) {
      readClock();
    }
    return stopped || evaluations >= budget.evaluations() || best == 0;
  }

  /** Asks the solver to return what it has. */
  public void stop() {
    stopped = true;
  }

  List<Trace.Point> trace() {
    return trace.points();
  }

  /** Reading the clock costs as much as a cheap evaluation, so it is read less often then. */
  private void readClock() {
    long now = elapsedNanos();
    clockStride = now - lastClock < CLOCK_INTERVAL_NANOS ? Math.min(32, 2 * clockStride) : 1;
    untilClock = clockStride - 1;
    lastClock = now;
    if (now >= budget.nanos()) {
      stopped = true;
    }
  }
}

package dev.tardy.sweep;

import dev.tardy.model.Instance;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/** Runs solvers on a thread of their own, so that one which ignores its budget can be cut off. */
final class Watchdog implements AutoCloseable {
  /** How long a run without a time limit may go without an evaluation. */
  static final Duration SILENCE = Duration.ofSeconds(30);

  private static final long POLL_MILLIS = 100;
  private static final double SECONDS_PER_CELL = 1e-5;
  private static final double WARM_UP_GRACE_SECONDS = 10;
  private static final int HANGS_ALLOWED = 3;

  /** How often each algorithm of a sweep has hung in this JVM. Each time may cost it a core. */
  private static final Map<String, Integer> HANGS = new ConcurrentHashMap<>();

  private final String sweep;
  private final Duration silence;
  private final BooleanSupplier cancelled;
  private ExecutorService worker = newWorker();
  private volatile @Nullable Thread thread;

  Watchdog(String sweep, Duration silence, BooleanSupplier cancelled) {
    this.sweep = sweep;
    this.silence = silence;
    this.cancelled = cancelled;
  }

  /** The checked outcome. The exception's cause says why there is none. */
  Outcome run(Solver solver, Instance instance, Parameters parameters, Budget budget, long seed)
      throws ExecutionException {
    return watch(
        solver,
        budget,
        seed,
        SECONDS_PER_CELL * instance.jobs() * instance.machines(),
        search -> Outcome.of(solver, instance, parameters, search));
  }

  /** A run with seed 0, which no experiment uses, and with time to load the solver's classes. */
  void warmUp(Solver solver, Instance instance, Parameters parameters, Budget budget)
      throws ExecutionException {
    watch(
        solver,
        budget,
        0,
        WARM_UP_GRACE_SECONDS + SECONDS_PER_CELL * instance.jobs() * instance.machines(),
        search -> solver.solve(instance, parameters, search));
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  private <T> T watch(
      Solver solver, Budget budget, long seed, double grace, Function<Search, T> work)
      throws ExecutionException {
    if (HANGS.getOrDefault(sweep + solver.name(), 0) >= HANGS_ALLOWED) {
      throw fault(solver, "was not started, because " + HANGS_ALLOWED + " of its runs have hung");
    }
    AtomicReference<@Nullable Search> running = new AtomicReference<>();
    Future<T> result =
        worker.submit(
            () -> {
              thread = Thread.currentThread();
              Search search = new Search(budget, seed);
              running.set(search);
              return work.apply(search);
            });
    double allowed = 2 * (budget.nanos() / 1e9) + 1 + grace;
    long seen = 0;
    // Counted in polls, so that a pause of the whole process is not held against the solver.
    long silentMillis = 0;
    try {
      while (!cancelled.getAsBoolean()) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          Search search = running.get();
          if (search == null) {
            continue;
          }
          silentMillis = search.evaluations() == seen ? silentMillis + POLL_MILLIS : 0;
          seen = search.evaluations();
          if (seen > budget.evaluations()) {
            throw cutOff(
                solver, search, false, "went on past its " + budget.evaluations() + " evaluations");
          } else if (search.elapsedNanos() / 1e9 > allowed) {
            throw cutOff(
                solver,
                search,
                false,
                String.format(
                    Locale.ROOT,
                    "was still running after %.1f s of a budget of %s s",
                    search.elapsedNanos() / 1e9,
                    budget.nanos() / 1e9));
          } else if (!budget.timed() && silentMillis > silence.toMillis() + 1000 * grace) {
            throw cutOff(
                solver,
                search,
                true,
                "made no evaluation for " + silence.toSeconds() + " s, and has no time limit");
          }
        }
      }
      throw new TaskKilledException();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TaskKilledException();
    } finally {
      Search search = running.get();
      if (search != null) {
        search.stop();
      }
    }
  }

  private ExecutionException cutOff(Solver solver, Search search, boolean silent, String why)
      throws InterruptedException {
    search.stop();
    worker.shutdownNow();
    boolean ended = worker.awaitTermination(1, TimeUnit.SECONDS);
    if (!ended) {
      kill();
    }
    if (!ended || silent) {
      HANGS.merge(sweep + solver.name(), 1, Integer::sum);
    }
    worker = newWorker();
    return fault(solver, why);
  }

  /** Frees the core, which other runs are timed on. Solvers share no state that this could harm. */
  @SuppressWarnings({"deprecation", "removal"})
  private void kill() {
    Thread victim = thread;
    try {
      if (victim != null) {
        victim.stop();
      }
    } catch (UnsupportedOperationException | NoSuchMethodError sinceJava20) {
      // It runs on as a daemon until the JVM ends.
    }
  }

  private static ExecutionException fault(Solver solver, String why) {
    return new ExecutionException(new IllegalStateException(solver.name() + " " + why));
  }

  private static ExecutorService newWorker() {
    return Executors.newSingleThreadExecutor(
        work -> {
          Thread daemon = new Thread(work, "tardy-solver");
          daemon.setDaemon(true);
          return daemon;
        });
  }
}

package dev.tardy.api;

import dev.tardy.model.Assignment;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.model.Supported;
import dev.tardy.model.WarmStart;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves instances. Its settings and their defaults are those of {@code tardy solve}. Once it is
 * set up, several threads may call {@link #solve} at a time.
 */
@Supported
public final class Planner {
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private String algorithm = "auto";
  private long nanos = Budget.UNLIMITED;
  private long evaluations = Budget.UNLIMITED;
  private long seed = 1;
  private @Nullable Integer threads;
  private @Nullable List<Assignment> from;

  public Planner() {}

  public Planner algorithm(String name) {
    algorithm = name;
    return this;
  }

  public Planner parameter(String name, String value) {
    parameters.put(name, value);
    return this;
  }

  /** Two seconds, unless this or {@link #evaluations} is set. */
  public Planner time(Duration limit) {
    nanos = limit.toNanos();
    return this;
  }

  /** With no time limit, this makes the result the same on every machine. */
  public Planner evaluations(long limit) {
    evaluations = limit;
    return this;
  }

  public Planner seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** All cores by default, or one under a limit on evaluations. */
  public Planner threads(int count) {
    threads = count;
    return this;
  }

  /** Starts from an earlier plan, which may lack some jobs and have others that are gone. */
  public Planner from(List<Assignment> plan) {
    from = List.copyOf(plan);
    return this;
  }

  public Plan solve(Instance instance) {
    Solver solver = Solvers.named(algorithm);
    Parameters values = Parameters.of(solver, parameters);
    if (from != null && !solver.takesStart()) {
      throw new InputException(algorithm + " cannot start from a plan. Use auto or anneal.");
    }
    Schedule start = from == null ? null : WarmStart.of(instance, from).schedule();
    Budget budget =
        nanos == Budget.UNLIMITED && evaluations == Budget.UNLIMITED
            ? Budget.ofSeconds(2)
            : new Budget(evaluations, nanos);
    int cores = budget.counted() ? 1 : Runtime.getRuntime().availableProcessors();
    Search search = new Search(budget, seed, Objects.requireNonNullElse(threads, cores), start);
    return new Plan(instance, Outcome.of(solver, instance, values, search), search.remarks());
  }
}

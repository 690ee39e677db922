package dev.tardy.api;

import dev.tardy.model.Assignment;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.NoPlanException;
import dev.tardy.model.Objective;
import dev.tardy.model.Schedule;
import dev.tardy.model.Supported;
import dev.tardy.model.WarmStart;
import dev.tardy.programs.Program;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import dev.tardy.solver.Stages;
import dev.tardy.solver.anneal.Anneal;
import dev.tardy.solver.tradeoffs.TradeOffs;
import dev.tardy.values.TimeScale;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves instances. Its settings and their defaults are those of {@code tardy solve}. Once it is
 * set up, several threads may call {@link #solve} at a time.
 */
@Supported
public final class Planner {
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private String algorithm = "auto";
  private @Nullable Program program;
  private long nanos = Budget.UNLIMITED;
  private long evaluations = Budget.UNLIMITED;
  private long seed = 1;
  private @Nullable Integer threads;
  private @Nullable List<Assignment> from;
  private @Nullable Function<Instance, BigDecimal> freeze;
  private int maxMoves = Integer.MAX_VALUE;
  private int tradeOffs;

  public Planner() {}

  public Planner algorithm(String name) {
    algorithm = name;
    program = null;
    return this;
  }

  /** Makes an executable the algorithm. A run of it that fails is an IllegalStateException. */
  public Planner program(String name, Path file) {
    program = Program.of(name, file, null);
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

  /**
   * Jobs that the earlier plan starts within that time, in the instance's unit, stay as they are.
   */
  public Planner freeze(BigDecimal time) {
    freeze = instance -> time;
    return this;
  }

  /** The same for an instance that has a start and a unit. */
  public Planner freeze(Duration time) {
    freeze =
        instance ->
            TimeScale.inUnit(
                BigDecimal.valueOf(time.toSeconds()),
                instance
                    .timeline()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "the time to freeze has a unit, and the instance has no start. Give a plain number, in the instance's unit."))
                    .unit(),
                TimeScale.OTHER);
    return this;
  }

  /** At most so many jobs get another machine than they have in the earlier plan. */
  public Planner maxMoves(int most) {
    if (most < 0) {
      throw new InputException("the most moves are " + most + ". Use 0 or more.");
    }
    maxMoves = most;
    return this;
  }

  /** The shop as it is solved: with the earlier plan, its frozen jobs and the limit on moves. */
  public Instance restrict(Instance shop) {
    if (from == null) {
      if (freeze != null || maxMoves < Integer.MAX_VALUE) {
        throw new InputException("to freeze jobs or limit moves, give the earlier plan too.");
      }
      return shop;
    }
    Instance frozen = freeze == null ? shop : Freeze.of(shop, from, freeze.apply(shop));
    return frozen.withEarlierPlan(from).withMaxMoves(maxMoves);
  }

  /**
   * Spends most of the budget on other plans, for {@link Plan#tradeOffs}, and keeps at most so
   * many, evenly spread. The objective must have two levels.
   */
  public Planner tradeOffs(int most) {
    if (most < 2) {
      throw new InputException("trade-offs need at least 2 plans, not " + most + ".");
    }
    tradeOffs = most;
    return this;
  }

  /** Refuses settings that do not go together, before there is an instance to solve. */
  public Planner check() {
    Parameters.of(solver(), parameters);
    return this;
  }

  public Plan solve(Instance instance) {
    return begin(instance).finish();
  }

  /** Sets up a search that can be stopped, and starts its clock. */
  public Run begin(Instance instance) {
    return new Run(this, instance);
  }

  private Solver solver() {
    Solver solver = program != null ? program : Solvers.named(algorithm);
    if (from != null && !solver.takesStart()) {
      throw new InputException(
          solver.name() + " cannot start from a plan. Use auto, anneal or exact.");
    }
    return solver;
  }

  /** One search, with the settings that the planner had when it began. */
  public static final class Run {
    private final Instance instance;
    private final Solver solver;
    private final Parameters values;
    private final @Nullable WarmStart start;
    private final Search search;
    private final int mostPlans;
    private @Nullable Plan plan;

    private Run(Planner planner, Instance given) {
      Solver named = planner.solver();
      values = Parameters.of(named, planner.parameters);
      mostPlans = planner.tradeOffs;
      solver = mostPlans > 0 ? new TradeOffs(named, given.objective()) : named;
      Instance shop = planner.restrict(given);
      boolean ties = solver instanceof Anneal && !shop.namesObjective();
      instance = ties ? withTies(shop) : shop;
      Solvers.check(solver, instance);
      start = planner.from == null ? null : WarmStart.of(instance, planner.from);
      Budget budget =
          planner.nanos == Budget.UNLIMITED && planner.evaluations == Budget.UNLIMITED
              ? Budget.ofSeconds(2)
              : new Budget(planner.evaluations, planner.nanos);
      int cores = budget.counted() ? 1 : Runtime.getRuntime().availableProcessors();
      search =
          new Search(
              budget,
              planner.seed,
              Objects.requireNonNullElse(planner.threads, cores),
              start == null ? null : start.schedule());
      if (ties) {
        Stages.breakTiesUnasked(search);
      }
    }

    private static Instance withTies(Instance shop) {
      Objective objective = shop.objective();
      for (Measure tie : List.of(Measure.MOVES, Measure.MAKESPAN, Measure.BUSY)) {
        if (!objective.uses(tie) && (tie != Measure.MOVES || shop.hasEarlierPlan())) {
          objective = objective.then(Objective.of(tie));
        }
      }
      return shop.withObjective(objective);
    }

    /** The jobs that begin in the place that the earlier plan gave them. */
    public int kept() {
      return start == null ? 0 : start.kept();
    }

    /** The earlier plan's lines whose job is gone. */
    public int gone() {
      return start == null ? 0 : start.gone();
    }

    /** From any thread: makes {@link #finish} return the best plan so far. */
    public void stop() {
      search.stop();
    }

    /**
     * Searches until the budget is spent. Any later call gives the same plan.
     *
     * @throws NoPlanException if none was found that keeps every hard rule
     */
    public synchronized Plan finish() {
      if (plan == null) {
        Outcome outcome = Outcome.of(solver, instance, values, search);
        plan = new Plan(instance, outcome, search.remarks(), alternatives(outcome));
      }
      return plan;
    }

    private List<Plan> alternatives(Outcome best) {
      List<Schedule> found = solver instanceof TradeOffs all ? all.found() : List.of();
      int count = Math.min(mostPlans, found.size());
      return IntStream.range(1, count)
          .mapToObj(i -> found.get(i * (found.size() - 1) / (count - 1)))
          .map(
              other -> new Plan(instance, best.with(solver, instance, other), List.of(), List.of()))
          .toList();
    }
  }
}

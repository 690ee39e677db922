package dev.tardy.solver;

import dev.tardy.model.Assignment;
import dev.tardy.model.Checker;
import dev.tardy.model.Instance;
import dev.tardy.model.NoPlanException;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A finished run, whose schedule has passed the checker. Costs are in the user's units.
 *
 * @param objective the cost on the first level, which {@code lowerBound} is of too
 * @param provenLevels how many levels, from the first on, are proven optimal
 */
public record Outcome(
    Schedule schedule,
    BigDecimal objective,
    int lateJobs,
    @Nullable BigDecimal lowerBound,
    int provenLevels,
    long evaluations,
    double seconds,
    List<Trace.Point> trace) {

  /**
   * Runs the solver and checks its work.
   *
   * @throws NoPlanException if the solver found none that keeps the hard rules
   * @throws IllegalStateException if the schedule is infeasible otherwise, is not as good as
   *     reported, or took more evaluations than the budget has
   */
  public static Outcome of(Solver solver, Instance instance, Parameters parameters, Search search) {
    Solvers.check(solver, instance);
    Schedule schedule = solver.solve(instance, parameters, search);
    double seconds = search.elapsedNanos() / 1e9;
    if (search.evaluations() > search.budget().evaluations()) {
      throw new IllegalStateException(
          solver.name()
              + " made "
              + search.evaluations()
              + " evaluations, past its budget of "
              + search.budget().evaluations()
              + ": it must ask Search.over before each");
    }
    if (search.best() >= ShopRules.BROKEN && instance.hasRules()) {
      List<Assignment> plan = timetable(solver, instance, schedule);
      List<String> outrun = Restrictions.outrunShifts(instance, plan);
      if (!outrun.isEmpty()) {
        throw new NoPlanException(outrun, false);
      }
      List<String> violations = Checker.check(instance, plan).violations();
      if (!violations.isEmpty()) {
        throw new NoPlanException(violations, search.bound().orElse(0) >= ShopRules.BROKEN);
      }
    }
    Checker.Verdict verdict = check(solver, instance, schedule);
    if (search.best() == Long.MAX_VALUE) {
      throw new IllegalStateException(
          solver.name() + " reported no cost: it must give each to Search.evaluated");
    }
    if (verdict.cost().compareTo(instance.toCost(search.best())) != 0) {
      throw new IllegalStateException(
          solver.name()
              + " reported a cost of "
              + instance.toCost(search.best())
              + " for a schedule that costs "
              + verdict.cost());
    }
    OptionalLong bound = search.bound();
    if (bound.orElse(0) > search.best()) {
      throw new IllegalStateException(
          solver.name() + " claimed a lower bound above its own cost of " + verdict.cost());
    }
    return new Outcome(
        schedule,
        verdict.cost(),
        verdict.lateJobs(),
        bound.isPresent() ? instance.toCost(bound.getAsLong()) : null,
        provenLevels(solver, ShopRules.costs(instance, schedule), search),
        search.evaluations(),
        seconds,
        search.trace());
  }

  public boolean provenOptimal() {
    return provenLevels > 0;
  }

  /** The same run with another of its schedules, which is checked too. Nothing is proven of it. */
  public Outcome with(Solver solver, Instance instance, Schedule other) {
    Checker.Verdict verdict = check(solver, instance, other);
    return new Outcome(
        other, verdict.cost(), verdict.lateJobs(), lowerBound, 0, evaluations, seconds, List.of());
  }

  private static Checker.Verdict check(Solver solver, Instance instance, Schedule schedule) {
    Checker.Verdict verdict = Checker.check(instance, timetable(solver, instance, schedule));
    if (!verdict.feasible()) {
      throw new IllegalStateException(
          solver.name() + " made a wrong schedule: " + verdict.violations().get(0));
    }
    return verdict;
  }

  private static int provenLevels(Solver solver, long[] costs, Search search) {
    for (int level = 0; level < costs.length; level++) {
      long bound = level == 0 ? search.bound().orElse(0) : Stages.bound(search, level);
      if (bound > costs[level]) {
        throw new IllegalStateException(
            solver.name() + " claimed a lower bound above its own cost on level " + (level + 1));
      } else if (bound < costs[level]) {
        return level;
      }
    }
    return costs.length;
  }

  private static List<Assignment> timetable(
      Solver solver, Instance instance, @Nullable Schedule schedule) {
    if (schedule == null) {
      throw new IllegalStateException(solver.name() + " returned no schedule");
    }
    if (schedule.machines() != instance.machines()
        || IntStream.range(0, schedule.machines())
            .flatMap(m -> IntStream.of(schedule.jobs(m)))
            .anyMatch(job -> job < 0 || job >= instance.jobs())) {
      throw new IllegalStateException(
          solver.name()
              + " made a wrong schedule: it needs a list for each of the "
              + instance.machines()
              + " machines, of jobs from 0 to "
              + (instance.jobs() - 1));
    }
    return schedule.timetable(instance);
  }
}

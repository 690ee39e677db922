package dev.tardy.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearArgument;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.model.links.Links;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * OR-Tools CP-SAT. On a {@link CpSatModel} its one thread interleaves the whole portfolio of
 * searches, large neighbourhoods included. On {@link CpSatSteps} it has two workers. A level that
 * it has proven is fixed, and the next has the time that is left, with the solution as its hint.
 */
final class CpSat implements Peer {
  /** With more variables, presolve is cut short to leave time for the search. */
  private static final int LARGE = 10_000;

  interface Model {
    CpModel cp();

    List<LinearArgument> levels();

    Schedule schedule(CpSolver solved);
  }

  @Override
  public boolean knowsLinks() {
    return true;
  }

  @Override
  public String name() {
    return "cp-sat";
  }

  @Override
  public Optional<Schedule> solve(Instance instance, double seconds) {
    Loader.loadNativeLibraries();
    boolean linked = Links.of(instance).exist();
    Model model = linked ? new CpSatSteps(instance) : new CpSatModel(instance);
    CpModel cp = model.cp();
    Optional<Schedule> best = Optional.empty();
    double left = seconds;
    for (LinearArgument level : model.levels()) {
      cp.minimize(level);
      CpSolver solver = new CpSolver();
      solver
          .getParameters()
          .setMaxTimeInSeconds(left)
          .setNumWorkers(linked ? 2 : 1)
          .setInterleaveSearch(!linked);
      if (linked && cp.getBuilder().getVariablesCount() > LARGE) {
        solver
            .getParameters()
            .setCpModelProbingLevel(0)
            .setSymmetryLevel(0)
            .setMaxPresolveIterations(1);
      }
      CpSolverStatus status = solver.solve(cp);
      if (status == CpSolverStatus.MODEL_INVALID || status == CpSolverStatus.INFEASIBLE) {
        throw new IllegalStateException("CP-SAT's model is wrong: " + status + " " + cp.validate());
      }
      if (status != CpSolverStatus.UNKNOWN) {
        best = Optional.of(model.schedule(solver));
      }
      left -= solver.wallTime();
      if (status != CpSolverStatus.OPTIMAL || left <= 0) {
        break;
      }
      cp.addLessOrEqual(level, solver.value(level));
      cp.clearObjective();
      cp.clearHints();
      cp.getBuilder()
          .getSolutionHintBuilder()
          .addAllVars(IntStream.range(0, solver.response().getSolutionCount()).boxed().toList())
          .addAllValues(solver.response().getSolutionList());
    }
    return best;
  }
}

package dev.tardy.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.edd.Edd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * OR-Tools CP-SAT with an optional interval for each job and machine, a circuit on each machine if
 * there are setups, and the due-date schedule as a hint. Its one thread interleaves the whole
 * portfolio of searches, large neighbourhoods included.
 */
final class CpSat implements Peer {
  @Override
  public String name() {
    return "cp-sat";
  }

  @Override
  public Optional<Schedule> solve(Instance instance, double seconds) {
    Loader.loadNativeLibraries();
    Model model = new Model(instance);
    CpSolver solver = new CpSolver();
    solver.getParameters().setMaxTimeInSeconds(seconds).setNumWorkers(1).setInterleaveSearch(true);
    CpSolverStatus status = solver.solve(model.cp);
    if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
      return Optional.empty();
    }
    return Optional.of(
        new Schedule(
            IntStream.range(0, instance.machines())
                .mapToObj(
                    m ->
                        IntStream.range(0, instance.jobs())
                            .filter(
                                j -> instance.allows(m, j) && solver.booleanValue(model.runs[m][j]))
                            .boxed()
                            .sorted(Comparator.comparingLong(j -> solver.value(model.start[j])))
                            .mapToInt(j -> j)
                            .toArray())
                .toArray(int[][]::new)));
  }

  private static final class Model {
    final CpModel cp = new CpModel();
    final IntVar[] start;
    final BoolVar[][] runs;
    private final Instance instance;
    private final IntVar[] late;
    private final IntVar[] end;

    /** Times are counted in their greatest common unit, which keeps the domains small. */
    private final long unit;

    Model(Instance instance) {
      this.instance = instance;
      int jobs = instance.jobs();
      Schedule rule = Edd.schedule(instance);
      long common = 0;
      long last = 0;
      for (int m = 0; m < instance.machines(); m++) {
        common = gcd(common, instance.ready(m));
        for (int j = 0; j < jobs; j++) {
          common = gcd(gcd(common, Math.max(0, instance.time(m, j))), instance.release(j));
          for (int i = Instance.NONE; instance.hasSetups() && i < jobs; i++) {
            common = gcd(common, instance.setup(m, i, j));
          }
        }
        last = Math.max(last, Arrays.stream(ends(rule, m)).max().orElse(0));
      }
      unit = common;
      long horizon = 2 * last / unit;
      start = new IntVar[jobs];
      end = new IntVar[jobs];
      late = new IntVar[jobs];
      runs = new BoolVar[instance.machines()][jobs];
      LinearExprBuilder cost = LinearExpr.newBuilder();
      for (int j = 0; j < jobs; j++) {
        addJob(j, horizon);
        cost.addTerm(late[j], instance.weight(j));
      }
      for (int m = 0; m < instance.machines(); m++) {
        addMachine(m, rule);
      }
      cp.minimize(cost);
    }

    private void addJob(int j, long horizon) {
      start[j] = cp.newIntVar(instance.release(j) / unit, horizon, "");
      end[j] = cp.newIntVar(0, horizon, "");
      late[j] = cp.newIntVar(0, Math.max(0, horizon * unit - instance.due(j)), "");
      LinearExprBuilder finish = LinearExpr.newBuilder().add(start[j]);
      for (int m : instance.machinesFor(j)) {
        runs[m][j] = cp.newBoolVar("");
        finish.addTerm(runs[m][j], instance.time(m, j) / unit);
      }
      cp.addExactlyOne(
          Arrays.stream(instance.machinesFor(j)).mapToObj(m -> runs[m][j]).toArray(BoolVar[]::new));
      cp.addEquality(end[j], finish);
      cp.addGreaterOrEqual(late[j], LinearExpr.affine(end[j], unit, -instance.due(j)));
    }

    private void addMachine(int m, Schedule rule) {
      int[] allowed =
          IntStream.range(0, instance.jobs()).filter(j -> instance.allows(m, j)).toArray();
      int[] hinted = rule.jobs(m);
      List<IntervalVar> intervals = new ArrayList<>();
      for (int j : allowed) {
        intervals.add(
            cp.newOptionalFixedSizeIntervalVar(
                start[j], instance.time(m, j) / unit, runs[m][j], ""));
        cp.addGreaterOrEqual(start[j], instance.ready(m) / unit).onlyEnforceIf(runs[m][j]);
        cp.addHint(runs[m][j], Arrays.stream(hinted).anyMatch(job -> job == j));
      }
      cp.addNoOverlap(intervals);
      long[] ends = ends(rule, m);
      for (int k = 0; k < hinted.length; k++) {
        int j = hinted[k];
        cp.addHint(start[j], (ends[k] - instance.time(m, j)) / unit);
        cp.addHint(end[j], ends[k] / unit);
        cp.addHint(late[j], Math.max(0, ends[k] - instance.due(j)));
      }
      if (instance.hasSetups()) {
        addCircuit(m, allowed, hinted);
      }
    }

    /** Node 0 is the machine's start and end, and node j + 1 is job j. */
    private void addCircuit(int m, int[] allowed, int[] hinted) {
      Map<Integer, Integer> next = new HashMap<>();
      for (int k = 0; k <= hinted.length; k++) {
        next.put(
            k == 0 ? Instance.NONE : hinted[k - 1], k == hinted.length ? Instance.NONE : hinted[k]);
      }
      int[] nodes = IntStream.concat(IntStream.of(Instance.NONE), Arrays.stream(allowed)).toArray();
      CircuitConstraint circuit = cp.addCircuit();
      for (int i : nodes) {
        for (int j : nodes) {
          if (i == j && i != Instance.NONE) {
            circuit.addArc(j + 1, j + 1, runs[m][j].not());
            continue;
          }
          BoolVar arc = cp.newBoolVar("");
          circuit.addArc(i + 1, j + 1, arc);
          cp.addHint(arc, Objects.equals(next.get(i), j));
          if (j != Instance.NONE) {
            long setup = instance.setup(m, i, j) / unit;
            cp.addGreaterOrEqual(
                    start[j],
                    i == Instance.NONE
                        ? LinearExpr.constant(instance.ready(m) / unit + setup)
                        : LinearExpr.affine(end[i], 1, setup))
                .onlyEnforceIf(arc);
          }
        }
      }
    }

    private long[] ends(Schedule schedule, int m) {
      int[] jobs = schedule.jobs(m);
      long[] ends = new long[jobs.length];
      for (int k = 0; k < jobs.length; k++) {
        ends[k] =
            instance.end(
                m,
                k == 0 ? Instance.NONE : jobs[k - 1],
                k == 0 ? instance.ready(m) : ends[k - 1],
                jobs[k]);
      }
      return ends;
    }

    private static long gcd(long a, long b) {
      return b == 0 ? a : gcd(b, a % b);
    }
  }
}

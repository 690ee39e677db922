package dev.tardy.bench;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Schedule;
import dev.tardy.solver.edd.Edd;
import dev.tardy.solver.simple.OpenTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An optional interval for each job and machine, a circuit on each machine if there are setups, and
 * the due-date schedule as a hint. Each machine's load bounds the makespan. Where that is all that
 * counts and nothing waits for a release or a ready time, the loads are the whole model, and jobs
 * have no times.
 *
 * <p>Under shifts a job's times are on its machine's clock of open time, so intervals keep their
 * size. Closed time comes back in its tardiness, as a step for each closing that it ends after.
 */
final class CpSatModel implements CpSat.Model {
  private final CpModel cp = new CpModel();
  private final List<LinearArgument> levels = new ArrayList<>();
  private final IntVar[] start;
  private final BoolVar[][] runs;

  /** [machine][previous job + 1][next job + 1], where there are setups. */
  private final BoolVar[][][] arcs;

  private final boolean tardiness;
  private final boolean timed;
  private final IntVar makespan;
  private final Instance instance;
  private final OpenTime open;
  private final IntVar[] late;
  private final IntVar[] end;

  /** Times are counted in their greatest common unit, which keeps the domains small. */
  private final long unit;

  CpSatModel(Instance instance) {
    this.instance = instance;
    open = new OpenTime(instance);
    int jobs = instance.jobs();
    tardiness = instance.objective().uses(Measure.TARDINESS);
    timed =
        tardiness
            || instance.hasReleases()
            || IntStream.range(0, instance.machines()).anyMatch(m -> instance.ready(m) > 0);
    boolean spanCounts = instance.objective().uses(Measure.MAKESPAN);
    Schedule rule = Edd.schedule(instance);
    long common = 0;
    long last = 0;
    for (int m = 0; m < instance.machines(); m++) {
      common = gcd(common, instance.ready(m));
      for (int j = 0; j < jobs; j++) {
        common = gcd(gcd(common, Math.max(0, instance.time(m, j))), earliestStart(m, j));
        for (int i = Instance.NONE; instance.hasSetups() && i < jobs; i++) {
          common = gcd(common, instance.setup(m, i, j));
        }
      }
      last = Math.max(last, Arrays.stream(ends(rule, m)).max().orElse(0));
    }
    unit = common;
    long horizon = (tardiness ? 2 : 1) * last / unit;
    makespan = cp.newIntVar(0, horizon, "");
    cp.addHint(makespan, last / unit);
    arcs = new BoolVar[instance.machines()][][];
    start = new IntVar[jobs];
    end = new IntVar[jobs];
    late = new IntVar[jobs];
    runs = new BoolVar[instance.machines()][jobs];
    for (int j = 0; j < jobs; j++) {
      addJob(j, horizon, rule);
      if (spanCounts && timed) {
        cp.addGreaterOrEqual(makespan, end[j]);
      }
    }
    for (int m = 0; m < instance.machines(); m++) {
      addMachine(m, rule);
      if (spanCounts) {
        addLoad(m);
      }
    }
    if (tardiness) {
      levels.add(
          LinearExpr.weightedSum(
              late, IntStream.range(0, jobs).mapToLong(instance::weight).toArray()));
    }
    if (spanCounts) {
      levels.add(makespan);
    }
  }

  @Override
  public CpModel cp() {
    return cp;
  }

  @Override
  public List<LinearArgument> levels() {
    return levels;
  }

  @Override
  public Schedule schedule(CpSolver solved) {
    return new Schedule(
        IntStream.range(0, instance.machines())
            .mapToObj(m -> jobs(solved, m).toArray())
            .toArray(int[][]::new));
  }

  private IntStream jobs(CpSolver solved, int m) {
    if (instance.hasSetups()) {
      return IntStream.iterate(
          next(solved, m, Instance.NONE), j -> j != Instance.NONE, j -> next(solved, m, j));
    }
    return IntStream.range(0, instance.jobs())
        .filter(j -> instance.allows(m, j) && solved.booleanValue(runs[m][j]))
        .boxed()
        .sorted(
            Comparator.comparingLong(
                j -> timed ? solved.value(start[j]) + solved.value(end[j]) : j))
        .mapToInt(j -> j);
  }

  private int next(CpSolver solved, int m, int job) {
    BoolVar[] from = arcs[m][job + 1];
    return IntStream.range(0, from.length)
            .filter(node -> from[node] != null && solved.booleanValue(from[node]))
            .findFirst()
            .orElseThrow()
        - 1;
  }

  private void addLoad(int m) {

    LinearExprBuilder load = LinearExpr.newBuilder();
    for (int j = 0; j < instance.jobs(); j++) {
      if (instance.allows(m, j)) {
        load.addTerm(runs[m][j], instance.time(m, j) / unit);
      }
      for (int i = Instance.NONE; instance.hasSetups() && i < instance.jobs(); i++) {
        if (arcs[m][i + 1][j + 1] != null) {
          load.addTerm(arcs[m][i + 1][j + 1], instance.setup(m, i, j) / unit);
        }
      }
    }
    cp.addLessOrEqual(load, makespan);
  }

  private void addJob(int j, long horizon, Schedule rule) {
    int[] machines = instance.machinesFor(j);
    for (int m : machines) {
      runs[m][j] = cp.newBoolVar("");
    }
    cp.addExactlyOne(Arrays.stream(machines).mapToObj(m -> runs[m][j]).toArray(BoolVar[]::new));
    if (timed) {
      start[j] =
          cp.newIntVar(
              Arrays.stream(machines).mapToLong(m -> earliestStart(m, j)).min().orElseThrow()
                  / unit,
              horizon,
              "");
      end[j] = cp.newIntVar(0, horizon, "");
      LinearExprBuilder finish = LinearExpr.newBuilder().add(start[j]);
      for (int m : machines) {
        finish.addTerm(runs[m][j], instance.time(m, j) / unit);
      }
      cp.addEquality(end[j], finish);
    }
    if (tardiness && instance.hasRules()) {
      addClosings(j, horizon, rule);
    } else if (tardiness) {
      late[j] = cp.newIntVar(0, Math.max(0, horizon * unit - instance.due(j)), "");
      cp.addGreaterOrEqual(late[j], LinearExpr.affine(end[j], unit, -instance.due(j)));
    }
  }

  /** The k-th step is taken if the job ends past its machine's k-th closing after its due date. */
  private void addClosings(int j, long horizon, Schedule rule) {
    int[] machines = instance.machinesFor(j);
    long last =
        Arrays.stream(machines).mapToLong(m -> open.time(m, horizon * unit)).max().orElseThrow();
    late[j] = cp.newIntVar(0, Math.max(0, last - instance.due(j)), "");
    List<BoolVar> steps = new ArrayList<>();
    int hintedSteps = 0;
    for (int m : machines) {
      int place = Arrays.stream(rule.jobs(m)).boxed().toList().indexOf(j);
      long hintedEnd = place < 0 ? 0 : ends(rule, m)[place] / unit;
      long due = open.clock(m, instance.due(j));
      LinearExprBuilder lateness = LinearExpr.newBuilder().addTerm(end[j], unit).add(-due);
      long closed = 0;
      int k = 0;
      for (long e = due / unit + 1; e <= horizon; e++) {
        long step = open.time(m, e * unit) - instance.due(j) - (e * unit - due) - closed;
        if (step > 0) {
          if (k == steps.size()) {
            steps.add(cp.newBoolVar(""));
          }
          BoolVar past = steps.get(k++);
          cp.addLessThan(end[j], e).onlyEnforceIf(new Literal[] {runs[m][j], past.not()});
          lateness.addTerm(past, step);
          closed += step;
          hintedSteps += hintedEnd >= e ? 1 : 0;
        }
      }
      cp.addGreaterOrEqual(late[j], lateness).onlyEnforceIf(runs[m][j]);
    }
    for (int k = 0; k < steps.size(); k++) {
      cp.addHint(steps.get(k), k < hintedSteps);
      if (k > 0) {
        cp.addImplication(steps.get(k), steps.get(k - 1));
      }
    }
  }

  /** On the machine's clock. */
  private long earliestStart(int m, int j) {
    return open.clock(m, Math.max(instance.release(j), Restrictions.of(instance).fixedStart(j)));
  }

  private void addMachine(int m, Schedule rule) {
    int[] allowed =
        IntStream.range(0, instance.jobs()).filter(j -> instance.allows(m, j)).toArray();
    int[] hinted = rule.jobs(m);
    for (int j : allowed) {
      cp.addHint(runs[m][j], Arrays.stream(hinted).anyMatch(job -> job == j));
    }
    if (timed) {
      addIntervals(m, allowed, rule);
    }
    if (instance.hasSetups()) {
      addCircuit(m, allowed, hinted);
    }
  }

  private void addIntervals(int m, int[] allowed, Schedule rule) {
    List<IntervalVar> intervals = new ArrayList<>();
    for (int j : allowed) {
      intervals.add(
          cp.newOptionalFixedSizeIntervalVar(start[j], instance.time(m, j) / unit, runs[m][j], ""));
      cp.addGreaterOrEqual(start[j], instance.ready(m) / unit).onlyEnforceIf(runs[m][j]);
      if (instance.hasRules()) {
        long earliest = earliestStart(m, j) / unit;
        boolean pinned = Restrictions.of(instance).fixedStart(j) != Restrictions.FREE;
        cp.addLinearConstraint(start[j], earliest, pinned ? earliest : Integer.MAX_VALUE)
            .onlyEnforceIf(runs[m][j]);
      }
    }
    cp.addNoOverlap(intervals);
    int[] hinted = rule.jobs(m);
    long[] ends = ends(rule, m);
    for (int k = 0; k < hinted.length; k++) {
      int j = hinted[k];
      cp.addHint(start[j], (ends[k] - instance.time(m, j)) / unit);
      cp.addHint(end[j], ends[k] / unit);
      if (tardiness) {
        cp.addHint(late[j], Math.max(0, open.time(m, ends[k]) - instance.due(j)));
      }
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
    arcs[m] = new BoolVar[instance.jobs() + 1][instance.jobs() + 1];
    CircuitConstraint circuit = cp.addCircuit();
    for (int i : nodes) {
      for (int j : nodes) {
        if (i == j && i != Instance.NONE) {
          circuit.addArc(j + 1, j + 1, runs[m][j].not());
          continue;
        }
        BoolVar arc = cp.newBoolVar("");
        arcs[m][i + 1][j + 1] = arc;
        circuit.addArc(i + 1, j + 1, arc);
        cp.addHint(arc, Objects.equals(next.get(i), j));
        if (timed && j != Instance.NONE) {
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
    // Only an empty machine may leave its start out of the circuit.
    Arrays.stream(allowed).forEach(j -> cp.addImplication(runs[m][j], arcs[m][0][0].not()));
  }

  /** On the machine's clock. */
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
    return Arrays.stream(ends).map(end -> open.clock(m, end)).toArray();
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}

package dev.tardy.bench;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.model.links.Dispatch;
import dev.tardy.model.links.Links;
import dev.tardy.solver.edd.Edd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The usual model of a flexible job shop, with transfers and tools. A step has a master interval,
 * and an optional one in each of its machines' no-overlap. A tool is a no-overlap or a cumulative.
 * Each group of machines has a redundant cumulative, and each machine's load bounds the makespan.
 * The due-date schedule is a complete hint.
 */
final class CpSatSteps implements CpSat.Model {
  private final CpModel cp = new CpModel();
  private final Instance instance;
  private final Links links;
  private final Dispatch hint;
  private final IntVar[] start;
  private final IntVar[] end;
  private final IntervalVar[] master;
  private final Literal[][] runs;
  private final LinearArgument cost;

  CpSatSteps(Instance instance) {
    this.instance = instance;
    links = Links.of(instance);
    boolean tardiness = Prices.of(instance).isJust(Measure.TARDINESS);
    if (!Set.of(Rule.STEPS, Rule.TOOLS).containsAll(instance.rules())
        || instance.hasSetups()
        || !(tardiness || Prices.of(instance).isJust(Measure.MAKESPAN))) {
      throw new IllegalArgumentException(instance.name() + " has more than this model states");
    }
    int jobs = instance.jobs();
    Schedule rule = Edd.schedule(instance);
    int[] machineOf = new int[jobs];
    IntStream.range(0, instance.machines())
        .forEach(m -> Arrays.stream(rule.jobs(m)).forEach(j -> machineOf[j] = m));
    hint = new Dispatch(instance);
    hint.schedule(rule.inOrderOfStart(instance), machineOf);
    long last = Arrays.stream(hint.end).max().orElseThrow();
    long horizon = (tardiness ? 2 : 1) * last;
    start = new IntVar[jobs];
    end = new IntVar[jobs];
    master = new IntervalVar[jobs];
    runs = new Literal[instance.machines()][jobs];
    for (int j : links.inOrder()) {
      addStep(j, horizon);
      Arrays.stream(links.before(j)).forEach(earlier -> addLink(earlier, j));
    }
    IntStream.range(0, instance.machines()).forEach(this::addMachine);
    IntStream.range(0, links.tools().size()).forEach(this::addTool);
    addGroups();
    cost = tardiness ? tardiness(horizon) : makespan(last);
  }

  @Override
  public CpModel cp() {
    return cp;
  }

  @Override
  public List<LinearArgument> levels() {
    return List.of(cost);
  }

  /** With the solver's own starts, so that the checker judges the model. */
  @Override
  public Schedule schedule(CpSolver solved) {
    long[] starts = Arrays.stream(start).mapToLong(solved::value).toArray();
    return new Schedule(
            IntStream.range(0, instance.machines())
                .mapToObj(
                    m ->
                        allowed(m)
                            .filter(j -> solved.booleanValue(runs[m][j]))
                            .boxed()
                            .sorted(Comparator.comparingLong(j -> starts[j] + solved.value(end[j])))
                            .mapToInt(j -> j)
                            .toArray())
                .toArray(int[][]::new))
        .startingAt(starts);
  }

  private void addStep(int j, long horizon) {
    int[] machines = instance.machinesFor(j);
    long[] times = Arrays.stream(machines).mapToLong(m -> instance.time(m, j)).toArray();
    boolean alike = Arrays.stream(times).distinct().count() == 1;
    start[j] =
        hinted(Domain.fromFlatIntervals(new long[] {instance.release(j), horizon}), hint.start[j]);
    end[j] = hinted(new Domain(0, horizon), hint.end[j]);
    IntVar size = hinted(Domain.fromValues(times), hint.end[j] - hint.start[j]);
    master[j] = cp.newIntervalVar(start[j], size, end[j], "");
    for (int m : machines) {
      runs[m][j] = hinted(hint.machineOf[j] == m);
      if (!alike) {
        cp.addEquality(size, instance.time(m, j)).onlyEnforceIf(runs[m][j]);
      }
      if (instance.ready(m) > instance.release(j)) {
        cp.addGreaterOrEqual(start[j], instance.ready(m)).onlyEnforceIf(runs[m][j]);
      }
    }
    cp.addExactlyOne(Arrays.stream(machines).mapToObj(m -> runs[m][j]).toList());
  }

  /** Two steps that do not travel are in each factory both, or neither. */
  private void addLink(int earlier, int j) {
    cp.addGreaterOrEqual(start[j], end[earlier]);
    if (links.transfer() == 0) {
      return;
    }
    BoolVar travels = hinted(links.transfer(hint.machineOf[earlier], hint.machineOf[j]) > 0);
    cp.addGreaterOrEqual(start[j], LinearExpr.affine(end[earlier], 1, links.transfer()))
        .onlyEnforceIf(travels);
    for (int from : instance.machinesFor(earlier)) {
      List<Literal> clause = new ArrayList<>(List.of(runs[from][earlier].not(), travels));
      for (int to : instance.machinesFor(j)) {
        if (links.transfer(from, to) == 0) {
          clause.add(runs[to][j]);
        }
      }
      cp.addBoolOr(clause);
    }
  }

  private void addMachine(int m) {
    cp.addNoOverlap(
        allowed(m)
            .mapToObj(
                j ->
                    cp.newOptionalFixedSizeIntervalVar(
                        start[j], instance.time(m, j), runs[m][j], ""))
            .toList());
  }

  private void addTool(int tool) {
    Map<IntervalVar, Integer> needs = new LinkedHashMap<>();
    for (int j = 0; j < master.length; j++) {
      int place = Arrays.binarySearch(links.toolsOf(j), tool);
      if (place >= 0) {
        needs.put(master[j], links.needsOf(j)[place]);
      }
    }
    if (links.stock(tool) == 1) {
      cp.addNoOverlap(needs.keySet());
    } else {
      CumulativeConstraint stock = cp.addCumulative(links.stock(tool));
      needs.forEach(stock::addDemand);
    }
  }

  /** A group is the machines that are joined by steps which may choose among them. */
  private void addGroups() {
    List<BitSet> groups = new ArrayList<>();
    for (int j = 0; j < master.length; j++) {
      BitSet joined = new BitSet();
      Arrays.stream(instance.machinesFor(j)).forEach(joined::set);
      groups.stream().filter(joined::intersects).toList().forEach(joined::or);
      groups.removeIf(joined::intersects);
      groups.add(joined);
    }
    for (BitSet group : groups) {
      if (group.cardinality() > 1) {
        CumulativeConstraint room = cp.addCumulative(group.cardinality());
        IntStream.range(0, master.length)
            .filter(j -> group.get(hint.machineOf[j]))
            .forEach(j -> room.addDemand(master[j], 1));
      }
    }
  }

  private LinearArgument makespan(long last) {
    IntVar makespan = hinted(new Domain(0, last), last);
    IntStream.range(0, end.length)
        .filter(j -> links.following(j).length == 0)
        .forEach(j -> cp.addGreaterOrEqual(makespan, end[j]));
    for (int m = 0; m < instance.machines(); m++) {
      LinearExprBuilder load = LinearExpr.newBuilder();
      for (int j : allowed(m).toArray()) {
        load.addTerm(runs[m][j], instance.time(m, j));
      }
      cp.addLessOrEqual(load, makespan);
    }
    return makespan;
  }

  private LinearArgument tardiness(long horizon) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    for (int j = 0; j < end.length; j++) {
      long due = instance.due(j);
      if (instance.weight(j) > 0 && due < horizon) {
        IntVar late = hinted(new Domain(0, horizon - due), Math.max(0, hint.end[j] - due));
        cp.addMaxEquality(
            late, List.of(LinearExpr.constant(0), LinearExpr.affine(end[j], 1, -due)));
        sum.addTerm(late, instance.weight(j));
      }
    }
    return sum;
  }

  private IntStream allowed(int m) {
    return IntStream.range(0, instance.jobs()).filter(j -> instance.allows(m, j));
  }

  private IntVar hinted(Domain domain, long value) {
    IntVar variable = cp.newIntVarFromDomain(domain, "");
    cp.addHint(variable, value);
    return variable;
  }

  private BoolVar hinted(boolean value) {
    BoolVar variable = cp.newBoolVar("");
    cp.addHint(variable, value);
    return variable;
  }
}

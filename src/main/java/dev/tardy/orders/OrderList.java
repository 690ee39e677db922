package dev.tardy.orders;

import dev.tardy.files.Faults;
import dev.tardy.files.InputFile;
import dev.tardy.files.Limits;
import dev.tardy.files.Lookup;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Machine;
import dev.tardy.model.Names;
import dev.tardy.model.Objective;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.orders.MachineSpeeds.Speed;
import dev.tardy.routings.LinkSettings;
import dev.tardy.routings.RoutingTable;
import dev.tardy.setups.Setups;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.shifts.WorkingHours;
import dev.tardy.tables.Content;
import dev.tardy.tables.DetailColumns;
import dev.tardy.tables.MachineNames;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.Table;
import dev.tardy.tables.TableMargins;
import dev.tardy.tables.WorkedExample;
import dev.tardy.values.Values;
import dev.tardy.words.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes an instance of a planner's tables. Each part first claims its columns, then the columns
 * that are left are examined, and only then is any cell read.
 */
public final class OrderList {
  /**
   * A job's rows are doubtful as alternatives if one machine is this many times slower than
   * another.
   */
  private static final int UNLIKE = 5;

  private final OrderTable list;
  private final Table table;
  private final @Nullable MachineTable machineTable;
  private final @Nullable Objective objective;
  private final Faults faults;
  private final Setups setups;
  private final WorkingHours hours;
  private final DateColumn dues;
  private final DateColumn releases;
  private final FixedWork fixed;
  private final Priorities priorities;
  private final int family;
  private final Layout layout;
  private final MachineSpeeds speeds;
  private final ProcessingTimes times;
  private final Routing routing;

  private final List<JobRows> jobs;
  private final DetailColumns details;
  private final List<String> withZeroTime = new ArrayList<>();
  private final List<String> withUnlikeTimes = new ArrayList<>();
  private final List<String> sumsOfFirstJob = new ArrayList<>();

  private OrderList(OrderBook book, ReadSettings options, Faults faults, Notes notes) {
    this.faults = faults;
    machineTable = book.machines();
    hours = book.hours();
    objective = book.objective();
    table = book.jobs();
    TableMargins.mergeSecondHeader(table);
    RoutingTable routings =
        book.routings() == null ? null : RoutingTable.join(table, book.routings(), faults, notes);
    list = new OrderTable(table, book.ignoredColumns(), options, notes);
    routing = new Routing(list, book.stock());
    OrderStates states = OrderStates.skip(list);
    if (routings != null) {
      routings.refuseOrdersWithout();
      faults.throwIfAny();
    }
    setups = new Setups(book.setups());
    dues = DateColumn.ofDueDates(list);
    releases = DateColumn.ofReleases(list);
    fixed = new FixedWork(list, states);
    priorities = new Priorities(list);
    family = list.familyColumn(setups.names());
    layout = Layouts.of(list, machineTable);
    fixed.findMachines(layout);
    fixed.refuseForWholeOrders(states);
    speeds = new MachineSpeeds(list, layout, machineTable);
    times = new ProcessingTimes(list, layout, speeds.rates());
    fixed.timesAreLeft(times.areRemaining());
    TimeDoubts.ask(list, layout, times);
    routing.findColumns(layout, family);
    jobs = JobRows.of(list, layout, times.quantityColumn(), routing);
    Limits.check(
        table.sheet().place(),
        (long) jobs.size() * layout.machines().size(),
        InstanceBuilder.MAX_CELLS,
        "processing times (jobs x machines)");
    list.takeSettings(times.unit());
    Unit ofSetups = setups.unit();
    if (ofSetups != null && !list.scale.hasUnit() && !list.scale.hasStart()) {
      list.scale.offer(null, ofSetups);
      list.warn(
          "it names no unit, so its numbers were read in "
              + ofSetups
              + ", as the setups are. --unit settles it.");
    }
    List<String> ignored = table.ignored();
    details = new DetailColumns(table, list.identifying());
    new UnusedColumns(list, layout, times, priorities.column() >= 0).examine();
    if (!list.uses().isEmpty()) {
      notes.tell("columns: " + String.join(", ", list.uses()));
    }
    if (!ignored.isEmpty()) {
      // All of them, so that no machine is dropped unseen. The plan's workbook still shows them.
      notes.tell(
          "columns ignored in planning: "
              + String.join(", ", ignored.stream().map(Names::quote).toList()));
    }
  }

  public static Instance read(
      String name,
      List<Sheet> sheets,
      ReadSettings options,
      Function<String, InputFile> files,
      Notes notes) {
    Faults faults = new Faults();
    return new OrderList(
            OrderBook.of(sheets, options, files, faults, notes), options, faults, notes)
        .build(name);
  }

  private Instance build(String name) {
    Function<Table, Values> notation =
        of -> list.options.notation(list.scale, of.sheet().separator());
    List<Machine> machines =
        machineTable == null
            ? layout.machines()
            : layout.machines().stream().map(machineTable::housed).toList();
    List<MachineTable.Entry> entries =
        machineTable == null
            ? Collections.nCopies(machines.size(), MachineTable.Entry.NONE)
            : machineTable.read(machines, layout.isComplete(), notation, list.notes);
    if (machines.stream().distinct().count() < machines.size()) {
      faults.throwIfAny(); // which names the column, unless the table of machines made the twins
    }
    InstanceBuilder builder = Instance.builder(name);
    for (int m = 0; m < machines.size(); m++) {
      Machine machine = machines.get(m);
      BigDecimal ready = entries.get(m).ready();
      placing(() -> builder.machine(machine.factory(), machine.name(), ready));
    }
    List<@Nullable Speed> speedOfMachine = speeds.read(entries);
    MachineNames names = new MachineNames(machines);
    jobs.forEach(job -> addJob(job, speedOfMachine, names, builder));
    if (faults.count() == 0 && !jobs.isEmpty()) {
      placing(() -> routing.addTo(builder, jobs, faults));
      LinkSettings.addTo(builder, table, list.options, list.values, list.notes);
      setups.addTo(
          builder,
          machines,
          entries.stream().map(MachineTable.Entry::mounted).toList(),
          layout.isComplete(),
          notation,
          faults,
          list.notes);
    }
    fixed.addRunningJobs(builder);
    if (machineTable != null) {
      machineTable.addRates(builder, machines, notation, list);
    }
    if (objective != null) {
      builder.objective(objective);
    }
    TableMargins.setting(table, Term.WAIT_SETTING)
        .ifPresent(cell -> builder.setupsWait(Content.isTick(cell)));
    hours.addTo(builder, table.sheet().file(), machines, layout.isComplete(), list.scale);
    list.scale.finish(table.sheet().file(), faults, list.notes).ifPresent(builder::timeline);
    Instance instance = placing(builder::build);
    tell(instance);
    return instance;
  }

  private void addJob(
      JobRows job,
      List<@Nullable Speed> speedOfMachine,
      MachineNames names,
      InstanceBuilder builder) {
    int faultsBefore = faults.count();
    BigDecimal due =
        routing.rowsFor(job, list.due).agreed(table, list.due, dues::cell, dues::parse);
    BigDecimal release = job.agreed(table, releases.column(), releases::cell, releases::parse);
    BigDecimal weight =
        routing
            .rowsFor(job, priorities.column())
            .agreed(table, priorities.column(), priorities::cell, priorities::parse);
    String named =
        job.agreed(table, family, row -> row.cell(family), cell -> Lookup.key(cell.text())) == null
            ? job.name()
            : job.rows().stream()
                .map(row -> row.text(family))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElseThrow();
    List<@Nullable BigDecimal> ofMachine = fixed.withRemaining(job, times(job, speedOfMachine));
    if (faults.count() == faultsBefore && ofMachine.stream().anyMatch(Objects::nonNull)) {
      noteOddTimes(
          job,
          ofMachine.stream()
              .filter(Objects::nonNull)
              .mapToDouble(BigDecimal::doubleValue)
              .summaryStatistics());
      placing(
          () ->
              builder.job(
                  job.name(),
                  due,
                  Objects.requireNonNullElse(
                      weight, routing.isLast(job) ? BigDecimal.ONE : BigDecimal.ZERO),
                  Objects.requireNonNullElse(release, BigDecimal.ZERO),
                  setups.names().ofJob(named),
                  ofMachine));
      details.addTo(builder, job.name(), job.rows());
      fixed.addTo(builder, job, setups.names().ofJob(named), ofMachine, names, layout);
    }
  }

  /** A job's time on each machine; null where it is barred or a cell has a fault. */
  private List<@Nullable BigDecimal> times(JobRows job, List<@Nullable Speed> speedOfMachine) {
    int faultsBefore = faults.count();
    int machines = layout.machines().size();
    List<@Nullable BigDecimal> ofMachine = new ArrayList<>(Collections.nCopies(machines, null));
    boolean first = sumsOfFirstJob.isEmpty();
    sumsOfFirstJob.addAll(Collections.nCopies(first ? machines : 0, ""));
    Map<Integer, Row> seen = new HashMap<>();
    for (Row row : job.rows()) {
      for (Layout.Choice choice : routing.ofStage(job, layout.choices(row))) {
        int m = choice.machine();
        Row earlier = job.rows().size() > 1 ? seen.putIfAbsent(m, row) : null;
        if (earlier != null) {
          table.fault(
              row,
              layout.machineColumn(),
              "this job and machine "
                  + Names.quote(layout.machines().get(m))
                  + " appear twice, first in row "
                  + earlier.number()
                  + ". Remove one.");
          continue;
        }
        ProcessingTimes.Worked worked = times.of(choice, speedOfMachine.get(m));
        ofMachine.set(m, worked == null ? null : worked.time());
        if (first && worked != null) {
          sumsOfFirstJob.set(m, worked.sum());
        }
      }
    }
    Row top = job.rows().get(0);
    if (faults.count() == faultsBefore
        && ofMachine.stream().allMatch(Objects::isNull)
        && !layout.hasFault(top)) {
      table.fault(
          top,
          layout.timeColumns().isEmpty() ? -1 : layout.timeColumns().get(0),
          "job "
              + Names.quote(job.name())
              + " can run on no machine. Give it a time on at least one.");
    }
    return ofMachine;
  }

  private void noteOddTimes(JobRows job, DoubleSummaryStatistics own) {
    if (own.getMin() == 0 && own.getMax() > 0) {
      withZeroTime.add(job.name());
    } else if (job.rows().size() > 1 && own.getMax() > UNLIKE * own.getMin()) {
      withUnlikeTimes.add(job.name());
    }
  }

  private void tell(Instance instance) {
    list.values.guesses().forEach(list::warn);
    priorities.tell();
    fixed.tell(instance);
    dues.tell(
        IntStream.range(0, instance.jobs())
            .filter(j -> !instance.hasDue(j) && routing.isLast(jobs.get(j)))
            .count());
    if (!withZeroTime.isEmpty() && list.options.word("zero").isEmpty()) {
      list.warn(
          "these jobs have a time of 0 on some machine, and so take no time there: "
              + Names.list(withZeroTime)
              + ". To bar a machine, empty its cell or add --zero barred.");
    }
    if (2 * withUnlikeTimes.size() > jobs.size()) {
      list.warn(
          "a job's rows are machines to choose from, and it runs on one of them. They are not steps, though their times differ widely for "
              + Names.list(withUnlikeTimes)
              + ".");
    }
    if (instance.timeline().isPresent() && !list.isOwnLayout() && outlastTheDueDates(instance)) {
      list.warn(
          "most jobs take longer than the time until the last due date. Check the unit of the times: 1:30 is an hour and a half.");
    }
    list.notes.examples().accept(WorkedExample.of(instance, sumsOfFirstJob, list.scale));
  }

  private static boolean outlastTheDueDates(Instance instance) {
    long last =
        IntStream.range(0, instance.jobs())
            .filter(instance::hasDue)
            .mapToLong(instance::due)
            .max()
            .orElse(0);
    IntPredicate outlasts =
        j -> Arrays.stream(instance.machinesFor(j)).allMatch(m -> instance.time(m, j) > last);
    return last > 0
        && 2 * IntStream.range(0, instance.jobs()).filter(outlasts).count() > instance.jobs();
  }

  /** A step that fails only at a limit of the whole instance. */
  private <T> T placing(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw faults.endingWith(table.sheet().place(), e.getMessage() + fixed.advice());
    }
  }
}

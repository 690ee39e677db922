package dev.tardy.orders;

import static java.util.stream.Collectors.joining;

import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Names;
import dev.tardy.model.Restrictions;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Answer;
import dev.tardy.tables.Content;
import dev.tardy.tables.Heading;
import dev.tardy.tables.MachineNames;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import dev.tardy.words.Vocabulary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an order list's deadlines, pins and jobs that may not pause. */
final class FixedWork {
  private final OrderTable list;
  private final Table table;
  private final DateColumn deadlines;
  private final DateColumn starts;
  private final int lock;
  private final DateColumn plannedStarts;
  private final int unbroken;
  private final int splittable;
  private final boolean blankMayPause;
  private final RunningJobs running;
  private int fixedMachine = -1;
  private int plannedMachine = -1;
  private boolean timesAreLeft;
  private final List<String> atMidnight = new ArrayList<>();

  /** Claims the columns of times and ticks, before they can be taken for machines. */
  FixedWork(OrderTable list, OrderStates states) {
    this.list = list;
    table = list.table;
    deadlines = new DateColumn(list, Role.DEADLINE, deadline());
    starts =
        new DateColumn(list, Role.FIXED_START, list.first(Role.FIXED_START, this::isFixedStart));
    lock = list.first(Role.PIN, c -> isLock(table, c));
    plannedStarts =
        new DateColumn(
            list, Role.START, lock < 0 ? -1 : list.claimKnown(Role.START, list::holdsMoments));
    unbroken = list.first(Role.UNBROKEN, c -> isFlag(Role.UNBROKEN, c));
    splittable = list.first(Role.SPLITTABLE, c -> isFlag(Role.SPLITTABLE, c));
    blankMayPause =
        table.cells(splittable).allMatch(Cell::isEmpty)
            || table.cells(splittable).anyMatch(cell -> !cell.isEmpty() && !Content.isTick(cell));
    running = new RunningJobs(list, states);
  }

  /** Whether a column of machines is read here: it says 'fixed', or binds only the locked jobs. */
  static boolean fixesMachines(Table table, int column) {
    return isFirm(table.heading(column))
        || table.isChosen(Role.PIN)
        || IntStream.range(0, table.width())
            .anyMatch(c -> !table.isExcluded(c) && isLock(table, c));
  }

  /** Claims the columns of machines that the layout has left. */
  void findMachines(Layout layout) {
    MachineNames names = new MachineNames(layout.machines());
    IntPredicate namesMachines =
        c ->
            table.content(c) != Content.MARKS
                && table.sample(c).stream().anyMatch(cell -> !names.all(cell.text()).isEmpty());
    fixedMachine =
        list.first(
            Role.FIXED_MACHINE,
            c -> {
              Heading heading = table.heading(c);
              return !heading.hasUnknownWords()
                  && ((heading.fits(Role.ASSIGNED)
                          && isFirm(heading)
                          && table.content(c) != Content.MARKS)
                      || (heading.fits(Role.PIN, Role.FIXED_MACHINE) && namesMachines.test(c)));
            });
    plannedMachine = layout.machineColumn();
    if (plannedMachine < 0 && (lock >= 0 || running.hasAny())) {
      plannedMachine =
          list.first(
              Role.MACHINE,
              c ->
                  table.heading(c).fits(Role.MACHINE, Role.ASSIGNED, Role.MOUNTED)
                      && namesMachines.test(c)
                      && (lock >= 0 || running.aloneFill(c)));
    }
    if (lock >= 0
        && Math.max(starts.column(), plannedStarts.column()) < 0
        && Math.max(fixedMachine, plannedMachine) < 0
        && table.cells(lock).anyMatch(Content::isTick)) {
      table.ask(
          lock,
          "it locks jobs, but no column gives the start or the machine that they keep. Add one, or choose:",
          new Answer("--column start=NAME", "that column has their starts"),
          table.ignore(lock, "plan without it"));
    }
  }

  /** A pin or a running job is one step, which a row for the whole order does not name. */
  void refuseForWholeOrders(OrderStates states) {
    List<Answer> answers = new ArrayList<>();
    IntStream.of(starts.column(), lock, fixedMachine)
        .filter(c -> c >= 0 && list.isForAllSteps(c))
        .filter(
            c ->
                table
                    .cells(c)
                    .anyMatch(cell -> c == lock ? Content.isTick(cell) : !cell.isNothing()))
        .forEach(c -> answers.add(table.ignore(c, "plan without these pins")));
    if (list.isForAllSteps(states.column())) {
      table.rows().stream()
          .map(states::running)
          .filter(state -> !state.isEmpty())
          .distinct()
          .limit(Table.MAX_ANSWERS)
          .forEach(state -> answers.add(Answer.of("plan-status", state, "plan all their steps")));
    }
    if (!answers.isEmpty()) {
      throw table.fault(
          Answer.ask(
              "some orders are pinned or running, but their rows do not say at which step. Give each step a row, or add:",
              answers));
    }
  }

  /** Says whether the list's times are for what is left of each order. */
  void timesAreLeft(boolean left) {
    timesAreLeft = left;
  }

  /** The times with what is left of a running job, where a column gives that. */
  List<@Nullable BigDecimal> withRemaining(JobRows job, List<@Nullable BigDecimal> times) {
    return running.withRemaining(job, times);
  }

  /** For a job that the builder has, with these times on the machines of these names. */
  void addTo(
      InstanceBuilder builder,
      JobRows job,
      String family,
      List<@Nullable BigDecimal> times,
      MachineNames names,
      Layout layout) {
    BigDecimal deadline = job.agreed(table, deadlines.column(), deadlines::cell, deadlines::parse);
    if (deadline != null) {
      builder.deadline(job.name(), deadline);
    }
    if (!marked(job, unbroken).isEmpty()
        || (splittable >= 0
            && marked(job, splittable).isEmpty()
            && !(blankMayPause
                && job.rows().stream().allMatch(row -> row.cell(splittable).isEmpty())))) {
      builder.unbroken(job.name());
    }
    List<Row> locked = marked(job, lock);
    List<Row> holding = locked.isEmpty() ? running.rowsOf(job) : locked;
    Integer named =
        job.agreed(
            table,
            fixedMachine,
            row -> machineCell(row, fixedMachine),
            cell -> machine(cell, names, times));
    Integer machine = named != null ? named : plannedMachine(holding, times, names, layout);
    BigDecimal fixed = start(job, starts);
    BigDecimal start = fixed != null || locked.isEmpty() ? fixed : start(job, plannedStarts);
    int[] allowed = IntStream.range(0, times.size()).filter(m -> times.get(m) != null).toArray();
    if (machine != null && (named != null || !locked.isEmpty())) {
      builder.fixedMachine(job.name(), machine);
    }
    if (!running.rowsOf(job).isEmpty() || (timesAreLeft && fixed != null && fixed.signum() < 0)) {
      running.add(
          job, family, machine != null ? machine : allowed.length == 1 ? allowed[0] : -1, start);
    } else if (start != null && start.signum() < 0 && fixed == null) {
      table.fault(
          locked.get(0),
          plannedStarts.column(),
          Answer.ask(
              "the job is locked at a start that has passed. Move it, give the job the status 'Running', or choose:",
              List.of(
                  table.ignore(plannedStarts.column(), "locked jobs keep only their machines"),
                  table.ignore(lock, "no job is locked"))));
    } else if (start != null) {
      builder.fixedStart(job.name(), start);
    } else if (machine == null
        && !locked.isEmpty()
        && allowed.length > 1
        && Math.max(
                starts.column(),
                Math.max(plannedStarts.column(), Math.max(fixedMachine, plannedMachine)))
            >= 0) {
      table.fault(
          locked.get(0),
          lock,
          "the job is locked, but has no start and no one machine to keep. Give it one, or remove the tick.");
    }
  }

  /** Call it once the builder has its setups. */
  void addRunningJobs(InstanceBuilder builder) {
    running.addTo(builder, timesAreLeft);
  }

  /** What settles it if a running job's start contradicts the rest. Or nothing. */
  String advice() {
    return running.advice();
  }

  void tell(Instance instance) {
    Restrictions rules = Restrictions.of(instance);
    Map<String, IntPredicate> kinds = new LinkedHashMap<>();
    kinds.put("running", j -> running.includes(instance.jobName(j)) || rules.isRunning(j));
    kinds.put(
        "with a fixed start",
        j -> rules.fixedStart(j) >= 0 && !running.includes(instance.jobName(j)));
    kinds.put(
        "with a fixed machine",
        j ->
            rules.fixedMachine(j) != Instance.NONE
                && !rules.isRunning(j)
                && !running.includes(instance.jobName(j)));
    kinds.put("with a hard deadline", j -> rules.deadline(j) != Restrictions.FREE);
    kinds.put("that may not pause", rules::isUnbroken);
    String counts =
        kinds.entrySet().stream()
            .map(
                kind ->
                    IntStream.range(0, instance.jobs()).filter(kind.getValue()).count()
                        + " "
                        + kind.getKey())
            .filter(count -> !count.startsWith("0"))
            .collect(joining(", "));
    if (!counts.isEmpty()) {
      list.notes.tell("jobs: " + counts);
    }
    if (lock >= 0) {
      list.notes.tell(
          "only the jobs that are ticked in "
              + Names.quote(table.label(lock))
              + " keep their planned start and machine");
    }
    list.notes.warn(
        table.sheet().place()
            + ": these jobs' fixed starts have no time of day, so they start at 00:00",
        atMidnight);
  }

  /** 'Deadline' alone is the due date, and 'Hard deadline' alone is both. */
  private int deadline() {
    if (list.due >= 0 && table.rank(Role.DEADLINE, list.due) == 0) {
      return list.due;
    }
    return list.first(
        Role.DEADLINE, c -> list.isExact(Role.DEADLINE, c) && table.content(c) != Content.MARKS);
  }

  /** 'Must start by' and 'Assigned start' are not, and are asked about. */
  private boolean isFixedStart(int c) {
    Heading heading = table.heading(c);
    return heading.fits(Role.PIN, Role.FIXED_START)
        && (heading.says(Role.FIXED_START) || (heading.says(Role.START) && isFirm(heading)))
        && !heading.hasUnknownWords()
        && Stream.of(Role.CLOCK, Role.AFTER, Role.RELEASE, Role.WEEK, Term.NOT)
            .noneMatch(heading::says)
        && (list.holdsMoments(c) || table.content(c) == Content.EMPTY);
  }

  /** 'Firm' is none, for an ERP system's firm orders may still move. */
  private static boolean isLock(Table table, int c) {
    Heading heading = table.heading(c);
    return (heading.fits(Role.PIN)
            || (Term.FIXED.is(heading.name())
                && !Term.OPEN.is(heading.name())
                && hasPlannedStarts(table)))
        && !heading.hasUnknownWords()
        && Stream.of(Role.START, Role.FIXED_START, Role.DUE, Role.QUANTITY, Role.ITEM)
            .noneMatch(heading::says)
        && table.content(c) != Content.EMPTY
        && table.cells(c).allMatch(Content::isMark);
  }

  static boolean hasPlannedStarts(Table table) {
    return IntStream.range(0, table.width())
        .anyMatch(c -> table.heading(c).fits(Role.START) && !table.isExcluded(c));
  }

  private static boolean isFirm(Heading heading) {
    return Vocabulary.words(heading.name()).stream().anyMatch(word -> Term.FIXED.rank(word) == 0);
  }

  private boolean isFlag(Role role, int c) {
    return table.heading(c).fits(role) && !table.heading(c).hasUnknownWords();
  }

  private List<Row> marked(JobRows job, int column) {
    if (column < 0) {
      return List.of();
    }
    job.rows().stream()
        .filter(row -> !Content.isMark(row.cell(column)))
        .forEach(
            row -> table.fault(row, column, row.cell(column) + " is no tick. Write yes or no."));
    return job.rows().stream().filter(row -> Content.isTick(row.cell(column))).toList();
  }

  private @Nullable BigDecimal start(JobRows job, DateColumn column) {
    return job.agreed(
        table,
        column.column(),
        column::cell,
        cell -> {
          BigDecimal start = column.parse(cell);
          if (column.lacksTimeOfDay(cell) && start.signum() < 0) {
            throw new InputException(
                cell
                    + " has no time of day, and its day has begun. Add the time, or empty the cell.");
          } else if (column.lacksTimeOfDay(cell)) {
            atMidnight.add(job.name());
          }
          return start;
        });
  }

  /** The one machine that these rows name, if there is one. */
  private @Nullable Integer plannedMachine(
      List<Row> rows, List<@Nullable BigDecimal> times, MachineNames names, Layout layout) {
    List<Integer> machines = new ArrayList<>();
    for (Row row : rows) {
      Cell cell = machineCell(row, plannedMachine);
      if (layout instanceof CellLayout cells) {
        machines.addAll(cells.firstChoices(row));
      } else if (!cell.isEmpty()) {
        Stream.ofNullable(table.read(row, plannedMachine, own -> machine(own, names, times)))
            .forEach(machines::add);
      }
    }
    return machines.size() == 1 && times.get(machines.get(0)) != null ? machines.get(0) : null;
  }

  private static Cell machineCell(Row row, int column) {
    Cell cell = row.cell(column);
    return (cell.isNothing() && !Content.isTick(cell))
            || (!cell.text().contains("/") && Term.ANY.is(cell.text()))
        ? Cell.EMPTY
        : cell;
  }

  private static int machine(Cell cell, MachineNames names, List<@Nullable BigDecimal> times) {
    int machine =
        names
            .find("", cell.text())
            .orElseThrow(() -> new InputException(names.unknown("", cell.text())));
    if (times.get(machine) == null) {
      throw new InputException(
          "the job has no time on " + cell + ". Give it one, or name another machine.");
    }
    return machine;
  }
}

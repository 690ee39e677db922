package dev.tardy.orders;

import static java.util.stream.Collectors.joining;

import dev.tardy.files.Lookup;
import dev.tardy.model.InputException;
import dev.tardy.model.Machine;
import dev.tardy.model.Names;
import dev.tardy.sheets.Cell;
import dev.tardy.tables.Answer;
import dev.tardy.tables.Content;
import dev.tardy.tables.Heading;
import dev.tardy.tables.Table;
import dev.tardy.tables.TimeBasis;
import dev.tardy.values.Dates;
import dev.tardy.values.DayNumbers;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Holds the rule that a column is used, or is harmless, or is asked about. */
final class UnusedColumns {

  private final OrderTable list;
  private final Table table;
  private final Layout layout;
  private final ProcessingTimes times;
  private final boolean weighted;
  private final Lookup<Machine> machines = new Lookup<>();
  private final List<Integer> mayNameMachines = new ArrayList<>();
  private final List<String> otherDates = new ArrayList<>();
  private final List<String> unknownNumbers = new ArrayList<>();

  UnusedColumns(OrderTable list, Layout layout, ProcessingTimes times, boolean weighted) {
    this.list = list;
    this.layout = layout;
    this.times = times;
    this.weighted = weighted;
    table = list.table;
    layout
        .machines()
        .forEach(
            machine ->
                Stream.of(machine.name(), machine.toString())
                    .forEach(name -> machines.put(name, machine)));
  }

  /** Call it once the start is known. */
  void examine() {
    UnplannedRules rules = new UnplannedRules(list, layout);
    for (int c : table.free().toArray()) {
      // Whatever its heading says, a date that is still to come is no record of the past.
      if (table.content(c) == Content.DATES
          && table.heading(c).fits(Role.ASIDE)
          && isEverAhead(c)) {
        otherDates.add(table.label(c));
      } else if (table.content(c) != Content.EMPTY
          && !table.heading(c).fits(Role.ASIDE, Role.MONEY)
          && !rules.askAbout(c)) {
        switch (table.content(c)) {
          case DATES -> dates(c);
          case DURATIONS, NUMBERS -> numbers(c);
          default -> words(c);
        }
      }
    }
    rules.warnOfRemarks();
    if (!mayNameMachines.isEmpty()) {
      askAboutMachines();
    }
    if (!otherDates.isEmpty()) {
      list.warn(
          "these dates do not bind the plan: "
              + Names.list(otherDates)
              + ". If one should, name it with --column release=NAME, fixed-start=NAME, deadline=NAME or due=NAME.");
    }
    list.notes.warn(
        table.sheet().place()
            + ": numbers under unknown headings are ignored in planning. If one is a setup or a priority, name it with --column",
        unknownNumbers);
  }

  /**
   * A date that has passed binds nothing. An ERP system's own start and end are its plan, and no
   * rule.
   */
  private void dates(int c) {
    Heading heading = table.heading(c);
    boolean everyRow = table.cells(c).noneMatch(Cell::isEmptyOrDash);
    if (!isEverAhead(c)
        || table.rows().stream().allMatch(row -> row.cell(c).equals(row.cell(list.due)))) {
      return;
    } else if (heading.fits(Role.DUE, Role.END, Role.WEEK)
        || (heading.fits(Role.START) && (everyRow || heading.says(Term.NEUTRAL)))) {
      otherDates.add(table.label(c));
    } else {
      table.ask(
          c,
          "it holds dates such as " + table.examples(c) + ", and is not used.",
          table.use(Role.RELEASE, c, "a job cannot start sooner"),
          table.use(Role.FIXED_START, c, "a job starts exactly then"),
          table.use(Role.DUE, c, "they are the due dates"),
          table.ignore(c, "they bind nothing"));
    }
  }

  private boolean isEverAhead(int c) {
    if (!list.scale.hasStart()) {
      return false;
    }
    Dates dates = new Dates(list.options.dayFirst(), list.scale::firstDay);
    Stream.concat(table.cells(list.due), table.cells(c)).forEach(cell -> dates.see(cell.text()));
    try {
      return table
          .cells(c)
          .map(
              cell -> Cell.isWhole(cell.text()) ? DayNumbers.parse(cell) : dates.parse(cell.text()))
          .anyMatch(date -> date != null && list.scale.isAhead(date.moment()));
    } catch (InputException unclear) {
      return true;
    }
  }

  private void numbers(int c) {
    Heading heading = table.heading(c);
    boolean timeOfDay =
        list.holdsClockTimes(c)
            && (heading.fits(Role.START, Role.END, Role.DUE)
                || (c > 0 && table.content(c - 1) == Content.DATES && c - 1 != list.due));
    if (timeOfDay
        || table
            .cells(c)
            .allMatch(cell -> cell.isNothing() || cell.text().matches("0+([.,:]0+)*"))) {
      return;
    } else if (isTime(c) && !followsFromTheTimes(c)) {
      List<Answer> answers =
          new ArrayList<>(List.of(table.use(Role.SETUP, c, "it is added to each job's time")));
      if (!(layout instanceof ColumnLayout wide && wide.holdsTimes())) {
        answers.add(
            new Answer(
                table.use(Role.TIME, c, "").option()
                    + layout.timeColumns().stream()
                        .map(t -> " " + table.ignore(t, "").option())
                        .collect(joining()),
                "it is the job's time"));
      }
      if (heading.measure().kind() != TimeBasis.Kind.ORDER && layout.timeColumns().size() == 1) {
        answers.set(
            0,
            new Answer(
                table.use(Role.TIME, c, "").option()
                    + " "
                    + table.use(Role.SETUP, layout.timeColumns().get(0), "").option(),
                "it gives the work, and the other time is the setup"));
      }
      answers.add(table.ignore(c, "it takes no machine time"));
      table.ask(
          c,
          "it holds times such as " + table.examples(c) + ", and is not used.",
          answers.toArray(Answer[]::new));
    } else if (heading.fits(Role.RELEASE)
        && (table.content(list.due) != Content.DATES || list.isExact(Role.RELEASE, c))) {
      table.ask(
          c,
          "it may hold the earliest starts.",
          table.use(Role.RELEASE, c, "it does"),
          table.ignore(c, "it does not"));
    } else if (heading.fits(Role.WEIGHT) && !weighted) {
      askAboutPriorities(c);
    } else if (hasNoMachines()
        && (heading.roles().isEmpty() || heading.fits(Role.MACHINE))
        && c > 0) {
      mayNameMachines.add(c);
    } else if (heading.fits(Role.START, Role.END)) {
      otherDates.add(table.label(c));
    } else if (heading.says(Role.TOOL)
        && !heading.fits(Role.TOOL)
        && heading.text().matches("(?s).*\\d.*")) {
      table.ask(
          c,
          "this heading seems to give the size of a crew or the stock of a tool, which Tardy takes only from --setup-crew, and from --tools or a sheet 'Tools'.",
          table.ignore(c, "plan without it"));
    } else if (heading.hasUnknownWords()
        && !heading.fits(
            Role.REMARK, Role.QUANTITY, Role.ITEM, Role.JOB, Role.LINE, Role.STEP, Role.TOOL)) {
      unknownNumbers.add(table.label(c));
    }
  }

  private boolean isTime(int c) {
    Heading heading = table.heading(c);
    return heading.fits(Role.TIME, Role.PIECE_TIME, Role.RATE, Role.SETUP, Role.TEARDOWN)
        || (!heading.fits(Role.QUANTITY, Role.DUE, Role.START, Role.END, Role.RELEASE)
            && (heading.unit() != null
                || (table.content(c) == Content.DURATIONS
                    && !heading.fits(Role.REMARK, Role.ITEM, Role.JOB))));
  }

  /** Whether the order's time is, roughly, what this time for a piece or this rate gives. */
  private boolean isBehindTheTime(int c) {
    List<Integer> quantities =
        table.candidates(Role.QUANTITY, q -> table.content(q) == Content.NUMBERS);
    if (quantities.isEmpty() || layout.timeColumns().isEmpty()) {
      return true;
    }
    TimeBasis measure = table.heading(c).measure();
    return table.rows().stream()
        .allMatch(
            row -> {
              double each = list.roughly(row, c);
              double count = list.roughly(row, quantities.get(0));
              double work =
                  (measure.kind() == TimeBasis.Kind.RATE
                          ? count / each
                          : count * each / measure.per())
                      * (measure.unit() == null
                          ? Double.NaN
                          : measure.unit().seconds().doubleValue());
              // Several cavities divide the work.
              return times.roughSeconds(row, layout.timeColumns().get(0))
                  >= work / (table.peek(Role.CAVITIES) < 0 ? 1.1 : 200);
            });
  }

  /** As a total does, the rate behind a whole order's time, or the same time in another unit. */
  private boolean followsFromTheTimes(int c) {
    Heading heading = table.heading(c);
    if (layout instanceof ColumnLayout wide && wide.holdsTimes()) {
      return list.stages.exist() && heading.says(Term.TOTAL);
    } else if (heading.fits(Role.TIME)
        && layout.timeColumns().stream()
            .anyMatch(used -> table.heading(used).says(Term.REMAINING))) {
      return true;
    } else if (heading.says(Term.TOTAL)
        && (times.quantityColumn() >= 0 || !times.extras().isEmpty())) {
      return true;
    } else if (heading.measure().kind() != TimeBasis.Kind.ORDER && times.quantityColumn() < 0) {
      return isBehindTheTime(c);
    }
    return Stream.concat(layout.timeColumns().stream(), times.extras().stream())
        .anyMatch(
            used ->
                DoubleStream.of(1, 60, 1 / 60.0)
                    .anyMatch(
                        factor ->
                            table.rows().stream()
                                .allMatch(
                                    row ->
                                        Math.abs(
                                                list.roughly(row, c)
                                                    - factor * list.roughly(row, used))
                                            <= 0.02 * list.roughly(row, c))));
  }

  private void words(int c) {
    Heading heading = table.heading(c);
    List<String> cells = table.sample(c).stream().map(Cell::text).toList();
    List<String> distinct = table.cells(c).map(Cell::text).distinct().limit(1000).toList();
    boolean describes = heading.fits(Role.ITEM, Role.FAMILY, Role.STEP, Role.JOB, Role.TOOL);
    if (!describes
        && namesOtherMachines(c)
        && mostly(
            cells,
            cell ->
                !machines.all(cell).isEmpty()
                    || heading.fits(Role.MACHINE, Role.ASSIGNED, Role.ALTERNATIVE))) {
      Role role = layout.machineColumn() < 0 ? Role.ASSIGNED : Role.ALTERNATIVE;
      table.ask(
          c,
          "it names machines, such as " + table.examples(c) + ", and is not used.",
          table.use(
              role,
              c,
              role == Role.ASSIGNED ? "the job must run there" : "the job may run there too"),
          table.ignore(c, "it binds nothing"));
    } else if (!describes
        && distinct.stream().anyMatch(cell -> Term.CLOSED.is(cell) || Term.HELD.is(cell))
        && !heading.says(Role.ITEM)
        && !table.isChosen(Role.STATUS)) {
      table.ask(
          c,
          "it holds states, such as "
              + Names.list(
                  distinct.stream()
                      .filter(cell -> Term.CLOSED.is(cell) || Term.HELD.is(cell))
                      .toList())
              + ", and is not used.",
          table.use(Role.STATUS, c, "orders that are done, cancelled or held are skipped"),
          table.ignore(c, "all orders are planned"));
    } else if (distinct.size() > 1
        && distinct.stream().anyMatch(cell -> Role.SETUP.rank(cell) == 0)
        && !heading.fits(Role.STATUS)) {
      table.ask(
          c,
          "some rows are setups, which would be planned as jobs of their own. Move their times into a column 'setup'.",
          table.ignore(c, "they are jobs"));
    } else if (heading.fits(Role.UNIT)
        && layout.timeColumns().contains(c - 1)
        && !times.namesUnit(c - 1)
        && !mostly(cells, Term.AMOUNT::is)) {
      table.ask(
          c,
          "it may be the unit of the times, and holds "
              + table.examples(c)
              + ". Write units such as h, min/pc or pcs/h.",
          table.ignore(c, "it is not"));
    } else if (!weighted
        && !describes
        && (heading.fits(Role.WEIGHT)
            || (mostly(cells, cell -> Priorities.level(cell) > 0)
                && cells.stream().anyMatch(cell -> Priorities.level(cell) > 2)))) {
      if (heading.fits(Role.REMARK)) {
        list.warn(
            Names.quote(table.label(c))
                + " holds "
                + table.examples(c)
                + ", and is not taken for the priorities.");
      } else {
        askAboutPriorities(c);
      }
    } else if (hasNoMachines()
        && table.content(c) == Content.WORDS
        && (heading.roles().isEmpty()
            || mostly(cells, cell -> Term.MACHINE_KIND.isIn(cell) || Term.PROCESS.isIn(cell)))) {
      mayNameMachines.add(c);
    } else if (table.content(c) == Content.MARKS
        && heading.roles().isEmpty()
        && distinct.size() > 1) {
      list.warn(
          "the ticks in "
              + Names.quote(table.label(c))
              + " are ignored in planning. If they mark a rush or an order that is done, head the column 'Rush' or 'Done'.");
    } else if (heading.fits(Role.STATUS) && heading.hasUnknownWords() && distinct.size() > 1) {
      list.warn(
          Names.quote(table.label(c))
              + " is ignored in planning. If it is the orders' state, add "
              + table.use(Role.STATUS, c, "").option()
              + ".");
    } else if (heading.fits(Role.RELEASE, Role.DATE, Role.CLOCK)
        && !cells.stream().allMatch(Term.YES::is)) {
      list.warn(
          Names.quote(table.label(c))
              + " holds "
              + table.examples(c)
              + ", which are no dates, so it is ignored in planning.");
    }
  }

  /** A second column that only describes the row's own machine does not. */
  private boolean namesOtherMachines(int c) {
    int own = layout.machineColumn();
    return own < 0
        ? !hasNoMachines()
        : !table.determines(own, c)
            || table.heading(c).fits(Role.ALTERNATIVE)
            || table.rows().stream()
                .anyMatch(
                    row ->
                        !machines.all(row.text(c)).isEmpty()
                            && !Lookup.key(row.text(c)).equals(Lookup.key(row.text(own))));
  }

  private boolean hasNoMachines() {
    return layout instanceof ColumnLayout wide
        && wide.columns().isEmpty()
        && list.options.machines() == null
        && layout.machines().size() == 1;
  }

  private void askAboutMachines() {
    List<Answer> answers = new ArrayList<>();
    mayNameMachines.stream()
        .limit(Table.MAX_ANSWERS)
        .forEach(c -> answers.add(table.use(Role.MACHINE, c, "it holds " + table.examples(c))));
    answers.add(Answer.of("machines", "1", "there is one machine; or give how many are alike"));
    table.ask(
        mayNameMachines.get(0),
        "no column is known to name the machines.",
        answers.toArray(Answer[]::new));
  }

  private void askAboutPriorities(int c) {
    table.ask(
        c,
        "it may hold priorities, such as " + table.examples(c) + ".",
        table.use(Role.WEIGHT, c, "it does"),
        table.ignore(c, "it does not"));
  }

  private static boolean mostly(List<String> cells, Predicate<String> test) {
    return 2 * cells.stream().filter(test).count() >= cells.size();
  }
}

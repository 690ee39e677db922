package dev.tardy.shifts;

import dev.tardy.files.Faults;
import dev.tardy.files.Limits;
import dev.tardy.files.Notes;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.shifts.HoursSheets.Kind;
import dev.tardy.tables.Answer;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.RowWidths;
import dev.tardy.tables.Table;
import dev.tardy.values.Values;
import dev.tardy.words.Term;
import dev.tardy.words.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One table of working time. A row with a date is downtime, and any other comes back each week. */
final class HoursTable {
  private static final int MAX_ROWS = 100_000;

  private final Table table;
  private final Kind kind;
  private final int machine;
  private final int factory;
  private final HoursColumns columns;
  private final boolean ofOption;

  HoursTable(Table table, Kind kind, int machine, int factory, boolean ofOption) {
    Limits.check(table.sheet().place(), table.rows().size(), MAX_ROWS, "rows of working time");
    this.table = table;
    this.kind = kind;
    this.machine = machine;
    this.factory = factory;
    this.ofOption = ofOption;
    columns = new HoursColumns(table, kind);
  }

  /** Faults are noted. */
  void read(
      MachineHours hours,
      boolean complete,
      Values values,
      ReadSettings options,
      Faults faults,
      Notes notes) {
    boolean replaced = !ofOption && !options.all("hours").isEmpty();
    if (kind == Kind.MACHINES && !columns.giveHours()) {
      IntStream.of(
              columns.day,
              columns.daysAWeek,
              columns.from,
              columns.to,
              columns.breaks,
              columns.breakFrom)
          .filter(c -> c >= 0 && !replaced && !table.sample(c).isEmpty())
          .forEach(
              c ->
                  table.ask(
                      c,
                      "this does not say from when to when the machines work. Add a column 'Shifts', with cells like Mon-Fri 06:00-14:00.",
                      table.ignore(c, "plan without it")));
      return;
    } else if (!columns.giveHours()
        && columns.firstDate < 0
        && (kind != Kind.DOWNTIME || columns.day < 0)) {
      if (!(replaced && kind == Kind.SHIFTS)
          && (!table.rows().isEmpty() || !HoursSheets.isHeader(table.header()))) {
        ask(
            "this may hold working time, in a form that Tardy cannot read. Give it the columns 'day', 'from' and 'to' for shifts, or 'from' and 'to' for downtime.",
            List.of(),
            faults);
      }
      return;
    }
    MachineScope scope =
        new MachineScope(
            table, machine, factory, hours.machines, complete && kind != Kind.MACHINES);
    if (kind != Kind.MACHINES) {
      RowWidths.check(table);
      for (int c : table.free().filter(columns::mayMatter).toArray()) {
        table.ask(
            c,
            "Tardy cannot tell what this means for the working time. It holds "
                + table.examples(c)
                + ". A break needs its hours, like 12:00-12:30.",
            table.ignore(c, "each row counts as it stands"));
      }
    }
    WeeklyRows weekly = new WeeklyRows(columns, kind, values, options);
    DatedRows dated = new DatedRows(columns, values);
    boolean unclear = false;
    for (Row row : table.rows()) {
      boolean pause =
          kind == Kind.BREAKS
              || (kind == Kind.SHIFTS && row.filled().anyMatch(HoursTable::namesABreak));
      if (isDated(row)) {
        if (kind == Kind.SHIFTS && !pause && !saysClosed(row)) {
          unclear = true;
          continue;
        }
        List<Integer> machines = scope.of(row);
        table.read(row, dated.column(), cell -> hours.close(machines, dated.read(row)));
      } else if (pause || kind == Kind.DOWNTIME || !replaced) {
        List<Integer> ofRow = scope.of(row);
        weekly
            .read(row, pause)
            .forEach(
                (c, found) -> {
                  List<Integer> machines = scope.of(c, ofRow);
                  if (pause || kind == Kind.DOWNTIME) {
                    table.read(row, c, cell -> hours.takeOut(machines, found, pause));
                  } else if (kind != Kind.MACHINES || !row.cell(c).isEmptyOrDash()) {
                    table.read(
                        row,
                        c,
                        cell ->
                            hours.open(
                                machines,
                                found,
                                ofOption,
                                scope.isGeneral(row) && machines.equals(ofRow)));
                  }
                });
      } else {
        hours.replaced = true;
      }
    }
    if (unclear) {
      ask(
          "its dates may be days of work or of downtime. Shifts come back each week, so give them days such as Mon-Fri. Put downtime on a sheet 'Downtime', or give it with --downtime.",
          List.of(),
          faults);
    } else if (weekly.lacksDays || weekly.lacksStart) {
      askForTheWeek(weekly, faults);
    }
    if (kind != Kind.MACHINES && !table.rows().isEmpty()) {
      notes.tell("working time from " + table.sheet().place() + table.ignoring());
      notes.warn(
          table.sheet().place() + ": no job names these, so their working time is left out",
          scope.unknown);
    }
  }

  private boolean isDated(Row row) {
    return columns.firstDate < 0
        ? kind == Kind.DOWNTIME
            && columns.day < 0
            && columns.ofDays.isEmpty()
            && columns.spans.isEmpty()
        : row.cell(columns.firstDate).isEmptyOrDash()
            ? kind == Kind.DOWNTIME && row.cell(columns.day).isEmpty()
            : !Weekdays.areNamedIn(row.text(columns.firstDate))
                && !ClockTimes.isTime(row.text(columns.firstDate));
  }

  /** Whether a row with a date, among shifts, is a holiday or the like. */
  private boolean saysClosed(Row row) {
    return Term.DOWNTIME.isIn(table.sheet().name())
        || row.filled()
            .anyMatch(cell -> Term.DOWNTIME.isIn(cell.text()) || Term.OFF.is(cell.text()))
        || IntStream.range(0, table.width())
            .anyMatch(c -> table.heading(c).says(Term.DOWNTIME) && !WeeklyRows.isOff(row.cell(c)))
        || row.text(columns.length).equals("0");
  }

  /** As 'Lunch break' and 'Break 2' do, and 'no break' does not. */
  private static boolean namesABreak(Cell cell) {
    var phrases = Vocabulary.phrases(Vocabulary.words(cell.text()));
    return !phrases.isEmpty()
        && phrases.stream().allMatch(phrase -> phrase.containsKey(Term.BREAK));
  }

  private void askForTheWeek(WeeklyRows weekly, Faults faults) {
    String start = weekly.lacksStart ? "--day-start 06:00 " : "";
    String from = weekly.lacksStart ? " from 06:00, or the time that you give" : "";
    List<Answer> answers =
        weekly.lacksDays
            ? List.of(
                new Answer(start + "--work-days Mon-Fri", "on weekdays" + from),
                new Answer(start + "--work-days Mon-Sun", "every day" + from))
            : List.of(new Answer(start.strip(), from.strip()));
    String lacking =
        !weekly.lacksStart
            ? "on which days"
            : weekly.lacksDays ? "on which days, nor when they begin" : "when they begin";
    String question = "this gives working hours, but not " + lacking + ".";
    if (kind == Kind.MACHINES && columns.length >= 0) {
      List<Answer> more = new ArrayList<>(answers);
      more.add(table.ignore(columns.length, "machines are always open"));
      table.ask(columns.length, question, more.toArray(Answer[]::new));
    } else {
      ask(question, answers, faults);
    }
  }

  private void ask(String question, List<Answer> answers, Faults faults) {
    List<Answer> more = new ArrayList<>(answers);
    if (!ofOption && kind != Kind.MACHINES) {
      more.add(Answer.of("ignore-sheets", table.sheet().name(), "plan without it"));
    }
    faults.add(table.sheet().place(), Answer.ask(question, more));
  }
}

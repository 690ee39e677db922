package dev.tardy.orders;

import static java.util.stream.Collectors.toSet;

import dev.tardy.files.Lookup;
import dev.tardy.model.Machine;
import dev.tardy.routings.ToolCells;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Answer;
import dev.tardy.tables.Content;
import dev.tardy.tables.Heading;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import dev.tardy.words.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds, in unused columns and in remarks, rules of the shop that a plan would break. */
final class UnplannedRules {
  private final OrderTable list;
  private final Table table;
  private final Layout layout;

  UnplannedRules(OrderTable list, Layout layout) {
    this.list = list;
    this.layout = layout;
    table = list.table;
  }

  void warnOfRemarks() {
    list.notes.warn(
        table.sheet().place()
            + ": these remarks are about machines or working time, and the plan does not heed them",
        list.remarks.stream()
            .flatMap(Row::filled)
            .map(Cell::text)
            .filter(this::mayStateARule)
            .toList());
  }

  /** Whether the column holds such a rule. */
  boolean askAbout(int c) {
    Heading heading = table.heading(c);
    boolean idle =
        table.sample(c).stream().allMatch(cell -> Content.isMark(cell) && !Content.isTick(cell))
            || (table.content(c) == Content.MARKS && table.cells(c).noneMatch(Content::isTick));
    if (!idle && heading.fits(Role.SHIFT)) {
      table.ask(
          c,
          "Tardy does not plan a job into a shift of its own, and this column holds "
              + table.examples(c)
              + ".",
          table.ignore(c, "plan without it"));
    } else if (!idle && heading.fits(Role.AFTER)) {
      askAboutOthers(c, "it may name jobs that wait for each other, and holds ");
    } else if (!idle && heading.fits(Role.TOOL) && isShared(list, layout, c)) {
      table.ask(
          c,
          "it may name tools that jobs share, and holds " + table.examples(c) + ".",
          table.ignore(c, "plan without it"),
          table.use(Role.TOOL, c, "each is the name of a tool, which one job holds at a time"));
    } else if (!idle && mayPin(c)) {
      askAboutPin(c);
    } else if (!idle && heading.fits(Role.UNBROKEN, Role.SPLITTABLE)) {
      table.ask(
          c,
          "it may say which jobs can pause while their machine is closed.",
          table.use(Role.UNBROKEN, c, "those with a tick cannot"),
          table.use(Role.SPLITTABLE, c, "those with a tick can"),
          table.ignore(c, "it does not"));
    } else if (heading.fits(Role.DUE, Role.DEADLINE)
        && (heading.says(Term.HARD) || heading.says(Role.DEADLINE))
        && table.rows().stream()
            .anyMatch(
                row -> !row.cell(c).isEmptyOrDash() && !row.cell(c).equals(row.cell(list.due)))) {
      table.ask(
          c,
          "it may hold hard deadlines, beside the due dates.",
          table.use(Role.DEADLINE, c, "no job may end later"),
          table.ignore(c, "plan without it"),
          new Answer(
              table.use(Role.DUE, c, "").option() + " " + table.ignore(list.due, "").option(),
              "it is the due date"));
    } else if (namesOtherJobs(c)) {
      askAboutOthers(c, "it names other jobs, such as ");
    } else if (heading.fits(Role.STEP) && isStepOfAnOrder(c)) {
      table.ask(
          c,
          "jobs of one order differ here, so they may be its steps, and Tardy keeps their order only if the order is the job's column.",
          table.ignore(c, "they may run in any order"));
    } else {
      return false;
    }
    return true;
  }

  /** A column 'Firm' may lock the planned starts, or only say that the orders are real. */
  private boolean mayPin(int c) {
    Heading heading = table.heading(c);
    return heading.fits(Role.PIN, Role.FIXED_START, Role.FIXED_MACHINE)
        || (heading.says(Term.FIXED)
            && !heading.hasUnknownWords()
            && table.cells(c).allMatch(Content::isMark)
            && (heading.fits(Role.ASSIGNED) || FixedWork.hasPlannedStarts(table)));
  }

  private void askAboutOthers(int c, String doubt) {
    table.ask(
        c,
        doubt + table.examples(c) + ".",
        table.ignore(c, "plan without it"),
        table.use(Role.AFTER, c, "a job starts only when those have ended"));
  }

  private void askAboutPin(int c) {
    List<Answer> answers = new ArrayList<>();
    if (table.cells(c).allMatch(Content::isMark)) {
      answers.add(table.use(Role.PIN, c, "jobs with a tick keep their planned start and machine"));
    } else if (list.holdsMoments(c)) {
      answers.add(table.use(Role.FIXED_START, c, "the job starts exactly then"));
      answers.add(table.use(Role.RELEASE, c, "it cannot start sooner"));
      answers.add(table.use(Role.DEADLINE, c, "it must have ended by then"));
    } else {
      answers.add(table.use(Role.FIXED_MACHINE, c, "the job must run there"));
    }
    answers.add(table.ignore(c, "plan without it"));
    table.ask(
        c, "it may pin jobs, and holds " + table.examples(c) + ".", answers.toArray(Answer[]::new));
  }

  /**
   * Small numbers match by chance, unless the first job has none and the heading has no other
   * meaning.
   */
  private boolean namesOtherJobs(int c) {
    Set<String> jobs = table.cells(list.job).map(Cell::text).collect(toSet());
    boolean byChance =
        table.content(c) != Content.WORDS
            && !(table.heading(c).roles().isEmpty()
                && table.cells(c).anyMatch(Cell::isEmptyOrDash));
    return !byChance
        && table.rows().stream()
            .filter(row -> !row.cell(c).isNothing())
            .allMatch(
                row ->
                    !row.cell(c).equals(row.cell(list.job))
                        && jobs.contains(row.text(c).split("[,;] ?", 2)[0]));
  }

  /** Whether two jobs that could run at the same time name the same thing. */
  static boolean isShared(OrderTable list, Layout layout, int c) {
    Table table = list.table;
    Map<String, Set<Object>> jobs = new HashMap<>();
    Map<String, Set<Object>> machines = new HashMap<>();
    for (Row row : table.rows()) {
      for (String tool : ToolCells.needs(row.cell(c)).keySet()) {
        String key = Lookup.key(tool);
        Set<Object> holders = jobs.computeIfAbsent(key, none -> new HashSet<>());
        Set<Object> places = machines.computeIfAbsent(key, none -> new HashSet<>());
        holders.add(row.cell(list.job));
        layout.choices(row).stream()
            .filter(
                choice -> choice.column() < 0 || !choice.row().cell(choice.column()).isNothing())
            .forEach(choice -> places.add(choice.machine()));
        if (holders.size() > 1 && places.size() > 1) {
          return true;
        }
      }
    }
    return false;
  }

  /** Where each step has an id of its own, another column has the order. */
  private boolean isStepOfAnOrder(int c) {
    return table
        .free()
        .anyMatch(
            order ->
                table.heading(order).fits(Role.JOB)
                    && table.content(order) != Content.EMPTY
                    && table.cells(order).noneMatch(Cell::isEmpty)
                    && !table.determines(order, c)
                    && table.candidates(Role.ITEM, item -> true).stream()
                        .allMatch(item -> table.determines(order, item)));
  }

  /** A sentence that names a machine, shifts, a tool or maintenance. */
  private boolean mayStateARule(String remark) {
    String text = remark.toLowerCase(Locale.ROOT);
    return Vocabulary.words(remark).size() > 5
        && (Role.SHIFT.isIn(remark)
            || Role.TOOL.isIn(remark)
            || layout.machines().stream()
                .limit(200)
                .map(Machine::name)
                .anyMatch(
                    name -> name.length() > 2 && text.contains(name.toLowerCase(Locale.ROOT))));
  }
}

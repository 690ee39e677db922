package dev.tardy.orders;

import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Measure;
import dev.tardy.model.Names;
import dev.tardy.model.Objective;
import dev.tardy.routings.RoutingTable;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.tables.Answer;
import dev.tardy.tables.ColumnNames;
import dev.tardy.tables.Content;
import dev.tardy.tables.Header;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.Table;
import dev.tardy.tables.TableMargins;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sheet that holds the jobs, its header row, and the columns that are chosen for roles. */
record JobSheet(Sheet sheet, Row header, Map<Role, String> chosen) {
  static JobSheet find(List<Sheet> sheets, ReadSettings options, Notes notes) {
    List<Sheet> candidates = sheets.stream().filter(sheet -> !sheet.hidden()).toList();
    String file = sheets.get(0).file();
    if (sheets.get(0).name().isEmpty()) {
      options.refuse(file, "workbooks", "sheet");
    }
    for (String name : options.all("sheet")) {
      candidates = List.of(OrderBook.named(sheets, name));
    }
    Header header = OrderBook.jobHeader(options);
    List<Sheet> exact = candidates.stream().filter(s -> header.exactlyIn(s).isPresent()).toList();
    List<Sheet> found =
        exact.isEmpty()
            ? candidates.stream().filter(s -> header.in(s).isPresent()).toList()
            : exact;
    if (found.isEmpty()) {
      List<Sheet> shown = candidates.isEmpty() ? sheets : candidates;
      List<Sheet> others = candidates.stream().filter(s -> !RoutingTable.isNamedSo(s)).toList();
      return Header.likeliest(others.isEmpty() ? candidates : others)
          .flatMap(
              table -> byContent(table, options.columns(), notes).or(() -> undated(table, options)))
          .orElseThrow(() -> header.missingFrom(shown, OrderTable::advice));
    }
    // A plan that was pasted beside its orders has jobs and due dates too.
    List<Sheet> orders = found.stream().filter(s -> Header.PLAN.exactlyIn(s).isEmpty()).toList();
    if (found.size() > 1 && orders.size() != 1) {
      throw new InputException(
          Answer.ask(
              file
                  + ": the sheets "
                  + Names.list(found.stream().map(Sheet::name).toList())
                  + " each hold jobs. Choose one:",
              found.stream()
                  .limit(Table.MAX_ANSWERS)
                  .map(sheet -> Answer.of("sheet", sheet.name(), ""))
                  .toList()));
    }
    Sheet sheet = orders.isEmpty() ? found.get(0) : orders.get(0);
    return new JobSheet(sheet, header.in(sheet).orElseThrow(), options.columns());
  }

  /**
   * Where no heading says so, the jobs' names are a first column without repeats, and the due dates
   * are the only dates whose heading gives them no other use.
   */
  private static Optional<JobSheet> byContent(Table table, Map<Role, String> given, Notes notes) {
    Map<Role, String> chosen = new HashMap<>(given);
    Header header = new Header(List.of(Role.JOB, Role.DUE), chosen);
    if (!given.containsKey(Role.JOB) && table.peek(Role.JOB) < 0 && beginsWithNames(table)) {
      chosen.put(Role.JOB, ColumnNames.of(table, 0));
    }
    int[] dates =
        table
            .free()
            .filter(
                c ->
                    table.content(c) == Content.DATES
                        && Set.of(Role.DATE, Role.REMARK).containsAll(table.heading(c).roles()))
            .toArray();
    boolean guessed = !given.containsKey(Role.DUE) && table.peek(Role.DUE) < 0 && dates.length == 1;
    if (guessed) {
      chosen.put(Role.DUE, ColumnNames.of(table, dates[0]));
    }
    if (!header.test(table.header())) {
      return Optional.empty();
    } else if (guessed) {
      notes.warn(
          table.sheet().place()
              + ": no heading says 'due', so the dates in "
              + Names.quote(table.label(dates[0]))
              + " were taken for the due dates. "
              + table.use(Role.DUE, dates[0], "").option()
              + " confirms it.");
    }
    return Optional.of(new JobSheet(table.sheet(), table.header(), chosen));
  }

  /** The option's, or else that of a row above the header. */
  @Nullable Objective objective(ReadSettings options, Notes notes) {
    Optional<Cell> stated =
        sheet.rows().subList(0, sheet.rows().indexOf(header)).stream()
            .flatMap(row -> TableMargins.setting(row, Term.OBJECTIVE_SETTING).stream())
            .findFirst();
    if (options.objective() != null || stated.isEmpty()) {
      return options.objective();
    }
    try {
      return Objective.parse(stated.get().text());
    } catch (InputException e) {
      // It may be a remark for people.
      notes.warn(sheet.place() + ": the objective above the header is ignored: " + e.getMessage());
      return null;
    }
  }

  /** Whether the options name an objective that needs no due dates. */
  static boolean mayLackDueDates(ReadSettings options) {
    Objective objective = options.objective();
    return objective != null
        && !options.columns().containsKey(Role.DUE)
        && Stream.of(Measure.TARDINESS, Measure.LATE, Measure.WORST).noneMatch(objective::uses);
  }

  private static Optional<JobSheet> undated(Table table, ReadSettings options) {
    return mayLackDueDates(options)
            && (new Header(List.of(Role.JOB), options.columns()).test(table.header())
                || beginsWithNames(table))
        ? Optional.of(new JobSheet(table.sheet(), table.header(), options.columns()))
        : Optional.empty();
  }

  static boolean beginsWithNames(Table table) {
    return !table.isExcluded(0)
        && !table.heading(0).text().isEmpty()
        && table.heading(0).roles().isEmpty()
        && !table.heading(0).namesMachine()
        && table.content(0) != Content.DATES
        && table.cells(0).distinct().count()
            == (table.isJoined()
                ? table.rows().stream().map(Row::number).distinct().count()
                : table.rows().size());
  }
}

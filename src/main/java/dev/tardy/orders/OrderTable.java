package dev.tardy.orders;

import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.routings.StageColumns;
import dev.tardy.setups.SetupNames;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Answer;
import dev.tardy.tables.ColumnNames;
import dev.tardy.tables.Content;
import dev.tardy.tables.Heading;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.Table;
import dev.tardy.tables.TableMargins;
import dev.tardy.tables.TimeBasis;
import dev.tardy.values.Decimals;
import dev.tardy.values.Durations;
import dev.tardy.values.TimeScale;
import dev.tardy.values.Values;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of orders without its margins, and all that its columns are read with. */
final class OrderTable {
  final Table table;
  final ReadSettings options;
  final Notes notes;
  final TimeScale scale;
  final Values values;
  final int job;

  /** Or -1, if the objective needs no due dates. */
  final int due;

  /** The columns that {@code --machine-columns} or {@code --stage-columns} names. */
  final List<Integer> machineColumns;

  /** A row under the header, such as {@code Speed (m/h), , 200, 350}. */
  final @Nullable Row speeds;

  /** The titles above the table and the remarks in and below it. */
  final List<Row> remarks;

  /** Those that the option names, or else those that the layout finds. */
  StageColumns stages;

  private final List<String> uses = new ArrayList<>();
  private final List<Integer> identifying = new ArrayList<>();
  private int clock = -1;
  private final Map<Integer, Decimals> marks = new HashMap<>();

  OrderTable(Table table, List<String> ignored, ReadSettings options, Notes notes) {
    this.table = table;
    this.options = options;
    this.notes = notes;
    scale = options.scale();
    values = options.notation(scale, table.sheet().separator());
    stages = StageColumns.named(table, options);
    machineColumns =
        stages.exist()
            ? stages.columns()
            : ColumnNames.columns(table, "--machine-columns", options.all("machine-columns"));
    table.exclude(machineColumns);
    table.exclude(ColumnNames.columns(table, "--ignore-columns", ignored));
    boolean numbered =
        !table
            .candidates(
                Role.JOB,
                c ->
                    table.heading(c).fits(Role.JOB)
                        && table.heading(c).rank(Role.JOB) <= 2
                        && !holdsKinds(c))
            .isEmpty();
    IntPredicate names =
        c ->
            !(numbered && holdsKinds(c))
                && (isExact(Role.JOB, c)
                    || (table.content(c) == Content.DATES
                        ? !table.heading(c).hasUnknownWords()
                        : !Set.of(Content.MARKS, Content.EMPTY).contains(table.content(c))));
    if (table.candidates(Role.JOB, names).stream()
            .noneMatch(c -> table.isChosen(Role.JOB) || table.heading(c).fits(Role.JOB))
        && JobSheet.beginsWithNames(table)) {
      job = 0;
      use(Role.JOB, job);
    } else {
      job = claim(Role.JOB, names);
    }
    boolean dated = !table.candidates(Role.DUE, c -> table.content(c) == Content.DATES).isEmpty();
    int dueDates =
        claim(
            Role.DUE,
            c ->
                dated
                    ? table.content(c) == Content.DATES
                        || (isExact(Role.DUE, c) && !holdsClockTimes(c))
                    : isExact(Role.DUE, c)
                        || (table.content(c).isLength() && !holdsClockTimes(c))
                        || table.heading(c).says(Role.WEEK));
    due =
        dueDates < 0 && table.isChosen(Role.DEADLINE) ? claim(Role.DEADLINE, c -> true) : dueDates;
    if (job < 0 || (due < 0 && !JobSheet.mayLackDueDates(options))) {
      Role role = job < 0 ? Role.JOB : Role.DUE;
      throw table.fault("no column is left for '" + role + "'." + advice(table, role));
    }
    speeds =
        table.rows().stream()
            .limit(2)
            .filter(
                row ->
                    row.cell(due).isEmpty()
                        && Heading.of(row.filled().findFirst().orElseThrow().text())
                            .fits(Role.RATE))
            .findFirst()
            .orElse(null);
    table.remove(Stream.ofNullable(speeds).toList());
    if (table.rows().isEmpty()) {
      throw table.fault("there are no jobs. Add at least one below the header.");
    }
    remarks =
        Stream.concat(
                table.titles().stream(),
                TableMargins.removeExtraRows(table, job, due, notes).stream())
            .toList();
  }

  /** The columns that could stand in for a role that the header lacks, each with its option. */
  static String advice(Table table, Role role) {
    Content wanted =
        role == Role.JOB ? Content.WORDS : role == Role.DUE ? Content.DATES : Content.DURATIONS;
    List<Answer> answers =
        table
            .free()
            .filter(
                c ->
                    !table.heading(c).text().isEmpty()
                        && (table.content(c) == wanted || table.content(c) == Content.NUMBERS))
            .boxed()
            .sorted(Comparator.comparing(c -> role != Role.JOB && table.content(c) != wanted))
            .limit(Table.MAX_ANSWERS)
            .map(c -> table.use(role, c, "it holds " + table.examples(c)))
            .toList();
    return Answer.ask(
            "\n  Add a column '" + role + "'" + (answers.isEmpty() ? "." : ", or choose one:"),
            answers)
        + (role == Role.DUE ? "\n  For jobs without due dates, add --objective makespan." : "");
  }

  /** Claims a column, and notes its use unless the heading is the role's own name. */
  int claim(Role role, IntPredicate test) {
    int column = table.claim(role, test);
    noteUse(role, column);
    return column;
  }

  /** The same for a role that may be lacking, so that every word of its heading must be known. */
  int claimKnown(Role role, IntPredicate test) {
    return claim(role, c -> !table.heading(c).hasUnknownWords() && test.test(c));
  }

  /** Claims the column that the user chose for the role, or else the first that passes. Or -1. */
  int first(Role role, IntPredicate test) {
    if (table.isChosen(role)) {
      return claim(role, c -> true);
    }
    Set<Role> chosen = options.columns().keySet();
    int column =
        table
            .free()
            .filter(test)
            .filter(c -> chosen.stream().noneMatch(other -> table.rank(other, c) == 0))
            .findFirst()
            .orElse(-1);
    if (column >= 0) {
      use(role, column);
    }
    return column;
  }

  void use(Role role, int column) {
    table.claim(column);
    noteUse(role, column);
  }

  /** A column such as 'Colour' or 'SKU' is the family only if the setups name its values. */
  int familyColumn(SetupNames setups) {

    boolean byJob = setups.includeAny(table.cells(job));
    if (table.isChosen(Role.FAMILY)
        || !table.candidates(Role.FAMILY, c -> table.rank(Role.FAMILY, c) == 0).isEmpty()) {
      return byJob && !setups.includeAny(table.cells(table.peek(Role.FAMILY)))
          ? -1
          : claim(Role.FAMILY, c -> true);
    }
    IntPredicate isNamed = c -> setups.includeAny(table.cells(c));
    List<Integer> fitting = table.candidates(Role.FAMILY, isNamed);
    if (fitting.isEmpty() && !byJob) {
      fitting =
          table
              .free()
              .filter(
                  c ->
                      table.content(c) == Content.WORDS
                          || table.heading(c).fits(Role.ITEM, Role.TOOL))
              .filter(isNamed)
              .boxed()
              .toList();
    }
    if (fitting.size() != 1) {
      return -1;
    }
    use(Role.FAMILY, fitting.get(0));
    return fitting.get(0);
  }

  /** Each claimed column that needs saying, as in {@code due 'Ship by'}. */
  List<String> uses() {
    return uses;
  }

  /** The claimed columns that also tell people what a job is. */
  List<Integer> identifying() {
    return identifying;
  }

  /** The first column of times of day that was claimed, or -1. */
  int clockOfDueDates() {
    return clock;
  }

  /** Whether one cell of the column stands for all the steps of its order. */
  boolean isForAllSteps(int column) {
    return stages.exist() || (table.isJoined() && !table.isJoined(column));
  }

  boolean isExact(Role role, int column) {
    return table.rank(role, column) < Heading.LOOSE;
  }

  /** Whether the headings are those that Tardy writes, which leave nothing in doubt. */
  boolean isOwnLayout() {
    return IntStream.range(0, table.width())
        .mapToObj(table::label)
        .allMatch(
            label ->
                label.matches(
                    "(?s)job|due|weight|release|family|hard deadline|fixed (start|machine)|unbroken|step of|comes after|holds tools|[^(]*/.*"));
  }

  /**
   * Whether a column holds a few words over and over, such as 'Assembly', and so names no orders.
   */
  private boolean holdsKinds(int column) {
    List<Cell> cells = table.sample(column);
    return cells.stream().noneMatch(cell -> cell.text().matches("(?s).*\\d.*"))
        && cells.stream().distinct().count() < cells.size();
  }

  boolean holdsClockTimes(int column) {
    return column < table.width()
        && table.content(column) != Content.EMPTY
        && table.sample(column).stream()
            .allMatch(
                cell ->
                    cell.text()
                        .matches(
                            "(?i)([01]?\\d|2[0-4])([:h]\\d\\d(:\\d\\d)?|(?= ?[ap]m)) ?([ap]m|uhr)?"));
  }

  /** Dates, or times from the start, but no times of day. */
  boolean holdsMoments(int column) {
    return table.content(column) == Content.DATES
        || (table.content(column).isLength() && !(hasStart() && holdsClockTimes(column)));
  }

  boolean holdsTimeUnits(int column) {
    return column >= 0
        && column < table.width()
        && table.content(column) == Content.WORDS
        && table.sample(column).stream().allMatch(cell -> TimeBasis.ofCell(cell.text()) != null);
  }

  /** A cell's number, roughly, for judging a column. NaN if it has none. */
  double roughly(Row row, int column) {
    Decimals decimals =
        marks.computeIfAbsent(
            column,
            c -> {
              Decimals own = new Decimals(options.decimalMark(), table.sheet().separator());
              table.sample(c).forEach(own::see);
              return own;
            });
    try {
      return Decimals.isNumber(row.cell(column))
          ? decimals.parseCount(row.cell(column)).doubleValue()
          : Double.NaN;
    } catch (InputException unclear) {
      return Double.NaN;
    }
  }

  /** The same for all cells of a column that hold a number. */
  DoubleStream numbers(int column) {
    return table.rows().stream()
        .mapToDouble(row -> roughly(row, column))
        .filter(number -> !Double.isNaN(number));
  }

  boolean hasStart() {
    return scale.hasStart() || TableMargins.setting(table, Term.START_SETTING).isPresent();
  }

  /** Takes the start, the unit and the zone above the table. Call it once every column is made. */
  void takeSettings(@Nullable Unit ofTimes) {
    Cell start = TableMargins.setting(table, Term.START_SETTING).orElse(Cell.EMPTY);
    Cell unit = TableMargins.setting(table, Term.UNIT_SETTING).orElse(Cell.EMPTY);
    try {
      scale.offer(scale.hasStart() ? null : values.date(start), Durations.unit(unit.text()));
    } catch (InputException e) {
      throw e.at(table.sheet().place() + ", the start above the header");
    }
    scale.offer(null, ofTimes);
    try {
      TableMargins.setting(table, Term.ZONE_SETTING)
          .filter(zone -> scale.hasStart())
          .ifPresent(zone -> scale.offerZone(TimeScale.zone(zone.text())));
    } catch (InputException e) {
      // It may be a remark for people.
      warn("the zone above the header is ignored: " + e.getMessage());
    }
  }

  void warn(String warning) {
    notes.warn(table.sheet().place() + ": " + warning);
  }

  private void noteUse(Role role, int column) {
    clock = role == Role.CLOCK && clock < 0 ? column : clock;
    if (Set.of(Role.QUANTITY, Role.FAMILY, Role.LINE, Role.STATUS).contains(role)) {
      identifying.add(column);
    }
    if (column >= 0 && !table.label(column).replace(' ', '-').equalsIgnoreCase(role.label())) {
      uses.add(role + " " + Names.quote(table.label(column)));
    }
  }
}

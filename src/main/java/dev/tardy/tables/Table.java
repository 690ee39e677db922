package dev.tardy.tables;

import static java.util.Objects.requireNonNull;

import dev.tardy.files.Faults;
import dev.tardy.files.Lookup;
import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.values.Values;
import dev.tardy.words.Meaning;
import dev.tardy.words.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet's header row and the rows below it. It knows which columns have been claimed. */
public final class Table {
  /** The most columns that a question offers. */
  public static final int MAX_ANSWERS = 8;

  private final Sheet sheet;
  private final Row header;
  private final Map<Role, String> chosen;
  private final Faults faults;
  private final List<Heading> headings = new ArrayList<>();
  private List<Row> titles;
  private final List<Row> rows;
  private final Map<Integer, Content> contents = new HashMap<>();
  private final BitSet claimed = new BitSet();
  private final BitSet excluded = new BitSet();

  /** A table whose columns follow from {@code at} on, and for each joined row its row there. */
  private record Joined(Table table, int at, Map<Row, Row> rows) {}

  private @Nullable Joined joined;

  /** {@code chosen} holds the headings that the user gave for roles. */
  public Table(Sheet sheet, Row header, Map<Role, String> chosen, Faults faults) {
    this.sheet = sheet;
    this.header = header;
    this.chosen = chosen;
    this.faults = faults;
    int at = sheet.rows().indexOf(header);
    titles = sheet.rows().subList(0, at);
    rows = new ArrayList<>(sheet.rows().subList(at + 1, sheet.rows().size()));
    rows.removeIf(header::repeats); // as on each page of a report
    int width = sheet.isCsv() ? 0 : rows.stream().mapToInt(Row::width).max().orElse(0);
    for (int c = 0; c < Math.max(width, header.width()); c++) {
      headings.add(Heading.of(header.text(c)));
    }
  }

  public Sheet sheet() {
    return sheet;
  }

  public Row header() {
    return header;
  }

  /** The rows above the header. */
  public List<Row> titles() {
    return titles;
  }

  /** The rows below the header. */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public int width() {
    return headings.size();
  }

  public Heading heading(int column) {
    return headings.get(column);
  }

  /** The heading, or the letters of a column that has none. */
  public String label(int column) {
    String text = heading(column).text();
    return text.isEmpty() ? Sheet.letters(column) : text;
  }

  public void rename(int column, Heading heading) {
    headings.set(column, heading);
  }

  /**
   * Appends the other table's columns, and repeats each row for each of its partners there. A row
   * without any stays. Faults keep their places in both tables.
   *
   * @param key the other's column that repeats one of these, and has no further use
   */
  public void join(Table other, int key, Function<Row, List<Row>> partners) {
    int at = width();
    Map<Row, Row> sources = new HashMap<>(Map.of(header, other.header));
    List<Row> own = List.copyOf(rows);
    rows.clear();
    for (Row row : own) {
      List<Row> found = partners.apply(row);
      if (found.isEmpty()) {
        rows.add(row);
      }
      for (Row partner : found) {
        Row both = row.followedBy(at, partner);
        rows.add(both);
        sources.put(both, partner);
      }
    }
    headings.addAll(other.headings);
    titles = Stream.concat(other.titles.stream(), titles.stream()).toList();
    claimed.set(at + key);
    contents.clear();
    joined = new Joined(other, at, sources);
  }

  public boolean isJoined() {
    return joined != null;
  }

  /** Whether the column came from a table that was joined to this one. */
  public boolean isJoined(int column) {
    return joined != null && column >= joined.at();
  }

  /** Keeps the columns from every role. */
  public void exclude(List<Integer> columns) {
    columns.forEach(excluded::set);
  }

  /** How many columns there are up to the last that is claimed. */
  int claimedWidth() {
    return claimed.length();
  }

  public boolean isExcluded(int column) {
    return excluded.get(column);
  }

  /**
   * The free columns that fit the role, the best first. What the user chose need not pass the test.
   */
  public List<Integer> candidates(Role role, IntPredicate test) {
    return free()
        .filter(c -> rank(role, c) != Meaning.NONE && (isChosen(role) || test.test(c)))
        .boxed()
        .sorted(Comparator.comparingInt(c -> rank(role, c)))
        .toList();
  }

  /** The free column that fits the role best, or -1. */
  public int peek(Role role) {
    return candidates(role, c -> true).stream().findFirst().orElse(-1);
  }

  /** Whether the user has named the role's column. */
  public boolean isChosen(Role role) {
    return chosen.containsKey(role);
  }

  public int claim(Role role) {
    return claim(role, c -> true);
  }

  /**
   * Takes the column that fits the role best, or gives -1 if none fits. It asks if two differ and
   * fit alike.
   */
  public int claim(Role role, IntPredicate test) {
    List<Integer> found = candidates(role, test);
    if (found.isEmpty()) {
      if (isChosen(role)) {
        ColumnNames.columns(this, "--column", List.of(requireNonNull(chosen.get(role))));
        throw fault("--column gives " + role + " a column that has another use. Choose one use.");
      }
      return -1;
    }
    List<Integer> alike =
        found.stream().filter(c -> rank(role, c) == rank(role, found.get(0))).toList();
    List<Integer> filled = alike.stream().filter(c -> content(c) != Content.EMPTY).toList();
    int best = (filled.isEmpty() ? alike : filled).get(0);
    List<Integer> rivals =
        filled.stream()
            .filter(
                c ->
                    c == best || rows.stream().anyMatch(row -> !row.cell(c).equals(row.cell(best))))
            .limit(MAX_ANSWERS)
            .toList();
    if (rivals.size() > 1) {
      faults.add(
          sheet.place(header),
          Answer.ask(
              "several columns could be '" + role + "'. Rename one, or in an order list choose:",
              rivals.stream().map(c -> use(role, c, "column " + describe(c))).toList()));
    }
    alike.forEach(claimed::set);
    return best;
  }

  public void claim(int column) {
    claimed.set(column);
  }

  /** The columns that are neither claimed nor excluded. */
  public IntStream free() {
    return IntStream.range(0, headings.size()).filter(c -> !claimed.get(c) && !excluded.get(c));
  }

  /** The same with those that are excluded. */
  IntStream unclaimed() {
    return IntStream.range(0, headings.size()).filter(c -> !claimed.get(c));
  }

  /** The labels of the columns that hold something and were not claimed. */
  public List<String> ignored() {
    BitSet filled = new BitSet();
    for (Row row : rows) {
      for (int c = claimed.nextClearBit(0); c < row.width(); c = claimed.nextClearBit(c + 1)) {
        if (!filled.get(c) && !row.cell(c).isEmpty()) {
          filled.set(c);
        }
      }
    }
    return IntStream.range(0, headings.size())
        .filter(c -> !claimed.get(c) && (filled.get(c) || !heading(c).text().isEmpty()))
        .mapToObj(this::label)
        .toList();
  }

  /** Those labels as the end of a sentence, if there are any. */
  public String ignoring() {
    List<String> ignored = ignored();
    return ignored.isEmpty() ? "" : ", ignoring " + Names.list(ignored);
  }

  public Content content(int column) {
    return contents.computeIfAbsent(column, c -> Content.of(sample(c)));
  }

  /** The column's first cells that are not empty. */
  public List<Cell> sample(int column) {
    return cells(column).filter(cell -> !cell.isEmptyOrDash()).limit(Content.SAMPLE).toList();
  }

  /** Removes rows that are not data. */
  public void remove(Collection<Row> extra) {
    rows.removeAll(Set.copyOf(extra));
    contents.clear();
  }

  /** Whether rows that agree in the first column agree in the second. */
  public boolean determines(int first, int second) {
    Map<String, String> seen = new HashMap<>();
    return rows.stream()
        .filter(row -> !row.cell(second).isEmpty())
        .allMatch(
            row ->
                seen.computeIfAbsent(Lookup.key(row.text(first)), key -> row.text(second))
                    .equals(row.text(second)));
  }

  /** Asks about a column, which is then left alone. All questions come in one message. */
  public void ask(int column, String question, Answer... answers) {
    claimed.set(column);
    faults.add(place(header, column), Answer.ask(question, List.of(answers)));
  }

  public Answer use(Role role, int column, String reading) {
    return Answer.of("column", role + "=" + ColumnNames.of(this, column), reading);
  }

  public Answer ignore(int column, String reading) {
    return Answer.of("ignore-columns", ColumnNames.of(this, column), reading);
  }

  /** A few of the column's values, for a message. */
  public String examples(int column) {
    return Names.list(sample(column).stream().map(Cell::text).distinct().limit(3).toList());
  }

  public Stream<Cell> cells(int column) {
    return column < 0 ? Stream.empty() : rows.stream().map(row -> row.cell(column));
  }

  public Values.Column values(Values values, int column) {
    Unit unit = column < 0 ? null : heading(column).unit();
    return values.column(cells(column), unit);
  }

  /** The same for a column of points in time. */
  public Values.Column moments(Values values, int column) {
    return values(values, column).orDayNumbers(cells(column));
  }

  /** The parsed cell, or null if it has a fault. */
  public <T> @Nullable T read(Row row, int column, Function<Cell, T> parser) {
    Cell cell = row.cell(column);
    if (cell.isError()) {
      fault(
          row,
          column,
          cell.equals(Cell.UNCALCULATED)
              ? "the formula has no saved result. Open the workbook in a spreadsheet, and save it."
              : cell + " is a spreadsheet's error. Mend the cell, or empty it.");
      return null;
    }
    return faults.attempt(() -> place(row, column), () -> parser.apply(cell));
  }

  /** The name in a cell that must not be empty, or null if it has a fault. */
  public @Nullable String name(Row row, int column) {
    return read(
        row,
        column,
        cell -> {
          if (cell.isEmpty()) {
            throw new InputException("the cell is empty. Enter a name, or remove the row.");
          }
          return cell.text();
        });
  }

  public void fault(Row row, int column, String message) {
    faults.add(place(row, column), message);
  }

  /**
   * A fault of the header, after which no row can be read, with the faults and questions so far.
   */
  public InputException fault(String message) {
    return faults.endingWith(sheet.place(header), message);
  }

  String place(Row row, int column) {
    if (joined != null && column >= joined.at() && joined.rows().containsKey(row)) {
      return joined.table().place(joined.rows().get(row), column - joined.at());
    }
    return sheet.place(row) + (column < 0 ? "" : ", column " + describe(column));
  }

  private String describe(int column) {
    String text = column < headings.size() ? heading(column).text() : "";
    return ((sheet.separator() == Sheet.JSON ? "" : Sheet.letters(column))
            + (text.isEmpty() ? "" : " " + Names.quote(text)))
        .strip();
  }

  public int rank(Role role, int column) {
    boolean spokenFor =
        !isChosen(role)
            && chosen.keySet().stream()
                .anyMatch(other -> Header.rank(other, headings, column, chosen) == 0);
    return spokenFor ? Meaning.NONE : Header.rank(role, headings, column, chosen);
  }
}

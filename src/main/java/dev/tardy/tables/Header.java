package dev.tardy.tables;

import static java.util.stream.Collectors.joining;

import dev.tardy.files.Faults;
import dev.tardy.files.InputFile;
import dev.tardy.files.Lookup;
import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.values.Dates;
import dev.tardy.values.Values;
import dev.tardy.words.Meaning;
import dev.tardy.words.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The test of a header row: it has a column for each of these roles.
 *
 * @param chosen the headings that the user gave for roles
 */
public record Header(List<Role> roles, Map<Role, String> chosen) implements Predicate<Row> {
  public static final Header PLAN = with(Role.JOB, Role.MACHINE, Role.START);

  /** What a role makes do with, where no heading has it: a planned end is a due date. */
  private static final Map<Role, List<Role>> STAND_INS =
      Map.of(
          Role.JOB,
          List.of(Role.ITEM),
          Role.DUE,
          List.of(Role.END, Role.WEEK, Role.DEADLINE),
          Role.MACHINE,
          List.of(Role.ASSIGNED));

  private static final int STAND_IN = 10_000;

  public static Header with(Role... roles) {
    return new Header(List.of(roles), Map.of());
  }

  @Override
  public boolean test(Row row) {
    return missing(row).isEmpty();
  }

  /**
   * The sheet's header row. A title may have the right words too, so the first row with the very
   * phrases wins, and else the one with the most known headings.
   */
  public Optional<Row> in(Sheet sheet) {
    return exactlyIn(sheet)
        .or(() -> top(sheet).filter(this).min(Comparator.comparingLong(row -> -known(row))));
  }

  /** The first row whose headings are the very phrases of the roles. */
  public Optional<Row> exactlyIn(Sheet sheet) {
    return sheet.header(row -> missing(row, Heading.LOOSE).isEmpty());
  }

  /** The one table of a decoded file that has this header. */
  public Table onlyTableIn(InputFile file, Faults faults) {
    List<Sheet> sheets = Sheet.allOf(file, this);
    List<Sheet> found = sheets.stream().filter(s -> !s.hidden() && in(s).isPresent()).toList();
    if (found.isEmpty()) {
      throw missingFrom(sheets, (table, role) -> " Add or rename the columns.");
    }
    List<Sheet> exact = found.stream().filter(s -> exactlyIn(s).isPresent()).toList();
    found = exact.isEmpty() ? found : exact;
    if (found.size() > 1) {
      throw new InputException(
          file.name()
              + ": the sheets "
              + Names.list(found.stream().map(Sheet::name).toList())
              + " could each be meant. Hide all but one.");
    }
    return new Table(found.get(0), in(found.get(0)).orElseThrow(), Map.of(), faults);
  }

  /** The table under the row that has the most known headings and other words. */
  public static Optional<Table> likeliest(List<Sheet> sheets) {
    record Candidate(Sheet sheet, Row row, long score) {}
    return sheets.stream()
        .flatMap(
            sheet -> top(sheet).map(row -> new Candidate(sheet, row, 2 * known(row) + words(row))))
        .min(Comparator.comparingLong(candidate -> -candidate.score()))
        .map(best -> new Table(best.sheet(), best.row(), Map.of(), new Faults()));
  }

  /**
   * The fault of a file in which no row passes. It shows the likeliest header, and what that lacks.
   */
  public InputException missingFrom(List<Sheet> sheets, BiFunction<Table, Role, String> advice) {
    Table table = likeliest(sheets).orElse(null);
    if (table == null) {
      return new InputException(
          sheets.get(0).file() + ": the file is empty. Check that it was saved.");
    }
    Row row = table.header();
    List<Role> missing = missing(row);

    return table.fault(
        "the header has "
            + Names.list(row.filled().map(Cell::text).toList())
            + ", but no column for "
            + missing.stream()
                .map(role -> Names.quote(chosen.getOrDefault(role, role.label())))
                .collect(joining(" or "))
            + "."
            + missing.stream()
                .map(role -> advice.apply(table, role))
                .distinct()
                .collect(joining()));
  }

  /** Where the user chose a heading or a letter for the role, only that one fits. */
  static int rank(Role role, List<Heading> headings, int column, Map<Role, String> chosen) {
    Heading heading = headings.get(column);
    String name = chosen.get(role);
    if (name != null) {
      boolean byLetter =
          Sheet.letters(column).equals(name) && headings.stream().noneMatch(h -> isNamed(h, name));
      return byLetter || isNamed(heading, name) ? 0 : Meaning.NONE;
    }
    int rank = heading.rank(role);
    for (Role standIn : STAND_INS.getOrDefault(role, List.of())) {
      rank = heading.fits(standIn) ? Math.min(rank, STAND_IN + heading.rank(standIn)) : rank;
    }
    return rank;
  }

  private static boolean isNamed(Heading heading, String name) {
    return Stream.of(heading.text(), heading.name())
        .map(Lookup::key)
        .anyMatch(Lookup.key(name)::equals);
  }

  private List<Role> missing(Row row) {
    return missing(row, Meaning.NONE);
  }

  private List<Role> missing(Row row, int worstRank) {
    // A JSON file's single values stand above its tables, in rows of negative numbers.
    if (row.number() < 0 || (row.width() == 1 && roles.size() > 1)) {
      return roles;
    }
    List<Heading> headings =
        IntStream.range(0, row.width()).mapToObj(c -> Heading.of(row.text(c))).toList();
    return roles.stream()
        .filter(
            role ->
                IntStream.range(0, row.width())
                    .allMatch(c -> rank(role, headings, c, chosen) >= worstRank))
        .toList();
  }

  private static Stream<Row> top(Sheet sheet) {
    return sheet.rows().stream().limit(Sheet.MAX_TITLE_ROWS).filter(row -> row.number() >= 0);
  }

  private static long known(Row row) {
    return row.filled().filter(cell -> !Heading.of(cell.text()).roles().isEmpty()).count();
  }

  private static long words(Row row) {
    return row.filled()
        .filter(cell -> !Values.isLength(cell) && !Dates.isDate(cell.text()))
        .count();
  }
}

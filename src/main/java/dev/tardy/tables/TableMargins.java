package dev.tardy.tables;

import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.values.Dates;
import dev.tardy.values.Decimals;
import dev.tardy.values.Values;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What people put around a table's data: settings above it, a second header row, totals, footers.
 */
public final class TableMargins {
  // 'Next 48 hours' gives no unit.
  private static final Pattern NUMBER_OF_UNITS =
      Pattern.compile("(?i)\\d ?(h\\b|hour|hr|min|sec|st|day)");

  private TableMargins() {}

  /** The value of a row above the header such as {@code Start, 2026-03-02} or {@code Unit: h}. */
  public static Optional<Cell> setting(Table table, Term key) {
    return table.titles().stream().flatMap(row -> setting(row, key).stream()).findFirst();
  }

  public static Optional<Cell> setting(Row row, Term key) {
    List<Cell> cells = row.filled().toList();
    for (int c = 0; c < cells.size(); c++) {
      String[] parts = cells.get(c).text().split(":", 2);
      boolean inline = parts.length == 2 && !parts[1].isBlank();
      if (key.is(parts[0].replaceFirst("\\(.*", "")) && (inline || c + 1 < cells.size())) {
        return Optional.of(inline ? Cell.of(parts[1]) : cells.get(c + 1));
      }
    }
    return Optional.empty();
  }

  /** The measure of times that a title states, as {@code All times in minutes per piece} does. */
  public static TimeBasis measureInTitles(Table table) {
    List<TimeBasis> stated =
        table.titles().stream()
            .filter(row -> setting(row, Term.TRANSFER_SETTING).isEmpty())
            .flatMap(Row::filled)
            .filter(cell -> !NUMBER_OF_UNITS.matcher(cell.text()).find())
            .map(cell -> Heading.of(cell.text()))
            .filter(
                title ->
                    title.says(Role.TIME)
                        || title.says(Role.RATE)
                        || title.measure().kind() != TimeBasis.Kind.ORDER)
            .filter(
                title ->
                    !title.says(Role.MONEY)
                        && !title.says(Role.SHIFT)
                        && title.unit() != null
                        && title.unit() != Unit.DAYS)
            .map(Heading::measure)
            .distinct()
            .toList();
    return stated.size() == 1 ? stated.get(0) : TimeBasis.PLAIN;
  }

  /** Merges into the header a row below it that holds units, or machines under their factories. */
  public static void mergeSecondHeader(Table table) {
    Row second = table.rows().isEmpty() ? null : table.rows().get(0);
    if (second == null
        || !second.cell(table.peek(Role.JOB)).isEmptyOrDash()
        || second.filled().anyMatch(cell -> Values.isLength(cell) || Dates.isDate(cell.text()))) {
      return;
    }
    table.remove(List.of(second));
    Heading above = Heading.of("");
    for (int c = 0; c < table.width(); c++) {
      Heading own = table.heading(c);
      above = own.text().isEmpty() ? above : own;
      String text = second.text(c);
      TimeBasis measure = TimeBasis.ofCell(text.replaceAll("[()\\[\\]]", ""));
      if (measure != null && !text.matches("\\p{Lu}")) {
        table.rename(c, own.orMeasure(measure));
      } else if (!second.cell(c).isEmptyOrDash() && !hasRole(own)) {
        boolean factory =
            !above.text().isEmpty()
                && !above.fits(Role.TIME, Role.PIECE_TIME, Role.RATE)
                && !(above.says(Term.MACHINE_KIND) && above.rank(Role.MACHINE) < Heading.LOOSE)
                && !above.name().matches("(?i)(\\w+ )?machines");
        Heading below = Heading.of(text);
        table.rename(
            c,
            Heading.of((factory ? above.name() + "/" : "") + below.name())
                .orMeasure(below.measure())
                .orMeasure(above.measure()));
      }
    }
  }

  /**
   * Removes totals, comments and footers, tells which, and returns them.
   *
   * @param name the column that names each row
   * @param value a column that a row of data fills
   */
  public static List<Row> removeExtraRows(Table table, int name, int value, Notes notes) {
    List<Row> rows = table.rows();
    List<Row> extra = new ArrayList<>();
    int footer = footer(rows, table.sheet());
    int machine = table.peek(Role.MACHINE);
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      boolean last = r == footer - 1;
      if (r >= footer
          || (row.cell(value).isEmptyOrDash() && isComment(row, table))
          || (row.cell(machine).isEmpty() && isTotal(table, r, name, value, last, notes))) {
        extra.add(row);
      }
    }
    if (!extra.isEmpty()) {
      table.remove(extra);
      notes.tell(
          "rows skipped as totals or remarks: "
              + Names.list(
                  extra.stream()
                      .map(
                          row ->
                              row.number() + ": " + row.filled().findFirst().orElseThrow().text())
                      .toList()));
    }
    return extra;
  }

  private static boolean hasRole(Heading heading) {
    return Stream.of(Role.JOB, Role.DUE, Role.WEIGHT, Role.RELEASE, Role.FAMILY)
        .anyMatch(role -> heading.rank(role) < Heading.LOOSE);
  }

  /** Where the remarks begin that stand below the table, apart from it and a cell to a row. */
  private static int footer(List<Row> rows, Sheet sheet) {
    int footer = rows.size();
    for (int r = rows.size() - 1; r > 0 && rows.get(r).filled().count() == 1; r--) {
      if (rows.get(r).number() > rows.get(r - 1).number() + 1 && sheet.separator() != Sheet.JSON) {
        footer = r;
      }
    }
    return footer;
  }

  /**
   * A comment, or the title of a section: words alone in the first cell, where other rows are full.
   */
  private static boolean isComment(Row row, Table table) {
    return row.filled().count() == 1
        && (row.text(0).startsWith("# ")
            || (table.width() > 4
                && table.sheet().separator() != Sheet.JSON
                && row.text(0).matches("\\D+ \\D+|.*:")));
  }

  /** A job may be called Total, so a row with a value is a total only if the value is the sum. */
  private static boolean isTotal(
      Table table, int r, int name, int value, boolean last, Notes notes) {
    Row row = table.rows().get(r);
    boolean empty = row.cell(value).isEmptyOrDash();
    if (row.cell(name).isEmpty()) {
      return row.filled().anyMatch(cell -> Term.TOTAL.isIn(cell.text()))
          || (last && empty && r > 0 && row.filled().allMatch(Values::isLength));
    }
    if (!(empty || last) || !Term.TOTAL.isIn(row.text(name))) {
      return false;
    }
    if (empty || isSum(table, r, value)) {
      return true;
    }
    notes.warn(
        table.place(row, name)
            + ": "
            + row.cell(name)
            + " was read as a job, since it does not add up the rows above. If it is none, remove it.");
    return false;
  }

  private static boolean isSum(Table table, int r, int column) {
    Decimals decimals = new Decimals(null, table.sheet().separator());
    table.cells(column).forEach(decimals::see);
    try {
      double sum =
          table
              .cells(column)
              .limit(r)
              .map(decimals::parse)
              .mapToDouble(BigDecimal::doubleValue)
              .sum();
      double stated = decimals.parse(table.rows().get(r).cell(column)).doubleValue();
      return r > 0 && Math.abs(sum - stated) <= 1e-9 * Math.abs(sum);
    } catch (InputException notNumbers) {
      return Decimals.isNumber(table.rows().get(r).cell(column)); // a sum of dates
    }
  }
}

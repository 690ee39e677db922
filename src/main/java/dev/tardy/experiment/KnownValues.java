package dev.tardy.experiment;

import dev.tardy.files.Faults;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Objective;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.tables.RowWidths;
import dev.tardy.tables.Table;
import dev.tardy.values.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of the literature's values: {@code name} and {@code value}, and optionally {@code
 * proven}, {@code lower_bound} and {@code objective}.
 */
final class KnownValues {
  /**
   * One row.
   *
   * @param measure the first level of the row's objective, or empty if it names none
   * @param bound the value itself if that is proven optimal
   */
  record Known(String name, String measure, double value, @Nullable Double bound) {}

  private KnownValues() {}

  static List<Known> read(InputFile file, Consumer<String> warnings) {
    Faults faults = new Faults();
    Table table = table(file.decoded(null, warnings), faults);
    int name = claim(table, "name");
    int value = claim(table, "value");
    int proven = claim(table, "proven");
    int lowerBound = claim(table, "lower_bound");
    int objective = claim(table, "objective");
    RowWidths.check(table);
    new Notes(warnings, warnings).warn(file.name() + ": columns ignored", table.ignored());
    Function<Cell, Double> amount =
        Values.amounts(
            table.sheet().separator(), Stream.concat(table.cells(value), table.cells(lowerBound)));
    List<Known> rows = new ArrayList<>();
    Set<List<String>> seen = new HashSet<>();
    for (Row row : table.rows()) {
      String instance = table.name(row, name);
      Double best = table.read(row, value, amount);
      boolean optimal = Boolean.TRUE.equals(table.read(row, proven, KnownValues::isYes));
      Double bound =
          row.cell(lowerBound).isEmptyOrDash() ? null : table.read(row, lowerBound, amount);
      String measure = table.read(row, objective, KnownValues::measure);
      if (instance == null || best == null || measure == null) {
        continue;
      }
      if (bound != null && bound > best) {
        table.fault(
            row,
            lowerBound,
            row.cell(lowerBound) + " is above the value " + row.cell(value) + ". Mend one.");
      } else if (!seen.add(List.of(instance, measure))) {
        table.fault(row, name, row.cell(name) + " has an earlier row too. Keep one.");
      }
      rows.add(new Known(instance, measure, best, optimal ? best : bound));
    }
    faults.throwIfAny();
    return rows;
  }

  private static Table table(InputFile file, Faults faults) {
    Predicate<Row> isHeader = row -> column(row, "name") >= 0 && column(row, "value") >= 0;
    List<Sheet> sheets =
        Sheet.allOf(file, isHeader).stream()
            .filter(sheet -> !sheet.hidden() && sheet.header(isHeader).isPresent())
            .toList();
    if (sheets.size() != 1) {
      throw new InputException(
          file.name()
              + ": known values need one table with the columns 'name' and 'value'. It may also have 'proven', 'lower_bound' and 'objective'.");
    }
    return new Table(sheets.get(0), sheets.get(0).header(isHeader).orElseThrow(), Map.of(), faults);
  }

  private static int claim(Table table, String heading) {
    int column = column(table.header(), heading);
    if (column >= 0) {
      table.claim(column);
    }
    return column;
  }

  private static int column(Row header, String heading) {
    return IntStream.range(0, header.width())
        .filter(c -> header.text(c).replace(' ', '_').equalsIgnoreCase(heading))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isYes(Cell cell) {
    return switch (cell.text().toLowerCase(Locale.ROOT)) {
      case "yes", "true", "1" -> true;
      case "no", "false", "0", "" -> false;
      default -> throw new InputException(cell + " does not say whether it is. Write yes or no.");
    };
  }

  private static String measure(Cell cell) {
    return cell.isEmpty() ? "" : Objective.parse(cell.text()).levels().get(0).toString();
  }
}

package dev.tardy.summary;

import dev.tardy.files.Faults;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Header;
import dev.tardy.tables.RowWidths;
import dev.tardy.tables.Table;
import dev.tardy.values.Values;
import dev.tardy.words.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Another program's results: {@code instance, label, seed, objective}, and optionally {@code
 * seconds} and {@code schedule}.
 */
public final class ResultsCsv {
  /**
   * One run.
   *
   * @param place the file and row, for messages
   * @param schedule the path of a schedule file, as written
   */
  public record Result(
      String place,
      String instance,
      String label,
      long seed,
      double objective,
      @Nullable Double seconds,
      @Nullable String schedule) {}

  private static final Header REQUIRED =
      Header.with(Role.INSTANCE, Role.LABEL, Role.SEED, Role.OBJECTIVE);

  private ResultsCsv() {}

  public static List<Result> read(InputFile file, Consumer<String> warnings) {
    Faults faults = new Faults();
    Table table = REQUIRED.onlyTableIn(file.decoded(null, warnings), faults);
    int instance = table.claim(Role.INSTANCE);
    int label = table.claim(Role.LABEL);
    int seed = table.claim(Role.SEED);
    int objective = table.claim(Role.OBJECTIVE);
    int seconds = table.claim(Role.SECONDS);
    int schedule = table.claim(Role.SCHEDULE);
    RowWidths.check(table);
    new Notes(warnings, warnings).warn(file.name() + ": columns ignored", table.ignored());
    Function<Cell, Double> amount =
        Values.amounts(
            table.sheet().separator(), Stream.concat(table.cells(objective), table.cells(seconds)));
    List<Result> results = new ArrayList<>();
    for (Row row : table.rows()) {
      String name = table.name(row, instance);
      String setting = table.name(row, label);
      Long run = table.read(row, seed, ResultsCsv::seed);
      Double cost = table.read(row, objective, amount);
      Double time = row.cell(seconds).isEmpty() ? null : table.read(row, seconds, amount);
      String path = row.cell(schedule).isEmpty() ? null : row.text(schedule);
      if (name != null && setting != null && run != null && cost != null) {
        results.add(new Result(table.sheet().place(row), name, setting, run, cost, time, path));
      }
    }
    faults.throwIfAny();
    if (results.isEmpty()) {
      throw table.fault("there is a header but no row. Add one for each run.");
    }
    return results;
  }

  private static long seed(Cell cell) {
    try {
      return Long.parseLong(cell.text().replaceFirst("\\.0$", ""));
    } catch (NumberFormatException e) {
      throw new InputException(
          cell + " is not a whole number of 64 bits. Number the runs 1, 2, 3 if need be.");
    }
  }
}

package dev.tardy.instances;

import dev.tardy.model.InputException;
<<<<<<< HEAD
import dev.tardy.model.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
=======
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
>>>>>>> ce9c9bc (wip)
import org.jspecify.annotations.Nullable;

/**
 * Another program's results: {@code instance, label, seed, objective}, and optionally {@code
 * seconds} and {@code schedule}.
 */
public final class ResultsCsv {
  /**
   * One run.
   *
<<<<<<< HEAD
   * @param place the file and row, for messages
=======
   * @param place the file and line, for messages
>>>>>>> ce9c9bc (wip)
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

<<<<<<< HEAD
  private static final Role[] REQUIRED = {Role.INSTANCE, Role.LABEL, Role.SEED, Role.OBJECTIVE};
=======
  private static final List<String> REQUIRED = List.of("instance", "label", "seed", "objective");
>>>>>>> ce9c9bc (wip)

  private ResultsCsv() {}

  public static List<Result> read(TextFile file, Consumer<String> warnings) {
<<<<<<< HEAD
    Faults faults = new Faults();
    Table table = Table.only(file.decoded(null, warnings), faults, REQUIRED);
    int instance = table.claim(Role.INSTANCE);
    int label = table.claim(Role.LABEL);
    int seed = table.claim(Role.SEED);
    int objective = table.claim(Role.OBJECTIVE);
    int seconds = table.claim(Role.SECONDS);
    int schedule = table.claim(Role.SCHEDULE);
    table.checkWidths();
    if (!table.ignored().isEmpty()) {
      warnings.accept(file.name() + ": columns ignored: " + Names.list(table.ignored()) + ".");
    }
    Decimals decimals = new Decimals(null, table.sheet().separator());
    Stream.concat(table.cells(objective), table.cells(seconds)).forEach(decimals::see);
    Function<Cell, Double> amount =
        cell -> Values.notNegative(cell, decimals.parse(cell)).doubleValue();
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
=======
    CsvTable table = new CsvTable(file, REQUIRED);
    int instance = table.column("instance");
    int label = table.column("label");
    int seed = table.column("seed");
    int objective = table.column("objective");
    int seconds = table.column("seconds");
    int schedule = table.column("schedule");
    List<String> ignored =
        table.header().cells().stream()
            .filter(name -> !name.matches("(?i)|instance|label|seed|objective|seconds|schedule"))
            .toList();
    if (!ignored.isEmpty()) {
      warnings.accept(
          "%s: ignoring the columns %s. Only %s, seconds and schedule are read."
              .formatted(file.name(), String.join(", ", ignored), String.join(", ", REQUIRED)));
    }
    Decimals decimals = table.decimals(List.of(objective, seconds));
    List<Result> results = new ArrayList<>();
    table.forEachRow(
        line ->
            results.add(
                new Result(
                    table.place(line),
                    table.cell(line, instance, ResultsCsv::name),
                    table.cell(line, label, ResultsCsv::name),
                    table.cell(line, seed, ResultsCsv::seed),
                    table.cell(line, objective, cell -> amount(decimals.parse(cell))),
                    line.text(seconds).isEmpty()
                        ? null
                        : table.cell(line, seconds, cell -> amount(decimals.parse(cell))),
                    line.text(schedule).isEmpty() ? null : line.text(schedule))));
    if (results.isEmpty()) {
      throw new InputException(file.name() + ": there is a header but no row. Add one for each run.");
>>>>>>> ce9c9bc (wip)
    }
    return results;
  }

<<<<<<< HEAD
  private static long seed(Cell cell) {
    try {
      return Long.parseLong(cell.text().replaceFirst("\\.0$", ""));
    } catch (NumberFormatException e) {
      throw new InputException(
          cell + " is not a whole number of 64 bits. Number the runs 1, 2, 3 if need be.");
    }
  }
=======
  private static String name(String cell) {
    if (cell.isEmpty()) {
      throw new InputException("the cell is empty. Enter a name.");
    }
    return cell;
  }

  private static long seed(String cell) {
    try {
      return Long.parseLong(cell.replaceFirst("\\.0$", ""));
    } catch (NumberFormatException e) {
      throw new InputException(
          "'" + cell + "' is not a whole number of 64 bits. Number the runs 1, 2, 3 if need be.");
    }
  }

  private static double amount(BigDecimal value) {
    if (value.signum() < 0) {
      throw new InputException(value.toPlainString() + " is negative. Use 0 or more.");
    }
    return value.doubleValue();
  }
>>>>>>> ce9c9bc (wip)
}

package dev.tardy.summary;

import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.instances.InstanceJsonReader;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.Assignment;
import dev.tardy.model.Checker;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.plans.PlanReader;
import dev.tardy.solver.simple.Impossibility;
import dev.tardy.solver.simple.SimpleBound;
import dev.tardy.store.Timetables;
import dev.tardy.summary.ResultsCsv.Result;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Holds another program's results against one stored instance and its lower bound. */
final class Referee {
  /** The objective to store, and the rows of the schedule if there is one. */
  record Finding(double objective, @Nullable List<Row> schedule) {}

  private final Row stored;
  private final Path schedules;
  private final Instance instance;
  private final double bound;
  private final boolean impossible;

  /** Takes a row of {@code import.sql}. */
  Referee(Row stored, Path schedules) {
    this.stored = stored;
    this.schedules = schedules;
    String name = stored.getString(1);
    instance = InstanceJsonReader.read(name, stored.getString(3));
    impossible = Impossibility.isProven(instance, () -> false);
    bound =
        Math.max(
            instance.toCost(SimpleBound.of(instance)).doubleValue(),
            stored.isNullAt(4) ? 0 : stored.getDouble(4));
  }

  String id() {
    return stored.getString(0);
  }

  String name() {
    return stored.getString(1);
  }

  @Nullable Integer combination() {
    return (Integer) stored.get(2);
  }

  Finding examine(Result result) {
    if (impossible) {
      throw new InputException(
          "no plan keeps every rule of %s, so it has no objective. Check that the program obeys the rules, or leave this result out."
              .formatted(name()));
    }
    if (result.objective() < bound && !agree(result.objective(), bound)) {
      throw new InputException(
          "the objective %s is below %s, a proven lower bound of %s%s. Check that the program solved this instance, and print all its decimals."
              .formatted(plain(result.objective()), plain(bound), name(), under()));
    }
    if (result.schedule() == null) {
      return new Finding(result.objective(), null);
    }
    List<Assignment> timetable =
        PlanReader.read(
            InputFile.read(path(result.schedule())), instance, ReadOptions.NONE, Notes.UNHEARD);
    Checker.Verdict verdict = Checker.check(instance, timetable);
    if (!verdict.feasible()) {
      throw new InputException(
          "%s is not feasible for %s: %s. 'tardy check' lists all that is wrong."
              .formatted(result.schedule(), name(), verdict.violations().get(0)));
    }
    if (!agree(verdict.cost().doubleValue(), result.objective())) {
      throw new InputException(
          "the objective is %s, but %s costs %s%s. Correct one of them."
              .formatted(
                  plain(result.objective()),
                  result.schedule(),
                  verdict.cost().toPlainString(),
                  under()));
    }
    return new Finding(verdict.cost().doubleValue(), Timetables.toRows(timetable));
  }

  private String under() {
    Objective first = instance.objective().levels().get(0);
    return instance.objective().equals(Objective.TARDINESS) ? "" : " in " + first;
  }

  /** Equal but for six decimals, and for the error of adding up doubles. */
  static boolean agree(double a, double b) {
    return Math.abs(a - b) <= 1e-6 + 1e-12 * Math.abs(b);
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private Path path(String schedule) {
    try {
      return schedules.resolve(schedule);
    } catch (InvalidPathException e) {
      throw new InputException("'" + schedule + "' is not a path. Name a plan's file.");
    }
  }
}

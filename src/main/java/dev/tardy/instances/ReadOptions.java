package dev.tardy.instances;

import dev.tardy.model.InputException;
import dev.tardy.model.Supported;
import dev.tardy.shifts.WorkingHours;
import dev.tardy.tables.ReadSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the user says about an instance file. The names are those of the command line's options,
 * without the dashes, and of an experiment's keys. Immutable.
 */
@Supported
public final class ReadOptions {
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  /** Every option's name. */
  public static final List<String> NAMES =
      List.of(
          "start",
          "unit",
          "zone",
          "date-order",
          "decimal",
          "encoding",
          "sheet",
          "column",
          "machine-columns",
          "stage-columns",
          "ignore-columns",
          "setups",
          "ready",
          "routings",
          "tools",
          "transfer",
          "setup-crew",
          "hours",
          "shifts",
          "downtime",
          "day-start",
          "work-days",
          "setups-wait",
          "instance",
          "machines",
          "jobs",
          "priority",
          "times",
          "zero",
          "dues",
          "plan-status",
          "skip-status",
          "running-status",
          "ignore-sheets",
          "objective");

  /** The options whose values are further files. */
  public static final List<String> FILES =
      List.of("ready", "setups", "shifts", "downtime", "routings", "tools");

  private static final List<String> REPEATABLE =
      List.of(
          "column",
          "machine-columns",
          "stage-columns",
          "ignore-columns",
          "setups",
          "hours",
          "shifts",
          "downtime",
          "instance",
          "plan-status",
          "skip-status",
          "running-status",
          "ignore-sheets");

  private final Map<String, List<String>> values;

  private ReadOptions(Map<String, List<String>> values) {
    this.values = values;
  }

  /** These options and one more, as in {@code with("unit", "hours")}. */
  public ReadOptions with(String name, String value) {
    if (!NAMES.contains(name)) {
      throw InputException.unknown("option", name, NAMES);
    }
    if (values.containsKey(name) && !REPEATABLE.contains(name)) {
      throw new InputException("--" + name + " is given twice. Give it once.");
    }
    Map<String, List<String>> more = new HashMap<>(values);
    List<String> list = new ArrayList<>(all(name));
    list.add(value.strip());
    more.put(name, List.copyOf(list));
    ReadOptions options = new ReadOptions(more);
    options.settings().check();
    WorkingHours.check(options.settings());
    return options;
  }

  /** The values that were given for an option. */
  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  ReadSettings settings() {
    return new ReadSettings(values);
  }
}

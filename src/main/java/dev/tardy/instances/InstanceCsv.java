package dev.tardy.instances;

import dev.tardy.model.Instance;
import java.util.List;
import java.util.stream.Stream;

/** An instance as one CSV file. */
public final class InstanceCsv {
  private InstanceCsv() {}

  /** Whether one table holds all of the instance. */
  public static boolean holds(Instance instance) {
    return lacks(instance).isEmpty();
  }

  /** What the instance has that one table has no place for. */
  static List<String> lacks(Instance instance) {
    return Stream.of(
            instance.hasSetups() ? "setups" : "",
            InstanceTables.hasReadyTimes(instance) ? "ready times" : "",
            instance.hasRates() ? "rates" : "",
            InstanceTables.hasShifts(instance) ? "shifts" : "",
            InstanceTables.hasDowntime(instance) ? "downtime" : "",
            InstanceTables.hasStock(instance) ? "stock of tools" : "")
        .filter(what -> !what.isEmpty())
        .toList();
  }

  public static String write(Instance instance) {
    if (!holds(instance)) {
      throw new IllegalArgumentException("one CSV file cannot hold " + lacks(instance));
    }
    return InstanceTables.of(instance).get(0).csv(',');
  }
}

package dev.tardy.instances;

import dev.tardy.model.Instance;

/** An instance as one CSV file. */
public final class InstanceCsv {
  private InstanceCsv() {}

  /**
   * Whether one table holds all of the instance. It has no place for setups, ready times, rates,
   * working time or a stock of tools.
   */
  public static boolean holds(Instance instance) {
    return !instance.hasSetups()
        && !InstanceTables.hasReadyTimes(instance)
        && !instance.hasRates()
        && !InstanceTables.hasShifts(instance)
        && !InstanceTables.hasDowntime(instance)
        && !InstanceTables.hasStock(instance);
  }

  public static String write(Instance instance) {
    if (!holds(instance)) {
      throw new IllegalArgumentException(
          "one CSV file cannot hold setups, ready times, rates, working time or a stock of tools");
    }
    return InstanceTables.of(instance).get(0).csv(',');
  }
}

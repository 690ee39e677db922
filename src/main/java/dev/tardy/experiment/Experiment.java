package dev.tardy.experiment;

import dev.tardy.solver.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every setting runs on every instance, with the seeds 1 to {@code runs}.
 *
 * @param bound the budget for each instance's lower bound, or null for no bounds
 */
public record Experiment(
    List<InstanceSource> instances, List<Setting> settings, int runs, @Nullable Budget bound) {
  static final long MAX_RUNS = 10_000_000;
  static final int MAX_INSTANCES = 100_000;
  static final int MAX_SETTINGS = 10_000;

  public long size() {
    return (long) instances.size() * settings.size() * runs;
  }
}

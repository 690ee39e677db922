package dev.tardy.experiment;

import java.util.List;

/** Every setting runs on every instance, with the seeds 1 to {@code runs}. */
public record Experiment(List<InstanceSource> instances, List<Setting> settings, int runs) {
  public static final long MAX_RUNS = 10_000_000;
  public static final int MAX_INSTANCES = 100_000;
  public static final int MAX_SETTINGS = 10_000;

  public long size() {
    return (long) instances.size() * settings.size() * runs;
  }
}

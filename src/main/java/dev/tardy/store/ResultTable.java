package dev.tardy.store;

import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.types.StructType;

/** The Parquet tables of a results folder. {@code docs/results.md} explains every column. */
public enum ResultTable {
  INSTANCES(
      "instance_id string, instance string, combination int, jobs int, factories int, machines int, data string"),
  SETTINGS(
      "setting_id string, label string, algorithm string, revision int, parameters map<string,string>, "
          + "budget_evaluations long, budget_seconds double, study string, factors map<string,string>"),
  RUNS(
      "run_id string, instance_id string, setting_id string, instance string, combination int, algorithm string, "
          + "label string, parameters map<string,string>, seed long, status string, error string, objective double, "
          + "lower_bound double, proven_optimal boolean, evaluations long, seconds double, "
          + "schedule array<struct<job:string,factory:string,machine:string,start:double,`end`:double>>, "
          + "trace array<struct<evaluations:long,objective:double>>"),
  BOUNDS(
      "instance_id string, budget_evaluations long, budget_seconds double, lower_bound double, seconds double"),
  INSTANCE_NOTES("instance_id string, group_name string, known_value double, known_bound double"),
  SWEEPS(
      "started string, experiment string, runs long, tardy string, spark string, master string, cores int, "
          + "hosts array<string>"),
  INSTANCE_METRICS(
      "instance string, combination int, label string, min double, max double, avg double, std double, "
          + "runs long, unverified long, seconds double, best_known double, lower_bound double, gap_to_best double, gap_to_bound double, "
          + "group_name string, known_value double, known_bound double, gap_to_known double, finding string, objective_name string"),
  COMBINATION_METRICS(
      "combination int, label string, min double, max double, avg double, std double, seconds double, "
          + "instances long, runs long, gap_to_best double, gap_to_bound double, "
          + "group_name string, gap_to_known double, records long, objective_name string"),
  COMPARISONS(
      "label_a string, label_b string, metric string, wins long, ties long, losses long, p_value double, "
          + "p_holm double, effect_size double, runs_left_out long, instances long, seeds string, "
          + "gap_instances long, gap_difference double, difference_low double, difference_high double, objective_name string"),
  RANKINGS(
      "metric string, label string, mean_rank double, blocks long, statistic double, p_value double, "
          + "runs_left_out long, instances long, seeds string, "
          + "kendall_w double, mean_gap double, gap_low double, gap_high double, objective_name string"),
  EFFECTS(
      "study string, factor string, level string, mean_min double, sn_ratio double, settings long, best boolean, "
          + "best_setting string, best_setting_min double, best_levels_min double, objective_name string"),
  CONVERGENCE(
      "combination int, instance string, label string, evaluations long, avg double, min double, max double, runs long, group_name string, objective_name string"),
  PAPER_COMPARISON(
      "combination int, label string, min double, max double, avg double, std double, seconds double, "
          + "paper_min double, paper_max double, paper_avg double, paper_std double, paper_seconds double, avg_ratio double, objective_name string");

  /** The stored tables that a summary is made from. */
  public static final List<ResultTable> SUMMARISED =
      List.of(RUNS, SETTINGS, BOUNDS, INSTANCE_NOTES);

  private final String columns;

  ResultTable(String columns) {
    this.columns = columns;
  }

  /** The name of its folder and of its view. */
  public String folder() {
    return name().toLowerCase(Locale.ROOT);
  }

  public StructType schema() {
    return StructType.fromDDL(columns);
  }
}

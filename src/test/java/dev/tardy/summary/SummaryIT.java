package dev.tardy.summary;

import static dev.tardy.store.ParquetFile.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.SparkSuite;
import dev.tardy.store.Change;
import dev.tardy.store.ResultTable;
import dev.tardy.store.ResultsDir;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every figure here is worked by hand. */
class SummaryIT extends SparkSuite {
  /** An instance's id is its name here. The last row has the name of q, but other content. */
  private static final String BEST_KNOWN =
      """
      instance,instance_id,objective,lower_bound,proven_optimal,schedule
      p,p,15,4,false,
      any name,r,5,3.5,false,
      q,other,1,1,true,
      """;

  @TempDir Path temp;
  private final List<Row> runs = new ArrayList<>();
  private final List<Row> settings = new ArrayList<>();
  private final List<Row> notes = new ArrayList<>();

  /**
   * One run for each objective, with seeds from 1. A run is at twice its objective until evaluation
   * 11.
   */
  private void runs(String instance, Integer combination, String label, double... objectives) {
    for (int i = 0; i < objectives.length; i++) {
      boolean ok = objectives[i] >= 0;
      runs.add(
          row(
              instance + " " + label + " " + i,
              instance,
              label,
              instance,
              combination,
              label,
              label,
              Map.of(),
              i + 1,
              ok ? "ok" : "failed",
              null,
              ok ? objectives[i] : null,
              null,
              false,
              15,
              0.5 * (i + 1),
              List.of(),
              List.of(row(1 + i, 2 * objectives[i]), row(11, objectives[i]))));
    }
  }

  /** The setting of a grid in which b has two levels. */
  private void member(int i) {
    settings.add(
        row(
            "s" + i,
            "s" + i,
            "hica",
            1,
            Map.of(),
            15,
            null,
            "study",
            Map.of("a", "" + i / 2, "b", "" + i % 2)));
  }

  private void summarise(Row... bounds) throws Exception {
    ResultsDir dir = ResultsDir.openOrNew(temp.toString(), new Configuration());
    dir.create();
    try (Change change = new Change(dir)) {
      change.add(ResultTable.RUNS, runs);
      change.add(ResultTable.SETTINGS, settings);
      change.add(ResultTable.INSTANCE_NOTES, notes);
      change.add(ResultTable.BOUNDS, List.of(bounds));
      change.commit();
    }
    assertThat(dir.summaryIsStale()).isTrue();
    Summary.run(spark(), dir, BEST_KNOWN);
    assertThat(dir.summaryIsStale()).isFalse();
    Summary.createViews(spark(), dir);
  }

  private List<String> query(String sql) {
    return spark().sql(sql).collectAsList().stream()
        .map(row -> row.mkString(" "))
        .sorted()
        .toList();
  }

  @Test
  void metricsTestsAndCurves() throws Exception {
    runs("p", 1, "hica", 10, 20, 30);
    runs("q", 1, "hica", 2, 4, 6);
    runs("r", null, "hica", 7, 7, 7);
    runs("s", null, "hica", 1, 1, 1);
    runs("p", 1, "ga", 20, 30, 40);
    runs("q", 1, "ga", 8, 8, 8);
    runs("r", null, "ga", 7, -1, 7);
    summarise(row("p", null, 1.0, 8.0, 1.0));

    assertThat(
            query(
                "select min, max, avg, std, runs, seconds, best_known, gap_to_best, lower_bound, gap_to_bound from instance_metrics where instance = 'p'"))
        .containsExactly(
            "10.0 30.0 20.0 10.0 3 1.0 10.0 1.0 8.0 1.5",
            "20.0 40.0 30.0 10.0 3 1.0 10.0 2.0 8.0 2.75");
    assertThat(
            query(
                "select instance, best_known, lower_bound, round(gap_to_best, 9), gap_to_bound from instance_metrics where label = 'hica' and instance in ('q', 'r')"))
        .containsExactly("q 2.0 null 1.0 null", "r 5.0 3.5 0.4 1.0");
    assertDatasetEquals(
        spark()
            .sql(
                "select * from values ('ga', 14d, 24d, 19d, 5d, 1d), ('hica', 6d, 18d, 12d, 6d, 1d)")
            .toJSON(),
        spark()
            .sql(
                "select label, min, max, avg, std, seconds from combination_metrics order by label")
            .toDF("col1", "col2", "col3", "col4", "col5", "col6")
            .toJSON());
    assertThat(query("select label, paper_avg, avg_ratio = avg / paper_avg from paper_comparison"))
        .containsExactly("ga 4243.9 true", "hica 2035.6 true");
    // The blocks are combination 1 and instance r. HICA's runs on s are left out, and for Std also
    // its seed 2 on r.
    assertThat(
            query(
                "select label_a, label_b, metric, wins, ties, losses, p_value, p_holm, effect_size, runs_left_out, instances, seeds from comparisons where metric in ('avg', 'std')"))
        .containsExactly(
            "ga hica avg 0 1 1 1.0 1.0 -1.0 3 3 all", "ga hica std 1 1 0 1.0 1.0 1.0 4 3 1-3");
    assertThat(
            query(
                "select label, mean_rank, blocks, statistic, round(p_value, 4), runs_left_out from rankings where metric = 'avg'"))
        .containsExactly("ga 1.75 2 1.0 0.3173 0", "hica 1.25 2 1.0 0.3173 3");
    // Marks 1 and 2 are left out, because seed 3 has no value yet.
    assertThat(
            query(
                "select evaluations, avg, runs from convergence where combination = 1 and label = 'hica' and evaluations not between 4 and 9"))
        .containsExactly("10 24.0 6", "12 12.0 6", "15 12.0 6", "3 24.0 6");
  }

  @Test
  void aStudysLevelsAndSingleRunsOfZeroTardiness() throws Exception {
    double[] mins = {10, 100, 1000, 0};
    for (int i = 0; i < 4; i++) {
      member(i);
      runs("p", null, "s" + i, mins[i]);
    }
    summarise();
    // -10 log10(0.1 Min^2) is -10, -30 and -50 for the first three.
    assertThat(query("select factor, level, mean_min, round(sn_ratio, 9), best from effects"))
        .containsExactly(
            "a 0 55.0 -20.0 false",
            "a 1 500.0 null true",
            "b 0 505.0 -30.0 false",
            "b 1 50.0 null true");
    assertThat(query("select std, gap_to_best from instance_metrics"))
        .containsExactly("0.0 0.0", "0.0 null", "0.0 null", "0.0 null");
    assertThat(
            query(
                "select distinct wins, ties, losses, p_value, p_holm, effect_size from comparisons where metric = 'std'"))
        .containsExactly("0 1 0 1.0 1.0 0.0");
    assertThat(
            query(
                "select distinct mean_rank, statistic, p_value from rankings where metric = 'std'"))
        .containsExactly("2.5 0.0 1.0");
  }

  /** The label s0 has no gap on the instance zero, and so the least mean of those that it has. */
  @Test
  void manyLabelsAreComparedWithTheBestOnlyAndAMissingGapIsNotGood() throws Exception {
    for (int i = 0; i <= Significance.MAX_LABELS_FOR_ALL_PAIRS; i++) {
      runs("p", null, "s" + i, 100 + i);
      runs("zero", null, "s" + i, i == 1 || i == 2 ? 0 : 500);
    }
    runs("zero", null, "only_missing", 9);
    // A group is one block, as a combination is. No schedule of p can cost 3, since its bound is 4.
    notes.addAll(List.of(row("p", "g", 3.0, null), row("zero", "g", null, null)));
    summarise();
    assertThat(query("select distinct instance, group_name, finding from instance_metrics"))
        .containsExactly("p g contradiction", "zero g null");
    assertThat(
            query("select distinct group_name, instance, runs from convergence where label = 's0'"))
        .containsExactly("g null 2");
    assertThat(
            query(
                "select label_a, count(*), sum(wins) from comparisons where metric = 'min' group by all"))
        .containsExactly("s1 51 51");
    assertThat(
            query(
                "select label, round(gap_to_best, 4) from combination_metrics where label in ('s0', 's1')"))
        .containsExactly("s0 null", "s1 2.8667");
    // On p alone, whose best known value is 15, for those with a gap on zero too.
    LabelMeans means = new LabelMeans(spark().table("instance_metrics"));
    assertThat(means.entries().subList(0, 3))
        .extracting(entry -> entry.label() + " " + Math.round(15 * (1 + entry.gap())))
        .containsExactly("s1 101", "s2 102", "s0 100");
    assertThat(means.caveats())
        .anyMatch(text -> text.contains("best known value leaves out 1 of 2"));
  }

  @Test
  void aLabelThatRanOnceCutsNoOtherLabelsAvg() throws Exception {
    runs("a", null, "good", 51, 51, 51, 51);
    runs("a", null, "fluke", 50, 92, -1, 92);
    runs("a", null, "once", 99);
    summarise();
    assertThat(
            query(
                "select metric, label, mean_rank, runs_left_out, seeds from rankings where metric in ('avg', 'max')"))
        .containsExactly(
            "avg fluke 2.0 0 all",
            "avg good 1.0 0 all",
            "avg once 3.0 0 all",
            "max fluke 1.0 2 1",
            "max good 2.0 3 1",
            "max once 3.0 0 1");
    assertThat(
            query(
                "select metric, label_b, wins, runs_left_out, seeds from comparisons where label_a = 'fluke' and metric in ('avg', 'min')"))
        .containsExactly(
            "avg good 0 0 all", "avg once 1 0 all", "min good 1 1 1-2,4", "min once 1 2 1");
  }

  @Test
  void aLabelOnFewInstancesCutsNoOtherLabelsRankOrMean() throws Exception {
    for (String instance : List.of("a", "b", "c")) {
      runs(instance, null, "good", 50);
      runs(instance, null, "fluke", instance.equals("a") ? 40 : 100);
    }
    runs("a", null, "once", 80, 80, 80);
    notes.addAll(
        List.of(
            row("a", null, 45.0, 30.0), row("b", null, 60.0, 60.0), row("c", null, 25.0, 20.0)));
    summarise();
    // A record on a, a contradiction on b, whose known values are then not used, and neither on c.
    assertThat(
            query(
                "select instance, label, best_known, lower_bound, round(gap_to_known, 3), finding from instance_metrics where label != 'once'"))
        .containsExactly(
            "a fluke 40.0 30.0 -0.111 record",
            "a good 40.0 30.0 0.111 null",
            "b fluke 50.0 null null null",
            "b good 50.0 null null contradiction",
            "c fluke 25.0 20.0 3.0 null",
            "c good 25.0 20.0 1.0 null");
    // The gaps of fluke are 0, 1 and 3, and those of good 0.25, 0 and 1.
    assertThat(
            query(
                "select gap_instances, round(3 * gap_difference, 9), difference_low from comparisons where metric = 'avg' and label_b = 'good'"))
        .containsExactly("3 2.75 null");
    assertThat(
            query(
                "select label, round(3 * mean_gap, 9), round(9 * kendall_w, 9) from rankings where metric = 'avg'"))
        .containsExactly("fluke 4.0 1.0", "good 1.25 1.0");
    assertThat(query("select label, 3 * mean_rank, instances from rankings where metric = 'avg'"))
        .containsExactly("fluke 5.0 3", "good 4.0 3");
    LabelMeans means = new LabelMeans(spark().table("instance_metrics"));
    assertThat(means.entries())
        .extracting(entry -> entry.label() + " " + entry.shared() + " " + entry.avg())
        .containsExactly("good true 50.0", "fluke true 80.0", "once false 80.0");
    assertThat(String.join(" ", new Findings(spark().table("instance_metrics"), means).sentences()))
        .contains(
            "contradicted on 1 instance (b: 50 by good is below the proven 60)",
            "New record on 1 instance (a: 40 by fluke, against 45).");
    // Each label has three runs in all.
    assertThat(String.join(" ", means.caveats()))
        .contains("have different runs", "share: 3.", "out of them: once.");
  }

  /**
   * Only s1 has a second run, which must not count. The level with the least product of Mins has
   * the best ratio: a=2 with 900 against 1,000 and 6,000, and b=1 with 60,000 against 90,000.
   */
  @Test
  void aStudyUsesEqualRunsAndNamesItsBestMeasuredSetting() throws Exception {
    double[][] objectives = {{10}, {100, 1}, {300}, {20}, {30}, {30}};
    for (int i = 0; i < objectives.length; i++) {
      member(i);
      runs("a", null, "s" + i, objectives[i]);
    }
    summarise();
    assertThat(query("select factor, level, mean_min from effects where factor = 'a'"))
        .containsExactly("a 0 55.0", "a 1 160.0", "a 2 30.0");
    assertThat(Recommendations.of(spark().table("effects")))
        .containsExactly(
            List.of(
                "Best levels of study by S/N ratio: a=2, b=1",
                "Best measured setting of study: s0, with a mean Min of 10.00. The best levels together did worse: 30.00."));
  }

  @Test
  void aFolderWithNoFinishedRunGivesEmptyTables() throws Exception {
    runs("p", 1, "hica", -1);
    summarise();
    for (String table :
        List.of(
            "instance_metrics", "combination_metrics", "comparisons", "rankings", "convergence")) {
      assertThat(spark().read().parquet(temp.resolve(table).toString()).count()).isZero();
    }
  }
}

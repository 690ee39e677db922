package dev.tardy.report;

import static org.apache.spark.sql.functions.col;

import dev.tardy.files.Resources;
import dev.tardy.instances.InstanceJsonReader;
import dev.tardy.model.Checker;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Schedule;
import dev.tardy.plans.Gantt;
import dev.tardy.store.Timetables;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The best checked run of one instance, for the Gantt chart. */
record BestSchedule(Instance instance, Schedule schedule, String label, long seed) {
  private static final int MAX_TIED = 200;

  /** Of the named instance, or else of one whose size suits a chart. */
  static Optional<BestSchedule> of(SparkSession spark, @Nullable String named) {
    List<Row> chosen =
        spark
            .sql(
                Resources.text("report/gantt.sql"),
                Map.<String, Object>of("named", named == null ? "" : named))
            .collectAsList();
    if (chosen.isEmpty() && named != null) {
      throw new InputException(
          "--instance: no instance '"
              + named
              + "' has a plan here. 'tardy sql DIR \"select distinct instance from runs\"' lists the names.");
    }
    return chosen.stream().findFirst().map(row -> read(spark, row));
  }

  void addTo(Page page, String quantity) {
    page.section("gantt", "A best plan");
    page.paragraph(
        "Of all checked runs on %s, seed %s of %s has the least %s, %s."
            .formatted(
                instance.name(),
                seed,
                label,
                quantity,
                instance.toCost(schedule.cost(instance)).toPlainString()));
    int height = Math.min(700, 185 + 30 * (instance.machines() + instance.factories()));
    page.frame("Gantt chart of " + instance.name(), height, Gantt.page(instance, schedule));
  }

  private static BestSchedule read(SparkSession spark, Row chosen) {
    String name = chosen.getString(0);
    String data =
        spark
            .table("instances")
            .where(col("instance").equalTo(name))
            .select("data")
            .first()
            .getString(0);
    Instance instance = InstanceJsonReader.read(name, data);
    // The stored objective is the first level. Later ones decide among the runs that tie on it.
    Iterator<Row> tied =
        spark
            .table("runs")
            .where("status = 'ok'")
            .where(col("instance").equalTo(name))
            .where(col("objective").equalTo(chosen.getDouble(1)))
            .select("schedule", "label", "seed")
            .orderBy("label", "seed")
            .limit(instance.objective().levels().size() > 1 ? MAX_TIED : 1)
            .collectAsList()
            .iterator();
    Row best = tied.next();
    while (tied.hasNext()) {
      Row run = tied.next();
      best = Arrays.compare(levels(instance, run), levels(instance, best)) < 0 ? run : best;
    }
    return new BestSchedule(
        instance,
        Schedule.of(instance, Timetables.fromRows(best.getList(0))),
        best.getString(1),
        best.getLong(2));
  }

  private static BigDecimal[] levels(Instance instance, Row run) {
    Map<Measure, BigDecimal> measures =
        Checker.measures(instance, Timetables.fromRows(run.getList(0)));
    return instance.objective().levels().stream()
        .map(level -> level.value(measures))
        .toArray(BigDecimal[]::new);
  }
}

package dev.tardy.sweep;

import static org.apache.spark.sql.functions.col;

import dev.tardy.model.Instance;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Budget;
import dev.tardy.solver.auto.Auto;
import dev.tardy.store.Change;
import dev.tardy.store.Lease;
import dev.tardy.store.ParquetFile;
import dev.tardy.store.Publisher;
import dev.tardy.store.ResultTable;
import dev.tardy.store.ResultsDir;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** Computes, on the executors, the lower bound of each instance that has none for this budget. */
final class Bounds {
  private static final double SECONDS_PER_TASK = 20;

  private Bounds() {}

  /** Plain readers cannot open a table without a file. */
  static void createTable(ResultsDir dir, Change change) throws IOException {
    if (dir.files(ResultTable.BOUNDS).isEmpty()) {
      change.add(ResultTable.BOUNDS, List.of());
    }
  }

  /** Call it within a change, so that no file leaves the table while it is read. */
  static List<SweepPlan.Subject> missing(
      SparkSession spark, ResultsDir dir, SweepPlan plan, Budget budget) throws IOException {
    Set<String> known =
        new HashSet<>(
            dir.read(spark, ResultTable.BOUNDS)
                .where(col("budget_evaluations").eqNullSafe(SweepPlan.evaluations(budget)))
                .where(col("budget_seconds").eqNullSafe(SweepPlan.seconds(budget)))
                .select("instance_id")
                .as(Encoders.STRING())
                .collectAsList());
    return plan.instances().stream().filter(instance -> !known.contains(instance.id())).toList();
  }

  static void add(
      JavaSparkContext context,
      List<SweepPlan.Subject> missing,
      Budget budget,
      Lease lease,
      ResultsDir dir,
      int cores,
      Sweep.Listener listener)
      throws IOException, InterruptedException {
    double each = Slice.expectedSeconds(new Auto(), budget, 1, 1);
    int size = (int) Math.max(1, Math.min(SECONDS_PER_TASK / each, missing.size() / (4.0 * cores)));
    List<List<SweepPlan.Subject>> batches = new ArrayList<>();
    for (int from = 0; from < missing.size(); from += size) {
      batches.add(new ArrayList<>(missing.subList(from, Math.min(missing.size(), from + size))));
    }
    try (Publisher publisher = new Publisher(lease, ResultTable.BOUNDS);
        TaskStream<List<SweepPlan.Subject>, String> tasks =
            new TaskStream<>(
                context,
                task(
                    new Staging(lease.staging(), dir, ResultTable.BOUNDS),
                    budget.evaluations(),
                    budget.nanos()))) {
      tasks.submit(batches);
      for (int done = 0; tasks.pending() > 0; ) {
        List<String> files = tasks.poll();
        publisher.publish(files);
        done = Math.min(missing.size(), done + size * files.size());
        listener.progress(done, missing.size(), (double) done / missing.size());
      }
    }
  }

  private static Function<List<SweepPlan.Subject>, String> task(
      Staging staging, long evaluations, long nanos) {
    return batch ->
        staging.write(
            (name, file) -> {
              Budget budget = new Budget(evaluations, nanos);
              for (SweepPlan.Subject subject : batch) {
                Instance instance = subject.source().load();
                long start = System.nanoTime();
                long ticks = Auto.bound(instance, budget);
                // An instance that has no plan has only failed runs, and no cost to bound.
                BigDecimal bound = instance.toCost(ticks < ShopRules.BROKEN ? ticks : 0);
                file.write(
                    ParquetFile.row(
                        subject.id(),
                        SweepPlan.evaluations(budget),
                        SweepPlan.seconds(budget),
                        bound,
                        (System.nanoTime() - start) / 1e9));
              }
              return name;
            });
  }
}

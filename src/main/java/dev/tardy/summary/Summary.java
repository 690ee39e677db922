package dev.tardy.summary;

import static org.apache.spark.sql.functions.lit;

import dev.tardy.files.Resources;
import dev.tardy.store.Change;
import dev.tardy.store.Objectives;
import dev.tardy.store.ResultTable;
import dev.tardy.store.ResultsDir;
import dev.tardy.store.TableRewrites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Replaces every summary table of a folder, all in one step, from the runs that it holds now. */
public final class Summary {
  private Summary() {}

  /** Leaves the session's views, functions and settings as they are. */
  public static void run(SparkSession spark, ResultsDir dir)
      throws IOException, InterruptedException {
    run(spark, dir, Published.bestKnown());
  }

  static void run(SparkSession caller, ResultsDir dir, String bestKnown)
      throws IOException, InterruptedException {
    SparkSession spark = PrivateSession.beside(caller);
    try (Change change = new Change(dir)) {
      TableRewrites.dropRepeatedRuns(spark, dir, change);
      String edition = dir.edition();
      SqlFunctions.register(spark);
      Map<String, Dataset<Row>> tables = new HashMap<>();
      for (ResultTable table : ResultTable.SUMMARISED) {
        tables.put(table.folder(), dir.read(spark, table));
      }
      tables.put("best_known", Published.bestKnown(spark, bestKnown));
      tables.put(
          "paper", Published.paper(spark).withColumn(Objectives.COLUMN, lit(Objectives.TARDINESS)));
      Objectives objectives = new Objectives(spark, dir);
      // No query knows of objectives: each is run once for each, and sees only its rows.
      Consumer<String> showOnly =
          objective -> {
            tables.forEach(
                (name, rows) ->
                    objectives
                        .only(objective, rows)
                        .drop(Objectives.COLUMN)
                        .createOrReplaceTempView(name));
            spark.sql(resource("ok.sql")).createOrReplaceTempView("ok");
          };
      for (ResultTable table :
          List.of(
              ResultTable.INSTANCE_METRICS,
              ResultTable.COMBINATION_METRICS,
              ResultTable.PAPER_COMPARISON,
              ResultTable.EFFECTS,
              ResultTable.CONVERGENCE)) {
        List<Dataset<Row>> parts = new ArrayList<>();
        for (String objective : objectives.names()) {
          showOnly.accept(objective);
          parts.add(
              spark
                  .sql(resource(table.folder() + ".sql"))
                  .withColumn(Objectives.COLUMN, lit(objective)));
        }
        // Later queries read what was just written, so that none is computed twice.
        List<FileStatus> written =
            change.replace(table, parts.stream().reduce(Dataset::union).orElseThrow());
        tables.put(table.folder(), ResultsDir.read(spark, table, written));
      }
      List<Row> rankings = new ArrayList<>();
      List<Row> comparisons = new ArrayList<>();
      for (String objective : objectives.names()) {
        showOnly.accept(objective);
        Significance significance = new Significance(spark, objective);
        rankings.addAll(significance.rankings());
        comparisons.addAll(significance.comparisons());
      }
      change.replace(ResultTable.RANKINGS, rankings);
      change.replace(ResultTable.COMPARISONS, comparisons);
      change.commit();
      dir.markSummarised(edition);
    }
  }

  /**
   * Makes each table of the folder a view of the same name, which no query can write through, and
   * adds the function {@code measures}.
   */
  public static void createViews(SparkSession spark, ResultsDir dir) throws IOException {
    SqlFunctions.registerMeasures(spark);
    for (ResultTable table : ResultTable.values()) {
      dir.read(spark, table).select("*").createOrReplaceTempView(table.folder());
    }
  }

  static String resource(String name) {
    return Resources.text("summary/" + name);
  }
}

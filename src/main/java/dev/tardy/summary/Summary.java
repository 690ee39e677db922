package dev.tardy.summary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tardy.store.Change;
import dev.tardy.store.ResultsDir;
import dev.tardy.store.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Replaces every summary table of a folder, all in one step, from the runs that it holds now. */
public final class Summary {
  private Summary() {}

  public static void run(SparkSession spark, ResultsDir dir)
      throws IOException, InterruptedException {
    run(spark, dir, Published.bestKnown(spark));
  }

  static void run(SparkSession spark, ResultsDir dir, Dataset<Row> bestKnown)
      throws IOException, InterruptedException {
    try (Change change = new Change(dir)) {
      String edition = dir.edition();
      SqlFunctions.register(spark);
      for (Table table : List.of(Table.RUNS, Table.SETTINGS, Table.BOUNDS)) {
        dir.read(spark, table).createOrReplaceTempView(table.folder());
      }
      spark.sql(resource("ok.sql")).createOrReplaceTempView("ok");
      Published.paper(spark).createOrReplaceTempView("paper");
      bestKnown.createOrReplaceTempView("best_known");
      for (Table table :
          List.of(
              Table.INSTANCE_METRICS,
              Table.COMBINATION_METRICS,
              Table.PAPER_COMPARISON,
              Table.EFFECTS,
              Table.CONVERGENCE)) {
        // Later queries read what was just written, so that none is computed twice.
        List<FileStatus> written =
            change.replace(table, spark.sql(resource(table.folder() + ".sql")));
        ResultsDir.read(spark, table, written).createOrReplaceTempView(table.folder());
      }
      Significance significance = new Significance(spark);
      change.replace(Table.RANKINGS, significance.rankings());
      change.replace(Table.COMPARISONS, significance.comparisons());
      change.commit();
      dir.markSummarised(edition);
    }
  }

  /** Makes each table of the folder a view of the same name, which no query can write through. */
  public static void createViews(SparkSession spark, ResultsDir dir) throws IOException {
    for (Table table : Table.values()) {
      dir.read(spark, table).select("*").createOrReplaceTempView(table.folder());
    }
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(Summary.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

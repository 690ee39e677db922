package dev.tardy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tardy.cli.terminal.Progress;
import dev.tardy.cli.terminal.TextTable;
import dev.tardy.store.ResultsDir;
import dev.tardy.summary.Summary;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sql",
    description =
        "Runs Spark SQL over DIR's tables. Without a query, reads queries that end in ';'.")
final class SqlCommand extends Subcommand {
  enum Format {
    TABLE,
    CSV
  }

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results folder.")
  private String folder = "";

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERY",
      description = "'show tables' lists the tables.")
  private @Nullable String query;

  @Option(names = "--format", paramLabel = "table|csv", description = "Default: table.")
  private Format format = Format.TABLE;

  @Mixin private SparkOptions options = new SparkOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    ResultsDir dir = ResultsDir.open(folder, options.hadoop());
    if (dir.summaryIsStale()) {
      warn(
          "the summary tables lack the newest runs. Run 'tardy summarize "
              + folder
              + "' to update them.");
    } else if (dir.summaryIsOlder()) {
      warn(
          "the summary tables are from an earlier version: their newer columns are null, and their tests can mislead on uneven data. Run 'tardy summarize "
              + folder
              + "' to update them.");
    }
    return options.run(
        options
            .confForQueries()
            // The driver holds one partition of the answer at a time, so these must be small.
            .setIfMissing("spark.sql.files.maxPartitionBytes", "8m")
            .setIfMissing("spark.sql.files.openCostInBytes", "256k")
            .setIfMissing("spark.sql.leafNodeDefaultParallelism", "32")
            .setIfMissing("spark.sql.adaptive.coalescePartitions.initialPartitionNum", "100")
            .setIfMissing("spark.sql.adaptive.advisoryPartitionSizeInBytes", "8m"),
        spark -> {
          Summary.createViews(spark, dir);
          return query != null ? answer(spark, query) : prompt(spark);
        });
  }

  private int prompt(SparkSession spark) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    StringBuilder statement = new StringBuilder();
    int status = 0;
    while (true) {
      if (Progress.TERMINAL) {
        err().append(statement.isEmpty() ? "tardy> " : "    -> ").flush();
      }
      String line = in.readLine();
      if (line == null || (statement.isEmpty() && line.strip().matches("(?i)(exit|quit);?"))) {
        return statement.isEmpty() ? status : Math.max(status, answer(spark, statement.toString()));
      }
      if (!statement.isEmpty() || !(line.isBlank() || line.strip().startsWith("--"))) {
        statement.append(line).append('\n');
      }
      if (!statement.isEmpty() && line.strip().endsWith(";")) {
        int answered = answer(spark, statement.toString());
        status = Math.max(status, answered);
        statement.setLength(0);
      }
    }
  }

  private int answer(SparkSession spark, String sql) {
    try {
      Dataset<Row> rows = spark.sql(sql);
      if (format == Format.CSV) {
        TextTable.printCsv(rows, out());
      } else {
        TextTable.print(rows, out());
      }
      out().flush();
      return 0;
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      if (!(e instanceof SparkThrowable)) {
        throw e;
      }
      err().println("error: " + Main.reason(e).replaceFirst(";$", ""));
      return e instanceof SparkException ? 1 : 2;
    }
  }
}

package dev.tardy.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Manual;
import dev.tardy.SparkSuite;
import dev.tardy.summary.Summary;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stored folder of each format version, which is never to be made again, and what reads it. */
class FormatTest extends SparkSuite {
  private static final String EXPERIMENT =
      "instances: [{benchmark: paper, combinations: 73, replicas: 1}]\nalgorithms: [hica, edd]\nruns: %d\nbudget: {evaluations: 300}";

  private static final Set<ResultTable> TABLES =
      EnumSet.complementOf(EnumSet.of(ResultTable.INSTANCE_NOTES));

  @TempDir Path temp;
  private String folder;
  private ResultsDir dir;

  @BeforeEach
  void copy() throws Exception {
    folder = temp.toString();
    FileUtils.copyDirectory(new File("src/test/resources/format-1"), temp.toFile());
    dir = ResultsDir.open(folder, new Configuration());
  }

  @Test
  void itOpensResumesAndIsSummarised() throws Exception {
    assertThat(dir.summaryIsStale()).isFalse();
    for (ResultTable table : TABLES) {
      assertThat(table.schema().fields())
          .startsWith(spark().read().parquet(folder + "/" + table.folder()).schema().fields());
    }
    List<String> old = storedRuns(folder);
    assertThat(temp.resolve("tardy.json")).hasContent("{\"format\": 1}");
    assertThat(sweep(EXPERIMENT.formatted(3), folder).executed()).isEqualTo(2);
    assertThat(temp.resolve("tardy.json")).hasContent("{\"format\": 2}");
    assertThat(storedRuns(folder)).hasSize(6).containsAll(old);
    Summary.run(spark(), dir);
    assertThat(
            dir.read(spark(), ResultTable.INSTANCE_METRICS)
                .selectExpr("concat_ws(' ', instance, label, runs)")
                .as(Encoders.STRING())
                .collectAsList())
        .containsExactlyInAnyOrder("paper-73-1 hica 3", "paper-73-1 edd 3");

    // Files that Spark wrote, files that tasks wrote, old ones and new ones.
    String line = Manual.match("results.md", "DuckDB \\| `(.*)`").replace("results/quick", folder);
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      for (ResultTable table : TABLES) {
        String all = line.replace("/runs/", "/" + table.folder() + "/");
        assertThat(first(statement, "select count(t) from (" + all + ") as t"))
            .isEqualTo(dir.read(spark(), table).count() + "");
      }
      String nested =
          "select concat_ws(' ', parameters['population'], schedule[1].job, trace[-1].objective) from (%s) where label = 'hica' and seed = 3";
      assertThat(first(statement, nested.formatted(line)))
          .isEqualTo(
              dir.read(spark(), ResultTable.RUNS)
                  .where("label = 'hica' and seed = 3")
                  .selectExpr("parameters['population']", "schedule[0].job", "objective")
                  .first()
                  .mkString(" "));
    }
  }

  @Test
  void theSecondFormatOpensWithEveryTableAndItsObjectives() throws Exception {
    String second = "src/test/resources/format-2";
    ResultsDir stored = ResultsDir.open(second, new Configuration());
    assertThat(stored.summaryIsStale()).isFalse();
    for (ResultTable table : ResultTable.values()) {
      assertThat(table.schema().fields())
          .startsWith(spark().read().parquet(second + "/" + table.folder()).schema().fields());
    }
    assertThat(
            stored
                .read(spark(), ResultTable.INSTANCE_METRICS)
                .selectExpr("concat_ws(' ', objective_name, label, runs)")
                .as(Encoders.STRING())
                .collectAsList())
        .containsExactlyInAnyOrder(
            "tardiness hica 2", "tardiness edd 2", "makespan hica 2", "makespan edd 2");
  }

  /**
   * The first release was killed in a change: before its rename, between a copy and its delete, or
   * after.
   */
  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, true"})
  void aChangeThatWasCutShortIsFinished(boolean staged, boolean moved) throws Exception {
    List<String> whole = storedRuns(folder);
    String old = dir.relative(dir.files(ResultTable.RUNS).get(0).getPath());
    Path source = Files.createDirectories(temp.resolve("_staging/change/a/b")).resolve("c.parquet");
    Files.copy(temp.resolve(old), source);
    Files.writeString(
        temp.resolve("_journal"),
        old + "\t-\n_staging/change/a/b/c.parquet\truns/part-new.parquet\n");
    if (moved) {
      Files.move(temp.resolve(old), temp.resolve("runs/part-new.parquet"));
    }
    if (!staged) {
      Files.delete(source);
    }
    assertThat(dir.read(spark(), ResultTable.RUNS).count()).isEqualTo(4);
    new Change(dir).close();
    assertThat(storedRuns(folder)).isEqualTo(whole);
    assertThat(temp.resolve("_staging")).isEmptyDirectory();
    assertThat(temp.resolve("_journal")).doesNotExist();
  }

  @Test
  void runsThatAreThereTwiceAreMendedBeforeTheyAreSummarised() throws Exception {
    List<String> whole = storedRuns(folder);
    Files.copy(
        Path.of(dir.files(ResultTable.RUNS).get(0).getPath().toUri()),
        temp.resolve("runs/part-again.parquet"));
    Summary.run(spark(), dir);
    assertThat(storedRuns(folder)).isEqualTo(whole);
    assertThat(
            dir.read(spark(), ResultTable.INSTANCE_METRICS)
                .select("runs")
                .as(Encoders.LONG())
                .collectAsList())
        .containsExactly(2L, 2L);
    assertThat(dir.summaryIsStale()).isFalse();
  }

  @Test
  void theManualsLinesAndQueriesWork() throws Exception {
    String path = Manual.match("results.md", "spark.read.parquet\\(\"(.*)\"\\)");
    String query = Manual.match("results.md", "Spark SQL \\| ``(.*)``");
    assertThat(spark().read().parquet(path.replace("results/quick", folder)).count()).isEqualTo(4);
    assertThat(spark().sql(query.replace("results/quick", folder)).count()).isEqualTo(4);
    Summary.createViews(spark(), dir);
    assertThat(Manual.code("results.md", "sql").strip().split("\n\n", -1))
        .hasSize(10)
        .allSatisfy(sql -> assertThat(spark().sql(sql).collectAsList()).as(sql).isNotEmpty());
  }

  private static String first(Statement statement, String query) throws Exception {
    try (ResultSet rows = statement.executeQuery(query)) {
      assertThat(rows.next()).isTrue();
      return rows.getString(1);
    }
  }
}

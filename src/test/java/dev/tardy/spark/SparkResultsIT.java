package dev.tardy.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.model.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In sessions that were started with none of Tardy's settings. */
class SparkResultsIT {
  private static final String EXPERIMENT =
      """
      instances: [{benchmark: paper, combinations: 73, replicas: 2}]
      algorithms: [edd, ga]
      runs: 2
      budget: {evaluations: 300}
      bound: {evaluations: 300}
      """;

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource({"JavaSerializer, false", "KryoSerializer, true"})
  void aSweepLeavesTheSessionAsItWas(String serializer, boolean registration) throws Exception {
    String experiment = Files.writeString(temp.resolve("e.yaml"), EXPERIMENT).toString();
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.serializer", "org.apache.spark.serializer." + serializer)
            .config("spark.kryo.registrationRequired", registration)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.codegen.wholeStage", false)
            .config("spark.sql.ansi.enforceReservedKeywords", true)
            .config("spark.sql.ansi.doubleQuotedIdentifiers", true)
            .config("spark.sql.caseSensitive", true)
            .getOrCreate();
    try {
      spark.range(7).createOrReplaceTempView("runs");
      spark.conf().set("fs.keyed.impl", "dev.tardy.cluster.KeyedFileSystem");
      spark.conf().set("fs.s3a.access.key", "made-up");
      List<String> before = state(spark);

      SparkResults results = new SparkResults(spark, "keyed:" + temp + "/out");
      List<String> notes = new ArrayList<>();
      assertThat(results.sweep(experiment, notes::add))
          .isEqualTo(new SparkResults.Tally(8, 8, 0, null));

      assertThat(notes).contains("8 of 8 runs to do.");
      assertThat(results.table("runs").where("schedule[0].`end` > 0").collectAsList()).hasSize(8);
      assertThat(results.table("instance_metrics").collectAsList()).hasSize(4);
      FileUtil.fullyDelete(temp.resolve("out/instance_metrics").toFile());
      results.summarize();
      assertThat(results.table("instance_metrics").collectAsList()).hasSize(4);
      assertThat(results.objectives()).containsExactly("tardiness");
      assertThat(results.table("instance_metrics", "tardiness").collectAsList()).hasSize(4);
      assertThatThrownBy(() -> results.table("runs", "makespan"))
          .hasMessageContaining("unknown objective 'makespan'");
      assertThat(spark.table("runs").count()).isEqualTo(7);
      assertThat(state(spark)).isEqualTo(before);
      assertThat(SparkSession.active()).isSameAs(spark);
      assertThatThrownBy(() -> results.table("run"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("Did you mean 'runs'?");
    } finally {
      spark.stop();
      SparkSession.clearActiveSession();
      SparkSession.clearDefaultSession();
    }
  }

  private static List<String> state(SparkSession spark) {
    List<String> state = new ArrayList<>();
    for (String query : List.of("show views", "show functions", "set")) {
      spark.sql(query).collectAsList().forEach(row -> state.add(row.mkString(" ")));
    }
    state.add(spark.sparkContext().getLocalProperties().toString());
    state.add(spark.sparkContext().getConf().toDebugString());
    return state;
  }
}

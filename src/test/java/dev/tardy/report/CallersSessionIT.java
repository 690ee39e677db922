package dev.tardy.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.SparkSuite;
import dev.tardy.store.ResultsDir;
import dev.tardy.summary.Import;
import dev.tardy.summary.PrivateSession;
import dev.tardy.summary.ResultsCsv;
import dev.tardy.summary.Summary;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An import, a summary and a report in a session that its owner has set up otherwise. */
class CallersSessionIT extends SparkSuite {
  @TempDir Path temp;

  @Test
  void everyQueryRunsAndTheSessionStaysAsItWas() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/format-1"), temp.toFile());
    ResultsDir dir = ResultsDir.open(temp.toString(), new Configuration());
    SparkSession caller = spark().newSession();
    caller.conf().set("spark.sql.ansi.enabled", true);
    caller.conf().set("spark.sql.ansi.enforceReservedKeywords", true);
    caller.conf().set("spark.sql.ansi.doubleQuotedIdentifiers", true);
    caller.conf().set("spark.sql.caseSensitive", true);
    caller.conf().set("spark.sql.groupByOrdinal", false);
    caller.range(7).createOrReplaceTempView("runs");
    caller.udf().register("metrics", (UDF0<String>) () -> "mine", DataTypes.StringType);
    Object settings = caller.conf().getAll();
    assertThat(PrivateSession.beside(caller).conf().get("spark.sql.ansi.enforceReservedKeywords"))
        .isEqualTo("true");

    SparkSession.setActiveSession(caller);
    try {
      assertThat(dir.summaryIsStale()).isFalse();
      assertThat(dir.summaryIsOlder()).as("made by the first release").isTrue();
      new Import(caller, dir, temp, false)
          .run(List.of(new ResultsCsv.Result("", "paper-73-1", "theirs", 1, 2e4, 1.0, null)));
      Summary.run(caller, dir);
      assertThat(dir.summaryIsOlder()).isFalse();
      assertThat(Report.of(caller, dir, List.of(), null).files().get("index.html"))
          .contains("theirs", "id=\"gantt\"", "id=\"convergence\"");
      assertThat(SparkSession.active()).isSameAs(caller);
    } finally {
      SparkSession.setActiveSession(spark());
    }

    assertThat((Object) caller.conf().getAll()).isEqualTo(settings);
    caller.conf().unset("spark.sql.ansi.enforceReservedKeywords");
    assertThat(caller.sql("show views").collectAsList())
        .extracting(view -> view.getString(1))
        .containsExactly("runs");
    assertThat(caller.table("runs").count()).isEqualTo(7);
    assertThat(caller.sql("show user functions").count()).isEqualTo(1);
    assertThat(caller.sql("select metrics()").first().getString(0)).isEqualTo("mine");
  }
}

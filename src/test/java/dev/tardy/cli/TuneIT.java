package dev.tardy.cli;

import static dev.tardy.cli.Reply.tardy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.experiment.ExperimentFile;
import dev.tardy.experiment.Setting;
import dev.tardy.experiment.Tuning;
import dev.tardy.experiment.TuningFile;
import dev.tardy.files.InputFile;
import dev.tardy.store.Lease;
import dev.tardy.store.ResultsDir;
import dev.tardy.sweep.SparkSetup;
import dev.tardy.sweep.Sweep;
import dev.tardy.tuning.Tuner;
import dev.tardy.tuning.TuningLog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuneIT {
  private static final String YAML =
      """
      instances: [{benchmark: paper, combinations: 73-75, replicas: 1}]
      test: [{benchmark: paper, combinations: 73-74, replicas: 1, seed: 2}]
      tune: {algorithm: hica, runs: 88, parameters: {population: {from: 5, to: 40}, keep_retained: [true, false]}}
      budget: {evaluations: 300}
      """;

  @TempDir Path temp;

  @Test
  void aRaceThatWasCutShortOnOneCoreEndsAsAWholeOneOnTwo() throws Exception {
    Path whole = temp.resolve("whole");
    SparkSession spark = SparkSetup.start(SparkSetup.configure(new SparkConf(), "local[2]"));
    String entry;
    long runs;
    try {
      entry = tune(spark, whole, "no notice").entry();
      runs = spark.read().parquet(whole + "/runs").count();
    } finally {
      spark.stop();
    }
    assertThat(runs).isBetween(44L, 88L);

    Path cut = temp.resolve("cut");
    SparkSession single = SparkSetup.start(SparkSetup.configure(new SparkConf(), "local[1]"));
    try {
      assertThatThrownBy(() -> tune(single, cut, "Race 2")).hasMessage("cut short");
      long stored = single.read().parquet(cut + "/runs").count();
      Reply reply = tardy("tune", Files.writeString(temp.resolve("t.yaml"), YAML), "--out", cut);
      assertThat(reply.err()).contains("Made " + (runs - stored) + " new runs");
      assertThat(reply.out()).contains(entry, "not significant");
      assertThat(single.read().parquet(cut + "/runs").count()).isEqualTo(runs);
    } finally {
      single.stop();
    }
    assertThat(tardy("report", cut).err()).contains("the defaults is not significant");
    assertThat(Files.readString(cut.resolve("report/index.html")))
        .contains("table-tuning-race", "table-tuning-parameters");
    String sweep =
        "instances: [{benchmark: paper}]\nbudget: {evaluations: 1}\nalgorithms:\n- "
            + Files.readString(cut.resolve("tuned.json"));
    assertThat(
            ExperimentFile.read(new InputFile("s.yaml", sweep), name -> Stream.of(), warning -> {})
                .settings())
        .extracting(Setting::label)
        .containsExactly(
            TuningLog.read(ResultsDir.open(cut.toString(), new Configuration()))
                .orElseThrow()
                .label());
  }

  private static TuningLog tune(SparkSession spark, Path folder, String stopAt) throws Exception {
    Tuning tuning =
        TuningFile.read(new InputFile("t.yaml", YAML), name -> Stream.of(), warning -> {});
    ResultsDir dir = ResultsDir.openOrNew(folder.toString(), new Configuration());
    dir.create();
    Sweep.Listener listener =
        new Sweep.Listener() {
          @Override
          public void notice(String message) {
            if (message.startsWith(stopAt)) {
              throw new IllegalStateException("cut short");
            }
          }

          @Override
          public void progress(long done, long total, double share) {}
        };
    try (Lease lease = Lease.forSweep(dir)) {
      return new Tuner(spark, tuning, YAML, dir, lease, listener).run();
    }
  }
}

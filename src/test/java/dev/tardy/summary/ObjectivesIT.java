package dev.tardy.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.SparkSuite;
import dev.tardy.files.InputFile;
import dev.tardy.report.Report;
import dev.tardy.store.ResultsDir;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder of format 1, to which a later sweep adds other objectives. On the one machine of 'two',
 * a then b has a tardiness of 4 + 6 = 10, and every order has a makespan of 8.
 */
class ObjectivesIT extends SparkSuite {
  @TempDir Path temp;
  private ResultsDir dir;

  @Test
  void twoObjectivesInOneFolderNeverMix() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/format-1"), temp.resolve("out").toFile());
    dir = ResultsDir.open(temp + "/out", new Configuration());
    Path two = Files.writeString(temp.resolve("two.csv"), "job,due,F/M\na,1,5\nb,2,3");
    Files.writeString(temp.resolve("8.csv"), "job,factory,machine,start,end\nb,F,M,0,3\na,F,M,3,8");
    String experiment =
        """
        instances:
          - {benchmark: paper, combinations: 73, replicas: 1, objective: 'makespan,flow'}
          - {files: '%s', objective: 'makespan,flow', known: '%s'}
          - {files: '%1$s'}
        algorithms: [hica, edd]
        runs: 2
        budget: {evaluations: 300}
        """
            .formatted(two, Files.writeString(temp.resolve("known.csv"), "name,value\ntwo,9"));
    assertThat(sweep(experiment, dir.toString()).failed()).isZero();
    String first =
        "{instances: {benchmark: paper, combinations: 73, replicas: 1}, algorithms: [hica, edd], runs: 2, budget: {evaluations: 300}}";
    assertThat(sweep(first, dir.toString()).executed()).isZero();

    assertThatThrownBy(() -> add("two,theirs,1,8,\n\"two@makespan,flow\",theirs,1,11,8.csv"))
        .hasMessageContainingAll("no instance 'two'", "two@tardiness", "costs 8 in makespan");
    Summary.run(spark(), dir);
    Summary.createViews(spark(), dir);
    assertThat(
            rows(
                "select instance, objective_name, label, avg, best_known from instance_metrics where combination is null"))
        .contains(
            "two@tardiness tardiness edd 10.0 8.0", "two@makespan,flow makespan,flow hica 8.0 8.0")
        .hasSize(4);
    assertThat(
            rows(
                "select objective_name, instances, runs from combination_metrics where label = 'edd'"))
        .containsExactlyInAnyOrder("tardiness 1 2", "makespan,flow 1 2");
    assertThat(rows("select distinct objective_name from paper_comparison"))
        .containsExactly("tardiness");
    assertThat(
            rows(
                "select distinct objective_name, instances, runs_left_out from comparisons union all select distinct objective_name, blocks, runs_left_out from rankings"))
        .containsOnly("tardiness 2 0", "makespan,flow 2 0")
        .hasSize(4);
    assertThat(
            rows(
                "select count(*) from runs join instances using (instance_id) where objective = measures(data, schedule)[if(endswith(runs.instance, 'flow'), 'makespan', 'tardiness')]"))
        .containsExactly("16");

    assertThat(
            rows(
                "select distinct instance, known_value, finding from instance_metrics where known_value is not null"))
        .containsExactly("two@makespan,flow 9.0 record");

    Map<String, String> report = Report.of(spark(), dir, List.of(), "two@makespan,flow").files();
    assertThat(report.get("index.html"))
        .contains(
            "The objective is makespan,flow",
            "has the least makespan, 8.",
            "New record on 1 instance",
            "href=\"index-2.html\">tardiness<")
        .doesNotContain("mean tardiness", "Beside the paper");
    assertThat(report.get("tables/avg.tex")).contains("mean makespan").doesNotContain("tardiness");
    assertThat(report.get("index-2.html"))
        .contains("mean tardiness", "Beside the paper", "tables/avg-2.csv");
    assertThat(report.get("tables-2.tex")).contains("tables/avg-2.tex");
  }

  private void add(String rows) throws Exception {
    InputFile file = new InputFile("r.csv", "instance,label,seed,objective,schedule\n" + rows);
    new Import(spark(), dir, temp, false).run(ResultsCsv.read(file, warning -> {}));
  }

  private List<String> rows(String query) {
    return spark().sql(query).collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }
}

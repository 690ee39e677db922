package dev.tardy.cli;

import static dev.tardy.cli.Reply.json;
import static dev.tardy.cli.Reply.tardy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tardy.Examples;
import dev.tardy.files.InputFile;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.instances.InstanceCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String ORDERS = "datasets/examples/orders.csv";

  @TempDir Path temp;

  @Test
  void aSolvedScheduleChecksAtTheSameCost() throws IOException {
    Path plan = temp.resolve("plans/plan.csv");
    JsonNode solved =
        json(
            tardy(
                "solve",
                ORDERS,
                "--algorithm",
                "hica",
                "--evaluations",
                "2000",
                "--out",
                plan,
                "--json"));
    assertThat(solved.get("evaluations").asInt()).isEqualTo(2000);
    assertThat(solved.get("lower_bound").isNull()).isTrue();
    assertThat(json(tardy("check", ORDERS, plan, "--json")).get("objective"))
        .isEqualTo(solved.get("objective"));

    List<String> lines = Files.readAllLines(plan);
    Files.write(plan, lines.subList(0, lines.size() - 1));
    Reply broken = tardy("check", ORDERS, plan);
    assertThat(broken.status()).isEqualTo(2);
    assertThat(broken.err()).contains("is missing");
    assertThat(tardy("solve", ORDERS, "--from", plan).err())
        .contains("jobs kept 11, newly placed 1, gone 0");
  }

  @Test
  void aSolveCanGoOnFromItsOwnSchedule() throws IOException {
    Path file =
        Files.writeString(
            temp.resolve("p.csv"), InstanceCsv.write(PaperBenchmark.generate(73, 1, 1)));
    Path plan = temp.resolve("plan.csv");
    JsonNode solved = json(tardy("solve", file, "--evaluations", "20000", "--out", plan, "--json"));
    assertThat(solved.get("lower_bound").isNumber()).isTrue();
    assertThat(json(tardy("solve", file, "--evaluations", "1", "--json")).get("objective"))
        .isNotEqualTo(solved.get("objective"));
    assertThat(
            json(tardy("solve", file, "--evaluations", "1", "--json", "--from", plan))
                .get("objective"))
        .isEqualTo(solved.get("objective"));
  }

  @Test
  void generatedFilesAreTheGeneratorsInstances() {
    assertThat(
            tardy("generate", "paper", "--out", temp, "--combinations", "73-74,1", "--seed", "5")
                .out()
                .lines())
        .hasSize(15);
    assertThat(
            Examples.parse(InputFile.read(temp.resolve("paper-74-3-seed5.csv")).text())
                .fingerprint())
        .isEqualTo(PaperBenchmark.generate(74, 3, 5).fingerprint());
    assertThat(tardy("generate", "flowshop", "--out", temp, "--jobs", 3, "--replicas", 1).out())
        .as("CSV would lose the steps")
        .contains("flowshop-3x10-1.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      solve nowhere.csv | nowhere.csv: no such file
      solve datasets/examples/orders.csv --algorithm hika | Did you mean 'hica'?
      solve datasets/examples/orders.csv --time 0s | --time: time is '0s'
      solve datasets/examples/orders.csv --out conf | cannot be written as a file
      solve datasets/examples/orders.csv --out pom.xml/plan.csv | cannot be written as a file
      solve datasets/examples/orders.csv --machines 2 | --machines is for a list that names no machine
      generate paper --out target/none --combinations 97 | '97' is out of range
      sweep nowhere.yaml --out target/none | nowhere.yaml: no such file
      sweep conf/quick.yaml --out conf | holds other files
      sweep conf/quick.yaml --out target/none --master lokal | --master is 'lokal'
      sql target/none | there are no results here
      summarize a b | Add --out
      slove | Did you mean: tardy solve
      """)
  void badInputExitsWithTwoAndSaysWhy(String command, String message) {
    Reply reply = tardy((Object[]) command.split(" ", -1));
    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains(message);
    assertThat(reply.out()).isEmpty();
  }

  @Test
  void oneCoreAndTwoGiveTheSameTables() throws IOException {
    Path yaml =
        Files.writeString(
            temp.resolve("e.yaml"),
            "instances: [{benchmark: paper, combinations: 79-80, replicas: 2}]\nalgorithms: [{name: hica, label: \"=it's\"}, pso]\nruns: 3\nbudget: {evaluations: 500}");
    assertThat(tardy("sweep", yaml, "--out", temp.resolve("1"), "--dry-run").out())
        .startsWith("24 of 24 runs are missing");
    assertThat(temp.resolve("1")).doesNotExist();
    String everything =
        Stream.of("runs", "instance_metrics", "combination_metrics")
                .map(table -> "select to_json(struct(* except (seconds))) from " + table)
                .collect(joining(" union all "))
            + Stream.of("comparisons", "rankings", "convergence")
                .map(table -> " union all select to_json(struct(*)) from " + table)
                .collect(joining())
            + " order by 1";
    List<String> answers = new ArrayList<>();
    for (int cores = 1; cores <= 2; cores++) {
      Reply sweep =
          tardy(
              "sweep", yaml, "--out", temp.resolve("" + cores), "--master", "local[" + cores + "]");
      assertThat(sweep.status()).as(sweep.err()).isZero();
      assertThat(sweep.out().lines()).hasSize(4).first().asString().startsWith("label");
      answers.add(tardy("sql", temp.resolve("" + cores), everything, "--format", "csv").out());
    }
    assertThat(answers.get(0)).contains("run_id", "p_holm").isEqualTo(answers.get(1));
    assertThat(
            tardy(
                    "sql",
                    temp.resolve("1"),
                    "select label, -runs as n from combination_metrics where combination = 79 order by 1",
                    "--format",
                    "csv")
                .out())
        .isEqualTo("label,n\n'=it's,-6\npso,-6\n");
    for (String query :
        List.of(
            "select nothing from runs",
            "insert overwrite settings select * from settings limit 0")) {
      Reply bad = tardy("sql", temp.resolve("1"), query);
      assertThat(bad.status()).isEqualTo(2);
      assertThat(bad.err().lines()).hasSize(1);
    }
  }

  @Test
  void aFailedRunShowsInTheExitStatus() throws IOException {
    Files.createFile(temp.resolve("fail"));
    Path yaml =
        Files.writeString(
            temp.resolve("e.yaml"),
            "instances: [{benchmark: paper, combinations: 73, replicas: 1}]\nalgorithms: probe\nruns: 2\nbudget: {evaluations: 9}");
    System.setProperty("tardy.probe", temp.toString());
    try {
      Reply reply = tardy("sweep", yaml, "--out", temp.resolve("out"));
      assertThat(reply.status()).isEqualTo(1);
      assertThat(reply.err()).contains("1 of 2 runs failed");
      assertThat(reply.out()).contains("probe");
    } finally {
      System.clearProperty("tardy.probe");
    }
  }
}

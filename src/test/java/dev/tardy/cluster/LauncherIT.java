package dev.tardy.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Child;
import dev.tardy.SparkSuite;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.instances.InstanceCsv;
import dev.tardy.store.ResultTable;
import dev.tardy.store.ResultsDir;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher in local mode, as a process that can be killed. */
class LauncherIT extends SparkSuite {
  private static final String EXPERIMENT =
      "instances: [{benchmark: paper, combinations: 1-4, replicas: 2}]\nalgorithms: [hica, ga]\nruns: 25\nbudget: {evaluations: 60000}";

  @TempDir Path temp;

  /** On a host whose name does not resolve. */
  private Child tardy(String... arguments) throws IOException {
    Path hosts = Files.writeString(temp.resolve("hosts"), "127.0.0.1 localhost\n");
    return new Child(
        temp,
        Map.of("TARDY_JAVA_OPTS", "-Djdk.net.hosts.file=" + hosts),
        Stream.concat(Stream.of("submit/tardy"), Stream.of(arguments)).toList());
  }

  @Test
  void aKilledSweepKeepsItsWorkAndBlocksNobody() throws Exception {
    String yaml = Files.writeString(temp.resolve("e.yaml"), EXPERIMENT).toString();
    String out = temp.resolve("out").toString();
    try (Child first = tardy("sweep", yaml, "--out", out)) {
      first.await("the lock", () -> Files.isDirectory(Path.of(out, "_locks/sweep")));
      try (Child second = tardy("sweep", yaml, "--out", out)) {
        second.assertExits(2);
        assertThat(second.output()).contains("another sweep is running");
      }
      first.await(
          "stored runs",
          () -> !ResultsDir.open(out, new Configuration()).files(ResultTable.RUNS).isEmpty());
      assertThat(listeningAddresses(first.process.pid()))
          .isNotEmpty()
          .allMatch(address -> address.endsWith("0100007F"));
      first.process.destroyForcibly().waitFor();
      assertThat(first.output()).doesNotContain("Exception");
    }
    int kept = storedRuns(out).size();
    assertThat(kept).isBetween(1, 399);
    try (Child sql = tardy("sql", out, "select count(*) as n from runs", "--format", "csv")) {
      sql.assertExits(0);
      assertThat(sql.output()).contains("n\n" + kept + "\n", "lack the newest runs");
    }
    try (Child again = tardy("sweep", yaml, "--out", out, "--master", "local[1]")) {
      again.assertExits(0);
      assertThat(again.output()).contains((400 - kept) + " of 400 runs to do");
    }
    sweep(EXPERIMENT, temp + "/calm");
    assertThat(storedRuns(out)).hasSize(400).isEqualTo(storedRuns(temp + "/calm"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "hica"})
  void anInterruptedSolveGivesItsBestSchedule(String algorithm) throws Exception {
    Path instance =
        Files.writeString(
            temp.resolve("big.csv"), InstanceCsv.write(PaperBenchmark.generate(9, 1, 1)));
    try (Child solve =
        tardy(
            "solve",
            instance.toString(),
            "--algorithm=" + algorithm,
            "--time=1h",
            "--out",
            temp + "/plan.csv")) {
      solve.await("the start", () -> solve.output().contains("jobs 240"));
      solve.process
          .destroy(); // SIGTERM takes the same path as Ctrl-C, which background jobs ignore
      solve.assertExits(0);
      assertThat(solve.output()).contains("Total tardiness");
    }
    assertThat(Files.readAllLines(temp.resolve("plan.csv"))).hasSize(241);
  }

  @Test
  void aLargeAnswerPassesThroughASmallHeap() throws Exception {
    String query = "select uuid() as a, uuid(), uuid(), uuid() from range(1500000) order by a";
    assertThat(
            Child.run(
                temp,
                Map.of("TARDY_JAVA_OPTS", "-Xmx500m", "QUERY", query),
                "sh",
                "-c",
                "submit/tardy sql src/test/resources/format-1 \"$QUERY\" --master 'local[1]' --format csv | wc -l"))
        .matches("warning: the summary tables are from an earlier version.*\n1500001\n");
  }

  @Test
  void outputThatIsCutShortIsAnError() throws Exception {
    assertThat(
            Child.run(
                temp,
                Map.of("FILE", temp.resolve("script").toString()),
                "sh",
                "-c",
                "(ulimit -f 1; submit/tardy completion 2>&1 >\"$FILE\"; echo $?) | tail -2"))
        .isEqualTo("error: the output could not be written in full. Is the disk full?\n1\n");
  }

  @Test
  void javaAloneIsToldWhatItLacks() throws Exception {
    try (Child java =
        new Child(temp, Map.of(), List.of(Child.JAVA, "-jar", "target/tardy.jar", "--help"))) {
      java.assertExits(2);
      assertThat(java.output()).hasLineCount(1).contains("holds no Spark", "submit/tardy");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_452-b09", "9+181", "11.0.27+6", "16+36"})
  void anOldJavaIsNamed(String version) throws Exception {
    Path java = Files.createDirectory(temp.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk full version \"" + version + "\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    try (Child tardy =
        new Child(temp, Map.of("JAVA_HOME", temp.toString()), List.of("submit/tardy", "--help"))) {
      tardy.assertExits(1);
      assertThat(tardy.output()).hasLineCount(1).contains(version, "Install Java 17");
    }
  }

  @Test
  void theMissingConnectorForS3IsNamed() throws Exception {
    Map<String, String> environment =
        Map.of(
            "AWS_EC2_METADATA_DISABLED", "true",
            "TARDY_JAVA_OPTS", "-Dspark.hadoop.fs.s3a.endpoint=http://127.0.0.1:1");
    try (Child sql =
        new Child(temp, environment, List.of("submit/tardy", "sql", "s3a://box/out"))) {
      sql.assertExits(2);
      assertThat(sql.output())
          .hasLineCount(1)
          .contains("org.apache.hadoop:hadoop-aws:3.5.0", "TARDY_CLASSPATH");
    }
  }

  @Test
  void aConnectorComesFromTardyClasspathAndItsKeyFromTheEnvironment() throws Exception {
    Path yaml = Files.writeString(temp.resolve("e.yaml"), EXPERIMENT);
    List<String> command =
        List.of(
            "submit/tardy", "sweep", "keyed:" + yaml, "--out=keyed:" + temp + "/out", "--dry-run");
    Map<String, String> environment = new HashMap<>();
    environment.put(
        "TARDY_JAVA_OPTS", "-Dspark.hadoop.fs.keyed.impl=" + KeyedFileSystem.class.getName());
    environment.put("AWS_ACCESS_KEY_ID", "made-up");
    environment.put("AWS_SECRET_ACCESS_KEY", "made-up");
    try (Child without = new Child(temp, environment, command)) {
      without.assertExits(2);
      assertThat(without.output()).contains("KeyedFileSystem", "TARDY_CLASSPATH");
    }
    environment.put("TARDY_CLASSPATH", "target/test-classes");
    assertThat(Child.run(temp, environment, command.toArray(String[]::new)))
        .contains("400 of 400 runs are missing");
  }

  /** From Linux's socket tables, where 127.0.0.1 reads 0100007F. */
  private static List<String> listeningAddresses(long pid) throws IOException {
    Set<String> sockets = new HashSet<>();
    for (File descriptor : new File("/proc/" + pid + "/fd").listFiles()) {
      try {
        sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
      } catch (NoSuchFileException e) {
        // It was closed meanwhile.
      }
    }
    List<String> lines = new ArrayList<>();
    for (String table : List.of("/proc/net/tcp", "/proc/net/tcp6")) {
      lines.addAll(Files.exists(Path.of(table)) ? Files.readAllLines(Path.of(table)) : List.of());
    }
    return lines.stream()
        .map(line -> line.strip().split("\\s+", -1))
        .filter(row -> row[3].equals("0A") && sockets.contains("socket:[" + row[9] + "]"))
        .map(row -> row[1].substring(0, row[1].indexOf(':')))
        .toList();
  }
}

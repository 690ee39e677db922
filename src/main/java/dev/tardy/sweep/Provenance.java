package dev.tardy.sweep;

import dev.tardy.store.ParquetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;

/** The row of the sweeps table: what was run, with which versions, on which hardware. */
final class Provenance {
  private static final int MAX_PROBES = 200;

  private Provenance() {}

  static Row of(JavaSparkContext spark, String experiment, long runs, int cores) {
    int probes = Math.min(MAX_PROBES, spark.defaultParallelism());
    List<String> hosts =
        spark.isLocal()
            ? List.of(host())
            : spark
                .parallelize(new ArrayList<>(Collections.nCopies(probes, 0)), probes)
                .map(unused -> host())
                .collect();
    return ParquetFile.row(
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        experiment,
        runs,
        Provenance.class.getPackage().getImplementationVersion(),
        spark.version(),
        spark.master().replaceFirst("(?s):.*", ""),
        cores,
        new TreeSet<>(hosts));
  }

  /** The kind of host that this is, without its name. */
  private static String host() {
    return "%s, %s %s, %s %s"
        .formatted(
            processor(),
            System.getProperty("os.name"),
            System.getProperty("os.version"),
            System.getProperty("java.vm.name"),
            System.getProperty("java.version"));
  }

  private static String processor() {
    String otherwise =
        Objects.toString(System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.replaceFirst("[^:]*:", "").strip())
          .findFirst()
          .orElse(otherwise);
    } catch (IOException notLinux) {
      return otherwise;
    }
  }
}

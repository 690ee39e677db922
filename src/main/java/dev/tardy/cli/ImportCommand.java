package dev.tardy.cli;

import dev.tardy.files.InputFile;
import dev.tardy.store.ResultsDir;
import dev.tardy.summary.Import;
import dev.tardy.summary.ResultsCsv;
import dev.tardy.summary.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "import",
    description = "Adds another program's results to DIR's runs, then summarises.")
final class ImportCommand extends Subcommand {
  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results folder.")
  private String folder = "";

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "RESULTS.csv",
      description =
          "Columns instance, label, seed and objective; optionally seconds, and schedule, the path of a plan's file from this one's folder.")
  private Path file = Path.of("");

  @Option(
      names = "--replace",
      description = "Let a run replace one that was imported with another objective.")
  private boolean replace;

  @Mixin private SparkOptions options = new SparkOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    ResultsDir dir = ResultsDir.open(folder, options.hadoop());
    List<ResultsCsv.Result> results = ResultsCsv.read(InputFile.read(file), this::warn);
    return options.run(
        options.conf(),
        spark -> {
          Import.Tally tally =
              new Import(spark, dir, file.resolveSibling(""), replace).run(results);
          err()
              .printf(
                  Locale.ROOT,
                  "Runs imported: %,d (%,d unverified, %,d in place of earlier ones). There already: %,d.%n",
                  tally.added(),
                  tally.unverified(),
                  tally.replaced(),
                  tally.present());
          if (dir.summaryIsStale()) {
            Summary.run(spark, dir);
          }
          Overview.print(spark, dir, out());
          return 0;
        });
  }
}

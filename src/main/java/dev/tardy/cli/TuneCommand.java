package dev.tardy.cli;

import dev.tardy.cli.terminal.Progress;
import dev.tardy.experiment.Tuning;
import dev.tardy.experiment.TuningFile;
import dev.tardy.files.InputFile;
import dev.tardy.store.HadoopFiles;
import dev.tardy.store.Lease;
import dev.tardy.store.ResultsDir;
import dev.tardy.summary.Summary;
import dev.tardy.tuning.Tuner;
import dev.tardy.tuning.TuningLog;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tune",
    description =
        "Finds good parameters by iterated racing, and writes them to DIR/tuned.json. Resumes from what DIR holds.")
final class TuneCommand extends Subcommand {
  @CommandLine.Parameters(
      paramLabel = "TUNING.yaml",
      description = "The algorithm, its ranges and the instances, on any Hadoop path.")
  private String file = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The results folder, on any Hadoop path.")
  private String folder = "";

  @Mixin ProgramOptions programs = new ProgramOptions();

  @Mixin private SparkOptions options = new SparkOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    HadoopFiles files = new HadoopFiles(file, options.conf());
    InputFile text = files.experiment();
    Tuning tuning = TuningFile.read(text, files, this::warn);
    ResultsDir dir = ResultsDir.openOrNew(folder, options.hadoop());
    dir.create();
    try (Lease lease = Lease.forSweep(dir)) {
      return options.run(
          options.conf(),
          spark -> {
            TuningLog log =
                new Tuner(spark, tuning, text.text(), dir, lease, new Progress(err())).run();
            if (dir.summaryIsStale() || dir.summaryIsOlder()) {
              err().println("Summarising.");
              Summary.run(spark, dir);
            }
            out().println(log.entry());
            out().println(log.judgement().headline() + ". " + log.judgement().detail());
            return 0;
          });
    }
  }
}

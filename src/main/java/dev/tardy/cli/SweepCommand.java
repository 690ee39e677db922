package dev.tardy.cli;

import dev.tardy.cli.terminal.Progress;
import dev.tardy.experiment.Experiment;
import dev.tardy.experiment.ExperimentFile;
import dev.tardy.files.InputFile;
import dev.tardy.store.HadoopFiles;
import dev.tardy.store.Lease;
import dev.tardy.store.ResultsDir;
import dev.tardy.summary.Summary;
import dev.tardy.sweep.Sweep;
import java.io.IOException;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Runs what DIR lacks of an experiment, then summarises. Exits with 1 if a run fails.")
final class SweepCommand extends Subcommand {
  @CommandLine.Parameters(
      paramLabel = "EXPERIMENT.yaml",
      description = "The experiment, on any Hadoop path.")
  private String file = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The results folder, on any Hadoop path.")
  private String folder = "";

  @Mixin ProgramOptions programs = new ProgramOptions();

  @Mixin private SparkOptions options = new SparkOptions();

  @Option(
      names = "--dry-run",
      description = "Tell how many runs are missing and about how long they will take.")
  private boolean dryRun;

  @Override
  public Integer call() throws IOException, InterruptedException {
    HadoopFiles files = new HadoopFiles(file, options.conf());
    InputFile text = files.experiment();
    Experiment experiment = ExperimentFile.read(text, files, this::warn);
    ResultsDir dir = ResultsDir.openOrNew(folder, options.hadoop());
    if (dryRun) {
      return options.run(
          options.conf(),
          spark -> {
            Sweep.Estimate estimate = new Sweep(spark, experiment, text.text(), dir).estimate();
            out()
                .printf(
                    Locale.ROOT,
                    "%d of %d runs are missing. They should take about %s on %d cores.%n",
                    estimate.missing(),
                    experiment.size(),
                    Progress.duration(estimate.seconds()),
                    estimate.cores());
            return 0;
          });
    }
    dir.create();
    try (Lease lease = Lease.forSweep(dir)) {
      return options.run(
          options.conf(),
          spark -> {
            Sweep.Result result =
                new Sweep(spark, experiment, text.text(), dir).run(lease, new Progress(err()));
            err().println("Summarising.");
            Summary.run(spark, dir);
            Overview.print(spark, dir, out());
            if (result.failed() == 0) {
              return 0;
            }
            err()
                .println(
                    "error: "
                        + result.failed()
                        + " of "
                        + result.executed()
                        + " runs failed; the next sweep tries them again. One was "
                        + result.firstError());
            return 1;
          });
    }
  }
}

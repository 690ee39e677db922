package dev.tardy.cli;

import dev.tardy.model.InputException;
import dev.tardy.report.Report;
import dev.tardy.store.ResultsDir;
import dev.tardy.summary.Summary;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = "Writes DIR/report/index.html, and its tables as CSV and LaTeX.")
final class ReportCommand extends Subcommand {
  @CommandLine.Parameters(paramLabel = "DIR", description = "The results folder.")
  private String folder = "";

  @Option(
      names = "--label",
      paramLabel = "LABEL",
      description =
          "Show this label in the figures and wide tables; repeat it for more. Default: the best "
              + Report.MAX_SHOWN
              + ".")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--instance",
      paramLabel = "NAME",
      description = "The instance of the Gantt chart, and of the first convergence curves.")
  private @Nullable String instance;

  @Mixin private SparkOptions options = new SparkOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (labels.size() > Report.MAX_SHOWN) {
      throw new InputException(
          "--label is given " + labels.size() + " times. Choose at most " + Report.MAX_SHOWN + ".");
    }
    ResultsDir dir = ResultsDir.open(folder, options.hadoop());
    return options.run(
        options.confForQueries(),
        spark -> {
          if (dir.summaryIsStale() || dir.summaryIsOlder()) {
            err().println("Summarising.");
            Summary.run(spark, dir);
          }
          Report report = Report.of(spark, dir, labels, instance);
          URI written = dir.writeReport(report.files());
          err().println(report.headline());
          out()
              .println(
                  (written.getScheme().equals("file") ? written.getPath() : written)
                      + "/index.html");
          return 0;
        });
  }
}

package dev.tardy.cli;

import dev.tardy.model.InputException;
import dev.tardy.store.ResultsDir;
import dev.tardy.store.TableRewrites;
import dev.tardy.summary.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "summarize", description = "Makes the summary tables from the runs that DIR holds.")
final class SummarizeCommand extends Subcommand {
  @CommandLine.Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "One results folder, or several to combine.")
  private List<String> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Copy the folders' runs here, each once, and summarise them together.")
  private @Nullable String combined;

  @Mixin private SparkOptions options = new SparkOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (combined == null && folders.size() > 1) {
      throw new InputException(
          "several folders need a place for the combined results. Add --out DIR.");
    }
    List<ResultsDir> sources = new ArrayList<>();
    for (String folder : folders) {
      sources.add(ResultsDir.open(folder, options.hadoop()));
    }
    ResultsDir dir =
        combined == null ? sources.get(0) : ResultsDir.openOrNew(combined, options.hadoop());
    return options.run(
        options.conf(),
        spark -> {
          if (combined != null) {
            TableRewrites.combine(spark, sources, dir).stream()
                .limit(10)
                .forEach(name -> err().println("In the combined results, " + name + "."));
          }
          Summary.run(spark, dir);
          Overview.print(spark, dir, out());
          return 0;
        });
  }
}

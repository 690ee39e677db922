package dev.tardy.cli;

import dev.tardy.api.Tardy;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.InputException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "convert",
    description = "Writes an instance as CSV, TSV, xlsx or JSON, or says what that cannot hold.",
    preprocessor = Subcommand.OptionsFromFiles.class,
    footer = Subcommand.OptionsFromFiles.HELP)
final class ConvertCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TARGET",
      description = "The file to write. Its ending tells the format.")
  private @Nullable Path positional;

  @Option(names = "--out", paramLabel = "TARGET", description = "Another way to name the target.")
  private @Nullable Path named;

  @Option(
      names = "--split",
      description =
          "Write setups, ready times, rates, shifts, downtime and the stock of tools as further files beside a CSV or TSV target.")
  private boolean split;

  @Mixin private InstanceOptions input = new InstanceOptions();

  @Override
  public Integer call() {
    if ((positional == null) == (named == null)) {
      throw new InputException("name one file to write, as in 'convert orders.xlsx orders.json'.");
    }
    Path target = Objects.requireNonNullElse(positional, named);
    ReadOptions further =
        Tardy.write(input.read(err()), target, split, input.files().toArray(Path[]::new));
    out().println(target);
    ReadOptions.FILES.forEach(option -> further.all(option).forEach(out()::println));
    for (String option : ReadOptions.FILES) {
      further
          .all(option)
          .forEach(file -> err().println("To read all of it, add --" + option + " " + file));
    }
    return 0;
  }
}

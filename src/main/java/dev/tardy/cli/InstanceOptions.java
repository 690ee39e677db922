package dev.tardy.cli;

import dev.tardy.instances.InstanceFiles;
import dev.tardy.instances.TextFile;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The instance file of a command, and which instance in it. */
final class InstanceOptions {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The instance: CSV, JSON, or an OR-Library, Tanaka or wtsds file.")
  Path file = Path.of("");

  @Option(
      names = "--instance",
      paramLabel = "N",
      description = "Which instance of an OR-Library file, from 1.")
  private @Nullable String number;

  @Option(
      names = "--machines",
      paramLabel = "N",
      description = "Put an OR-Library instance on N identical machines.")
  private @Nullable Integer machines;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "The size of an OR-Library file's instances, if its name does not say.")
  private @Nullable Integer jobs;

  Instance read(Consumer<String> warnings) {
    List<Instance> instances =
        InstanceFiles.read(
            TextFile.read(file), new InstanceFiles.Selection(number, machines, jobs), warnings);
    if (instances.size() > 1) {
      throw new InputException(
          file
              + ": this gives "
              + instances.size()
              + " instances. Choose one, as in --instance 1.");
    }
    return instances.get(0);
  }
}

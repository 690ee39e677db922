package dev.tardy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tardy.instances.InstanceCsv;
import dev.tardy.instances.InstanceJson;
import dev.tardy.instances.PaperBenchmark;
import dev.tardy.instances.Ranges;
import dev.tardy.instances.TextFile;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Writes benchmark instances as files.",
    sortOptions = false)
final class GenerateCommand extends Subcommand {
  @CommandLine.Parameters(paramLabel = "BENCHMARK", description = "paper")
  private String benchmark = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  private Path folder = Path.of("");

  @Option(
      names = "--combinations",
      paramLabel = "LIST",
      description = "The paper's combinations, as in 1-9,14. Default: ${DEFAULT-VALUE}.")
  private String combinations = "1-" + PaperBenchmark.COMBINATIONS;

  @Option(
      names = "--replicas",
      paramLabel = "N",
      description = "Instances of each size. Default: ${DEFAULT-VALUE}.")
  private int replicas = PaperBenchmark.REPLICAS;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    if (!benchmark.equals("paper")) {
      throw InputException.unknown("benchmark", benchmark, List.of("paper"));
    }
    if (replicas < 1 || replicas > 1000) {
      throw new InputException("--replicas is " + replicas + ". Use 1 to 1000.");
    }
    for (int combination :
        option("--combinations", () -> Ranges.parse(combinations, PaperBenchmark.COMBINATIONS))) {
      for (int replica = 1; replica <= replicas; replica++) {
        write(PaperBenchmark.generate(combination, replica, seed));
      }
    }
    return 0;
  }

  private void write(Instance instance) throws IOException {
    boolean csv = InstanceCsv.holds(instance);
    Path file = folder.resolve(instance.name() + (csv ? ".csv" : ".json"));
    String text = csv ? InstanceCsv.write(instance) : InstanceJson.write(instance);
    if (Files.isRegularFile(file)
        && !Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8))) {
      throw new InputException(
          file + ": a different file of this name is there. Move it, or choose another folder.");
    }
    TextFile.write(file, text);
    out().println(file);
  }
}

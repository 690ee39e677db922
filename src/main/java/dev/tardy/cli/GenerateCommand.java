package dev.tardy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tardy.files.OutputFile;
import dev.tardy.files.Ranges;
import dev.tardy.generators.Generator;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.instances.InstanceCsv;
import dev.tardy.instances.InstanceJsonWriter;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.links.Links;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Writes benchmark instances as files.")
final class GenerateCommand extends Subcommand {
  @CommandLine.Parameters(
      paramLabel = "BENCHMARK",
      description =
          "paper; wide, spread, releases, setups, barred or correlated; one that looks like a plant: plant, lines, batches, cells, variety or backlog; or flowshop.")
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
      description = "The paper's combinations, as in 1-9,14. Default: all.")
  private @Nullable String combinations;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description =
          "For the other benchmarks; orders for flowshop. Default: " + Generator.DEFAULT_JOBS + ".")
  private @Nullable Integer jobs;

  @Option(
      names = "--machines",
      paramLabel = "N",
      description = "For the other benchmarks. Default: " + Generator.DEFAULT_MACHINES + ".")
  private @Nullable Integer machines;

  @Option(
      names = "--replicas",
      paramLabel = "N",
      description = "Instances of each size. Default: ${DEFAULT-VALUE}.")
  private int replicas = PaperBenchmark.REPLICAS;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    if (replicas < 1 || replicas > 1000) {
      throw new InputException("--replicas is " + replicas + ". Use 1 to 1000.");
    }
    for (IntFunction<Instance> size : sizes()) {
      for (int replica = 1; replica <= replicas; replica++) {
        write(size.apply(replica));
      }
    }
    return 0;
  }

  /** For each size, what makes its replicas. */
  private List<IntFunction<Instance>> sizes() {
    if (benchmark.equals("paper")) {
      if (jobs != null || machines != null) {
        throw new InputException(
            "the paper's sizes are fixed. Use --combinations, not --jobs or --machines.");
      }
      return option(
              "--combinations",
              () ->
                  Ranges.parse(
                      Objects.requireNonNullElse(combinations, "1-" + PaperBenchmark.COMBINATIONS),
                      PaperBenchmark.COMBINATIONS))
          .stream()
          .<IntFunction<Instance>>map(
              combination -> replica -> PaperBenchmark.generate(combination, replica, seed))
          .toList();
    }
    Generator family = Generator.named(benchmark);
    if (combinations != null) {
      throw new InputException("only the paper has --combinations. Use --jobs and --machines.");
    }
    return List.of(
        replica ->
            family.generate(
                Objects.requireNonNullElse(jobs, Generator.DEFAULT_JOBS),
                Objects.requireNonNullElse(machines, Generator.DEFAULT_MACHINES),
                replica,
                seed));
  }

  private void write(Instance instance) throws IOException {
    boolean csv = InstanceCsv.holds(instance) && !Links.of(instance).exist();
    Path file = folder.resolve(instance.name() + (csv ? ".csv" : ".json"));
    String text = csv ? InstanceCsv.write(instance) : InstanceJsonWriter.write(instance);
    if (Files.isRegularFile(file)
        && !Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8))) {
      throw new InputException(
          file + ": a different file of this name is there. Move it, or choose another folder.");
    }
    OutputFile.write(file, text);
    out().println(file);
  }
}

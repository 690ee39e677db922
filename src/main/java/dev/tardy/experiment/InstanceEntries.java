package dev.tardy.experiment;

import dev.tardy.instances.Family;
import dev.tardy.instances.InstanceFiles;
import dev.tardy.instances.InstanceJson;
import dev.tardy.instances.PaperBenchmark;
import dev.tardy.instances.Ranges;
import dev.tardy.instances.TextFile;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Expands the {@code instances} list. An instance that is listed twice counts once. */
final class InstanceEntries {
  private final ExperimentFile.FileFinder finder;
  private final Consumer<String> warnings;
  private final Set<InstanceSource> sources = new LinkedHashSet<>();
  private final Map<String, String> fileOfName = new HashMap<>();

  InstanceEntries(ExperimentFile.FileFinder finder, Consumer<String> warnings) {
    this.finder = finder;
    this.warnings = warnings;
  }

  List<InstanceSource> read(Node list) {
    for (Node entry : list.items()) {
      Node.Fields any =
          entry.fields(
              "benchmark",
              "combinations",
              "replicas",
              "seed",
              "files",
              "instance",
              "machines",
              "jobs");
      if (any.optional("files").isPresent()) {
        readFiles(entry.fields("files", "instance", "machines", "jobs"));
      } else if (any.optional("benchmark").isPresent()) {
        readBenchmark(any.required("benchmark"), entry);
      } else {
        throw entry.fault("an entry of 'instances' needs 'benchmark' or 'files'. Add one.");
      }
    }
    return List.copyOf(sources);
  }

  private void readBenchmark(Node name, Node entry) {
    boolean paper = name.text().equals("paper");
    String family = paper ? "" : name.as(Family::named).toString();
    Node.Fields fields =
        paper
            ? entry.fields("benchmark", "combinations", "replicas", "seed")
            : entry.fields("benchmark", "jobs", "machines", "replicas", "seed");
    int replicas =
        fields
            .optional("replicas")
            .map(node -> node.count(Experiment.MAX_INSTANCES))
            .orElse(PaperBenchmark.REPLICAS);
    long seed = fields.optional("seed").map(node -> node.number(0, Long.MAX_VALUE)).orElse(1L);
    if (paper) {
      String combinations =
          fields
              .optional("combinations")
              .map(Node::joined)
              .orElse("1-" + PaperBenchmark.COMBINATIONS);
      for (int combination :
          fields
              .optional("combinations")
              .orElse(entry)
              .placing(() -> Ranges.parse(combinations, PaperBenchmark.COMBINATIONS))) {
        IntStream.rangeClosed(1, replicas)
            .forEach(replica -> add(entry, new InstanceSource.Paper(combination, replica, seed)));
      }
    } else {
      int jobs =
          fields
              .optional("jobs")
              .map(node -> node.count(Family.MAX_JOBS))
              .orElse(Family.DEFAULT_JOBS);
      int machines =
          fields
              .optional("machines")
              .map(node -> node.count(Family.MAX_MACHINES))
              .orElse(Family.DEFAULT_MACHINES);
      IntStream.rangeClosed(1, replicas)
          .forEach(
              replica ->
                  add(entry, new InstanceSource.Drawn(family, jobs, machines, replica, seed)));
    }
  }

  private void readFiles(Node.Fields fields) {
    String numbers = fields.optional("instance").map(Node::joined).orElse(null);
    Integer machines =
        fields
            .optional("machines")
            .map(node -> node.count(InstanceFiles.MAX_IDENTICAL_MACHINES))
            .orElse(null);
    Integer jobs =
        fields.optional("jobs").map(node -> node.count(InstanceBuilder.MAX_CELLS)).orElse(null);
    InstanceFiles.Selection selection = new InstanceFiles.Selection(numbers, machines, jobs);
    for (Node pattern : fields.required("files").items()) {
      List<InstanceSource> found =
          pattern.as(
              text ->
                  finder
                      .find(text)
                      .flatMap(
                          file ->
                              InstanceFiles.read(file, selection, warnings).stream()
                                  .map(instance -> given(file, instance)))
                      .limit(Experiment.MAX_INSTANCES + 1)
                      .toList());
      found.forEach(source -> add(pattern, source));
    }
  }

  /**
   * Where two files would give one name, the later gets as much of its path as tells them apart.
   */
  private InstanceSource given(TextFile file, Instance instance) {
    List<String> path = List.of(file.name().split("/", -1));
    String suffix = instance.name().substring(file.stem().length());
    String name = instance.name();
    for (int from = path.size() - 2;
        from >= -1 && !fileOfName.computeIfAbsent(name, n -> file.name()).equals(file.name());
        from--) {
      name = String.join("/", path.subList(Math.max(0, from), path.size())) + suffix;
    }
    return new InstanceSource.Given(name, InstanceJson.write(instance));
  }

  private void add(Node entry, InstanceSource source) {
    if (sources.add(source) && sources.size() > Experiment.MAX_INSTANCES) {
      throw entry.fault(
          "more instances than the limit of "
              + Experiment.MAX_INSTANCES
              + ". Use fewer, or split the experiment.");
    }
  }
}

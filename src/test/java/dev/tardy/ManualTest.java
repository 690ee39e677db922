package dev.tardy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.experiment.ExperimentFile;
import dev.tardy.experiment.TuningFile;
import dev.tardy.store.HadoopFiles;
import dev.tardy.store.ResultTable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual and the shipped examples true. */
class ManualTest {
  @Test
  void everyTableAndColumnIsExplained() throws IOException {
    String manual = Files.readString(Path.of("docs/results.md"));
    for (ResultTable table : ResultTable.values()) {
      Matcher section =
          Pattern.compile("(?s)### `" + table.folder() + "`\n(.*?)\n#").matcher(manual);
      assertThat(section.find()).as(table.folder()).isTrue();
      List<String> explained =
          section
              .group(1)
              .lines()
              .filter(line -> line.startsWith("| `"))
              .flatMap(
                  line ->
                      Stream.of(line.split("\\|", -1)[1].replace("`", "").strip().split(", ", -1)))
              .toList();
      assertThat(explained)
          .containsExactlyInAnyOrderElementsOf(
              Stream.of(table.schema().fieldNames())
                  .filter(column -> !column.equals("objective_name")) // explained once for all
                  .toList());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.tardy.Manual#pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    Matcher link =
        Pattern.compile("]\\((?!https:)([^)#]*)#?([^)]*)\\)").matcher(Manual.prose(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Manual.prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    String readme = Files.readString(Path.of("README.md"));
    Manual.pages().stream().skip(1).forEach(page -> assertThat(readme).contains("(" + page + ")"));
  }

  @Test
  void theDependencyHasThisVersion() throws IOException {
    assertThat(Path.of("pom.xml"))
        .content()
        .contains("\n  " + Manual.match("api.md", "(<version>.*</version>)"));
  }

  @Test
  void everyShippedExperimentIsValid() throws IOException {
    Map<String, Long> sizes = new HashMap<>();
    for (String folder : List.of("conf", "datasets/examples")) {
      for (File file : new File(folder).listFiles((parent, name) -> name.endsWith(".yaml"))) {
        HadoopFiles finder = new HadoopFiles(file.toString(), new SparkConf());
        sizes.put(
            file.getName(),
            file.getName().startsWith("tune")
                ? TuningFile.read(finder.experiment(), finder, warning -> {}).runs()
                : ExperimentFile.read(finder.experiment(), finder, warning -> {}).size());
      }
    }
    assertThat(sizes)
        .containsEntry("paper.yaml", 48_000L)
        .containsEntry("taguchi.yaml", 540L)
        .containsKeys("quick.yaml", "own-files.yaml");
  }
}

package dev.tardy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** All that {@code solve} needs. */
  private static final List<String> WITHOUT_SPARK =
      List.of(
          "model",
          "files",
          "sheets",
          "words",
          "values",
          "tables",
          "setups",
          "shifts",
          "routings",
          "orders",
          "benchmarks",
          "generators",
          "instances",
          "plans",
          "solver",
          "programs",
          "api",
          "experiment");

  private static final List<String> LAYERS =
      Stream.concat(
              WITHOUT_SPARK.stream(),
              Stream.of("store", "sweep", "summary", "tuning", "report", "spark", "cli"))
          .toList();

  @Test
  void aPackageUsesOnlyThoseAboveIt() {
    JavaClasses product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.tardy");
    noClasses().should().resideOutsideOfPackages(layers(0, LAYERS.size())).check(product);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers(i, LAYERS.size()))
          .check(product);
    }
    noClasses()
        .that()
        .resideInAnyPackage(layers(0, WITHOUT_SPARK.size()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..", "picocli..")
        .check(product);
    noClasses()
        .that()
        .resideInAnyPackage("..model..", "..solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(
                    Stream.of("java.nio.file.."), Stream.of(layers(1, LAYERS.indexOf("solver"))))
                .toArray(String[]::new))
        .check(product);
    noClasses()
        .that()
        .resideInAPackage("..model..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("java..", "..model..", "org.jspecify..", "")
        .check(product);
  }

  @Test
  void packagesAreSmallAndNoTwoClassesShareAName() throws IOException {
    try (Stream<Path> tree = Files.walk(Path.of("src/main/java"))) {
      List<Path> files = tree.filter(Files::isRegularFile).toList();
      assertThat(files.stream().collect(groupingBy(Path::getParent)))
          .allSatisfy((folder, own) -> assertThat(own).hasSizeLessThanOrEqualTo(25));
      assertThat(
              files.stream()
                  .map(file -> file.getFileName().toString())
                  .filter(name -> !name.equals("package-info.java")))
          .doesNotHaveDuplicates();
    }
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(name -> "dev.tardy." + name + "..")
        .toArray(String[]::new);
  }
}

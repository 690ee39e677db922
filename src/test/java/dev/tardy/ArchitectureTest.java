package dev.tardy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "model",
          "instances",
          "solver",
          "experiment",
          "store",
          "sweep",
          "summary",
          "report",
          "api",
          "cli");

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
        .resideInAnyPackage(layers(0, 4))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..", "picocli..")
        .check(product);
    noClasses()
        .that()
        .resideInAnyPackage("..model..", "..solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "dev.tardy.instances..")
        .check(product);
    noClasses()
        .that()
        .resideInAPackage("..model..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("java..", "..model..", "org.jspecify..", "")
        .check(product);
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(name -> "dev.tardy." + name + "..")
        .toArray(String[]::new);
  }
}

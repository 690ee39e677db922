package dev.tardy.api;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tardy.Child;
import dev.tardy.Examples;
import dev.tardy.Manual;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.Assignment;
import dev.tardy.model.Checker;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Supported;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
  @TempDir Path temp;

  @Test
  void theManualsExampleRunsWithoutSpark() throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                Pattern.compile(
                        "target/classes$|/(jsoup|fastcsv|fastexcel|opczip|commons-rng|jspecify|jackson-(core|databind|annotations))-")
                    .asPredicate())
            .collect(Collectors.joining(File.pathSeparator));
    Path source = Files.writeString(temp.resolve("Example.java"), Manual.code("api.md", "java"));
    assertThat(Child.run(temp, Map.of(), Child.JAVA, "-cp", classPath, source.toString()))
        .isEqualTo(Manual.code("api.md", "text"));
  }

  @Test
  void aPlanIsWrittenReadCheckedAndResumed() {
    List<String> notes = new ArrayList<>();
    Instance instance =
        Tardy.read(Path.of("datasets/examples/machine-shop.xlsx"), ReadOptions.NONE, notes::add);
    assertThat(notes).contains("columns ignored in planning: 'Customer', 'Part', 'Quantity'");
    Plan plan = new Planner().algorithm("anneal").evaluations(5000).seed(3).solve(instance);
    plan.write(temp.resolve("plan.xlsx"));
    plan.writeGantt(temp.resolve("plan.html"));
    assertThat(temp.resolve("plan.html")).content().contains("WO-4101");

    List<Assignment> read =
        Tardy.readPlan(temp.resolve("plan.xlsx"), instance, ReadOptions.NONE, notes::add);
    assertThat(Checker.check(instance, read).cost()).isEqualByComparingTo(plan.cost());
    assertThat(new Planner().from(read).evaluations(1).solve(instance).slots())
        .isEqualTo(plan.slots());
    assertThatThrownBy(() -> new Planner().parameter("speed", "9").solve(instance))
        .isInstanceOf(InputException.class);
  }

  @Test
  @Timeout(60)
  void aRunCanBeStoppedAndTellsWhatItKept() {
    Instance instance = Examples.random(2, 40, 2, 0);
    List<Assignment> earlier =
        new Planner().algorithm("edd").solve(Examples.random(2, 43, 2, 0)).timetable();
    Planner.Run run =
        new Planner().algorithm("anneal").time(Duration.ofDays(1)).from(earlier).begin(instance);
    assertThat(List.of(run.kept(), run.gone())).containsExactly(40, 3);
    run.stop();
    Plan plan = run.finish();
    assertThat(Checker.check(instance, plan.timetable()))
        .isEqualTo(new Checker.Verdict(plan.cost(), plan.lateJobs(), List.of()));
    assertThat(run.finish()).isSameAs(plan);
  }

  @Test
  void anInstanceIsWrittenWithTheOptionsThatReadItBack() {
    Instance instance = Examples.random(1, 5, 2, Examples.SETUPS | Examples.READY);
    Path file = temp.resolve("shop.csv");
    assertThatThrownBy(() -> Tardy.write(instance, file, true, temp.resolve("shop-setups.csv")))
        .hasMessageContaining("would overwrite");
    assertThat(temp).isEmptyDirectory();
    ReadOptions options = Tardy.write(instance, file, true);
    assertThat(Tardy.read(file, options, note -> {}).fingerprint())
        .isEqualTo(instance.fingerprint());
  }

  @Test
  void theCommandsGoThroughTheApiAndTheCheckerSharesNoRule() {
    JavaClasses product =
        new ClassFileImporter().importPackages("dev.tardy.cli", "dev.tardy.model");
    noClasses()
        .that()
        .haveNameMatching(".*\\.((Solve|Check|Convert)Command|InstanceOptions|PlanText)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "dev.tardy.(plans\\..*|.*\\.(InstanceFiles|Conversion|Solvers|Search|Outcome|WarmStart))")
        .check(product);
    assertThat(product.get(Checker.class).getMethodCallsFromSelf())
        .map(call -> call.getTargetOwner().getSimpleName() + "." + call.getName())
        .contains("Instance.due")
        .noneMatch(call -> call.matches("(ShopRules|Schedule)\\..*|Instance\\.(end|cost)"));
  }

  @Test
  void theManualListsTheSupportedTypesAndTheyNeedNoOthers() throws Exception {
    List<JavaClass> supported =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.tardy")
                .stream()
                .filter(
                    type -> type.getModifiers().contains(JavaModifier.PUBLIC) && isSupported(type))
                .toList();
    assertThat(
            Pattern.compile("`([A-Z]\\w+)`")
                .matcher(Manual.match("api.md", "(?s)\\| package \\|(.*?)\n\n"))
                .results()
                .map(name -> name.group(1)))
        .containsExactlyInAnyOrderElementsOf(
            supported.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .toList());
    assertThat(
            supported.stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
        .allMatch(
            type ->
                type.isPrimitive()
                    || type.getName().matches("java\\..*|org\\.apache\\.spark\\.sql\\.\\w+")
                    || isSupported(type));
  }

  private static boolean isSupported(JavaClass type) {
    return type.isAnnotatedWith(Supported.class)
        || type.getEnclosingClass().filter(ApiTest::isSupported).isPresent();
  }
}

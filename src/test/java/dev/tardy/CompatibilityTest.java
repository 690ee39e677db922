package dev.tardy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tardy.cli.Commands;
import dev.tardy.experiment.ExperimentFile;
import dev.tardy.files.InputFile;
import dev.tardy.files.OutputFormat;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.model.Supported;
import dev.tardy.plans.PlanWriter;
import dev.tardy.solver.Solvers;
import dev.tardy.store.ResultTable;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * All that a release promised is still there. {@code released.txt} has a promise to a line, and
 * only ever grows: a new release adds the lines of {@code target/promises.txt}. japicmp and Revapi
 * could do the part for Java, but only against the release's jar, which no repository holds.
 */
class CompatibilityTest {
  /** An experiment with an unknown key at each place that has keys. */
  private static final Map<String, String> PLACES =
      Map.of(
          "top", "{zz: 1}",
          "budget", "{algorithms: edd, budget: {zz: 1}}",
          "algorithms", "{algorithms: {zz: 1}}",
          "paper", "{algorithms: edd, budget: {time: 1s}, instances: {benchmark: paper, unit: h}}",
          "instances", "{algorithms: edd, budget: {time: 1s}, instances: {zz: 1}}",
          "files", "{algorithms: edd, budget: {time: 1s}, instances: {files: a, seed: 1}}",
          "generated",
              "{algorithms: edd, budget: {time: 1s}, instances: {benchmark: wide, unit: h}}",
          "benchmark", "{algorithms: edd, budget: {time: 1s}, instances: {benchmark: zz}}");

  private final SortedSet<String> promises = new TreeSet<>();

  @Test
  void everyPromiseOfAReleaseIsKept() throws IOException, IllegalAccessException {
    for (var type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.tardy")) {
      if (type.isAnnotatedWith(Supported.class)) {
        addType(type.reflect());
      }
    }
    addCommand("tardy", Commands.all());
    PLACES.forEach(this::addKeys);
    for (String algorithm : new String[] {"auto", "anneal", "exact", "edd", "ga", "hica", "pso"}) {
      promises.add("algorithm " + algorithm);
      Solvers.named(algorithm)
          .parameters()
          .forEach(one -> promises.add("algorithm " + algorithm + " " + one.name()));
    }
    for (ResultTable table : ResultTable.values()) {
      addColumn(table.folder(), table.schema());
    }
    addPlanColumns();
    Files.write(Path.of("target/promises.txt"), promises);

    assertThat(Files.readAllLines(Path.of("src/test/resources/released.txt")))
        .isNotEmpty()
        .filteredOn(promise -> !promises.contains(promise))
        .as("broken promises")
        .isEmpty();
  }

  private void addType(Class<?> type) throws IllegalAccessException {
    addJava(type.toGenericString());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> addJava(type.getName() + " is a " + parent.getTypeName()));
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .forEach(member -> addJava(member.toGenericString()));
    for (Field field : type.getFields()) {
      // Programs have a constant's value compiled into them.
      boolean constant =
          Modifier.isStatic(field.getModifiers())
              && (field.getType().isPrimitive() || field.getType() == String.class);
      addJava(field.toGenericString() + (constant ? " = " + field.get(null) : ""));
    }
    if (type.isInterface()) { // one more would break every class that implements it
      addJava(
          type.getName()
              + " asks only for "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    for (Class<?> nested : type.getDeclaredClasses()) {
      if (Modifier.isPublic(nested.getModifiers())) {
        addType(nested);
      }
    }
  }

  private void addJava(String declaration) {
    promises.add("java " + declaration.replaceAll("public |synchronized |java\\.lang\\.", ""));
  }

  private void addCommand(String name, CommandLine command) {
    promises.add("command " + name);
    for (var option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        promises.add("command " + name + " " + flag + (option.arity().max() > 0 ? " VALUE" : ""));
      }
    }
    command
        .getCommandSpec()
        .positionalParameters()
        .forEach(word -> promises.add("command " + name + " word " + word.index().min()));
    command.getSubcommands().forEach((word, below) -> addCommand(name + " " + word, below));
  }

  /** The refusal of an unknown key lists those that are valid. */
  private void addKeys(String place, String yaml) {
    InputException fault =
        catchThrowableOfType(
            InputException.class,
            () ->
                ExperimentFile.read(
                    new InputFile("a.yaml", yaml), name -> Stream.of(), warning -> {}));
    assertThat(fault).hasMessageContaining("Valid: ");
    for (String key : fault.getMessage().replaceAll(".*Valid: |\\.$", "").split(", ", -1)) {
      promises.add("experiment " + place + " " + key);
    }
  }

  private void addColumn(String name, DataType type) {
    if (type instanceof StructType struct) {
      for (StructField field : struct.fields()) {
        addColumn(name + "." + field.name(), field.dataType());
      }
    } else if (type instanceof ArrayType array) {
      addColumn(name + "[]", array.elementType());
    } else {
      promises.add("column " + name + " " + type.catalogString());
    }
  }

  private void addPlanColumns() {
    Instance instance = Instance.builder("one").machine("F", "M").job("J", 1, 1).build();
    byte[] plan = PlanWriter.write(instance, new Schedule(new int[][] {{0}}), OutputFormat.CSV);
    String[] header = new String(plan, UTF_8).lines().findFirst().orElseThrow().split(",", -1);
    for (int c = 0; c < header.length; c++) {
      promises.add("plan column " + (c + 1) + " " + header[c]);
    }
  }
}

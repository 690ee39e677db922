package dev.tardy.cli;

import static dev.tardy.cli.Reply.json;
import static dev.tardy.cli.Reply.tardy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What 0.1.0 made, and which is never to be made again: a jar compiled against it, with its
 * manual's algorithm and program and their sources, and that algorithm's plan.
 */
class FirstReleaseTest {
  private static final String OLD = "src/test/resources/release-0.1.0/";
  private static final String JAR = OLD + "examples.jar";
  private static final String ORDERS = "datasets/examples/orders.csv";

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.json", "plan.xlsx"})
  void itsPlanIsCheckedAndReplanned(String plan) throws IOException {
    assertThat(json(tardy("check", ORDERS, OLD + plan, "--json")).get("objective").asInt())
        .isEqualTo(69);
    assertThat(tardy("solve", ORDERS, "--from", OLD + plan, "--evaluations=1000").err())
        .contains("jobs kept 12, newly placed 0, gone 0");
  }

  @Test
  void itsPlugInMakesTheSamePlan() {
    Path plan = temp.resolve("plan.csv");
    tardy("solve", ORDERS, "--jars", JAR, "--algorithm=climber", "--evaluations=60", "--out", plan);
    assertThat(plan).hasSameTextualContentAs(Path.of(OLD, "plan.csv"));
  }

  @Test
  void itsProgramRuns() throws Exception {
    String classes = System.getProperty("java.class.path") + File.pathSeparator + JAR;
    assertThat(Child.run(temp, Map.of(), Child.JAVA, "-cp", classes, "Example"))
        .contains("cost 15\nShaft on North/Lathe: 0 to 30\n", "cost 4\n");
  }
}

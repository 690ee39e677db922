package dev.tardy.cli;

import static dev.tardy.cli.Reply.json;
import static dev.tardy.cli.Reply.tardy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TiesTest {
  @TempDir Path temp;
  private Path orders;
  private Path setups;

  /** Seven orders of three colours, none of which can be late. */
  @BeforeEach
  void writeTheShop() throws IOException {
    StringBuilder text = new StringBuilder("job,family,due,Line 1,Line 2\n");
    for (int j = 0; j < 7; j++) {
      text.append("j%d,%s,2400,60,90\n".formatted(j, List.of("white", "red", "blue").get(j % 3)));
    }
    orders = Files.writeString(temp.resolve("orders.csv"), text);
    setups =
        Files.writeString(
            temp.resolve("setups.csv"),
            "from,white,red,blue\nwhite,0,20,200\nred,180,0,30\nblue,150,240,0\n");
  }

  private Reply solve(Object... options) {
    return tardy(
        Stream.concat(
                Stream.of("solve", orders, "--setups", setups, "--evaluations", 50_000_000),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "anneal"})
  void whenNobodyIsLateTiesAreBrokenAndTheSearchStopsEarly(String algorithm) throws IOException {
    Path plan = temp.resolve("plan.csv");
    JsonNode result = json(solve("--algorithm", algorithm, "--json", "--out", plan));
    assertThat(result.get("measures"))
        .isEqualTo(
            json(tardy("check", orders, plan, "--setups", setups, "--json")).get("measures"));
    assertThat(result.get("measures").toString())
        .contains("\"tardiness\":0,", "\"makespan\":270,", "\"setups\":30,", "\"busy\":540,")
        .doesNotContain("moves");
    assertThat(result.get("proven_optimal").asBoolean()).isTrue();
    assertThat(result.get("evaluations").asLong()).isLessThan(10_000_000);
  }

  @Test
  void whatIsPrintedSaysWhichLevelIsProven() {
    assertThat(solve().out())
        .startsWith(
            """
            Total tardiness 0, with 0 of 7 jobs late.
            This is optimal: no plan costs less.
            Then makespan 270, proven the least among such plans.
            Then busy time 540, proven the least among such plans.
            Setups: 1, which take 30.
            """);
    assertThat(solve("--algorithm", "anneal").out()).contains("makespan 270, the least found");
    assertThat(solve("--objective", "makespan+2*setups").out())
        .startsWith("Objective makespan+2*setups = 330, with 0 of 7 jobs late.");
  }

  @Test
  void aNamedObjectiveHasNoFurtherLevels() throws IOException {
    JsonNode result = json(solve("--objective", "tardiness", "--json"));
    assertThat(result.get("levels")).hasSize(1);
    assertThat(result.get("evaluations").asLong()).isEqualTo(1);
  }

  @Test
  void anEarlierPlanThatIsOnTimeIsKeptAndItsMovesAreCounted() throws IOException {
    Path first = temp.resolve("first.csv");
    Path best = temp.resolve("best.csv");
    solve("--algorithm", "edd", "--out", first);
    assertThat(json(solve("--from", first, "--json")).at("/measures/moves").asText())
        .isEqualTo("0");
    JsonNode moved =
        json(solve("--from", first, "--objective", "makespan,moves", "--json", "--out", best));
    assertThat(moved.at("/measures/moves").asInt()).isPositive();
    assertThat(
            json(tardy("check", orders, best, "--setups", setups, "--from", first, "--json"))
                .get("measures"))
        .isEqualTo(moved.get("measures"));
    assertThat(solve("--objective", "moves").err()).contains("--from");
    assertThat(tardy("check", orders, best, "--objective", "moves").status()).isEqualTo(2);
  }

  /** Without a changeover a line makes one colour, so there is at least one. */
  @Test
  void tradeOffsAreListedWrittenAndCharted() throws IOException {
    Path plan = temp.resolve("plan.csv");
    Path chart = temp.resolve("chart.html");
    Reply reply =
        tardy(
            "solve",
            orders,
            "--setups",
            setups,
            "--evaluations",
            300_000,
            "--objective",
            "makespan,setups",
            "--trade-offs",
            "--out",
            plan,
            "--chart",
            chart);
    assertThat(reply.out())
        .containsPattern("1 +270 +30 +0 +#{24}\n +2 +320 +\\+50 +20 +33.3% +0 +#{16}\n$");
    assertThat(
            tardy(
                    "check",
                    orders,
                    temp.resolve("plan-2.csv"),
                    "--setups",
                    setups,
                    "--objective",
                    "makespan")
                .out())
        .contains("Makespan 320");
    assertThat(chart).content().contains("\"values\":[270,320]");
    assertThat(solve("--trade-offs").err()).contains("between two levels");
    assertThat(solve("--trade-offs", "--objective", "late,busy", "--algorithm", "ga").err())
        .contains("ga cannot show trade-offs");
    assertThat(solve("--chart", chart).err()).contains("Add --trade-offs");
  }
}

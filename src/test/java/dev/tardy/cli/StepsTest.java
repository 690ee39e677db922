package dev.tardy.cli;

import static dev.tardy.cli.Reply.json;
import static dev.tardy.cli.Reply.tardy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Manual;
import dev.tardy.RuledShops;
import dev.tardy.files.InputFile;
import dev.tardy.instances.InstanceJsonReader;
import dev.tardy.instances.InstanceJsonWriter;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.sheets.Sheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepsTest {
  @TempDir Path temp;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(temp.resolve(name), text.replace('~', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a.csv | Order,Mould,Due,P1,P2~A,m1,5,5,5~B,M1,6,4,4 | 3 | Total tardiness 3,
          a.csv | Order,Step,Machine,Time,Due~A,20,Pack,2,12~A,10,Bench,10,~B,10,Bench,8,18~B,20,Pack,1,18 | 1 | with 1 of 2 orders late
          a.csv | Job,Predecessor,Due,M1,M2~a,,9,4,4~b,a,5,3,3~c,b;a,9,1,1 | 2 | its steps cannot end before 7, even alone
          a.txt | 2 2 1.5~2 2 1 3 2 5 1 2 2~2 1 1 2 1 2 4 | 8 | This is optimal
          a.pl | % two tests~test( 't1', 5, [], ['r1'], 'f', 1 ).~test( 't2', 4, ['m2'], ['r1'], 'f', 1 ).~embedded_board( 'm1').~embedded_board( 'm2').~resource( 'r1', 1). | 9 | This is optimal
          """)
  void aShopWorkedByHandIsSolvedCheckedAndConverted(
      String name, String text, int optimum, String said) throws IOException {
    Path shop = file(name, text);
    Path plan = temp.resolve("plan.xlsx");
    Path copy = temp.resolve("copy.json");
    assertThat(
            tardy(
                    "solve",
                    shop,
                    "--evaluations",
                    50_000,
                    "--out",
                    plan,
                    "--gantt",
                    temp.resolve("plan.html"))
                .out())
        .contains(said);
    assertThat(tardy("convert", shop, "--out", copy).status()).isZero();
    assertThat(json(tardy("check", copy, plan, "--json")).get("objective").asInt())
        .isEqualTo(optimum);
    Path table = temp.resolve("copy.csv");
    assertThat(tardy("convert", shop, "--out", table).status()).isZero();
    assertThat(json(tardy("check", table, plan, "--json")).get("objective").asInt())
        .isEqualTo(optimum);
  }

  /** A third of an hour has no exact decimal, and a plan's dates have only seconds. */
  @Test
  void aDatedPlanReadsBackAndIsFrozen() throws IOException {
    Path shop =
        file(
            "a.csv",
            "Order,Step,Machine,Time,Due,Tool~A,1,Saw,0:20,2027-01-11 07:00,~A,2,Mill,0:40,,vice~B,1,Drill,0:20,2027-01-11 06:30,vice~B,2,Saw,0:20,,~C,1,Lathe,0:10,2027-01-11 08:00,vice");
    Path plan = temp.resolve("plan.csv");
    List<Object> options = List.of("--start", "2027-01-11 06:00", "--unit", "hours", "--json");
    for (List<Object> command :
        List.<List<Object>>of(
            List.of("solve", shop, "--evaluations", 20_000, "--out", plan),
            List.of("check", shop, plan),
            List.of("solve", shop, "--evaluations", 20_000, "--from", plan, "--freeze", "2h"))) {
      Reply reply = tardy(Stream.concat(command.stream(), options.stream()).toArray());
      assertThat(json(reply).get("objective").asDouble()).as(reply.err()).isEqualTo(0.166666);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hica", "ga", "pso"})
  void thePapersAlgorithmsFindTheOptimumOfTheManualsExample(String algorithm) throws IOException {
    Path shop = file("a.csv", Manual.match("steps.md", "(?s)```csv\n(.*?)```"));
    // B is turned from 20 to 70, and A, which needs the same chuck, from 70 to 130.
    assertThat(tardy("solve", shop, "--algorithm", algorithm, "--evaluations", 2000).out())
        .startsWith("Total tardiness 10,");
  }

  @Test
  void jsonHoldsEveryMixOfLinks() {
    for (int seed = 0; seed < 35; seed++) {
      Instance shop = RuledShops.linked(seed, 6, Objective.TARDINESS).toBuilder().build();
      assertThat(InstanceJsonReader.read("copy", InstanceJsonWriter.write(shop)).fingerprint())
          .isEqualTo(shop.fingerprint());
    }
  }

  /** B is sawn first, so A's first step waits. C is too long for its due date. */
  @Test
  void thePlanAndItsLateWorkSpeakOfOrders() throws IOException {
    Path shop =
        file(
            "a.csv",
            "Order,Step,Machine,Time,Due,Weight,Tool~A,10,Saw,4,8,1,vice~A,20,Mill,3,8,1,~B,10,Saw,2,3,9,~B,20,Mill,1,3,9,jig~C,10,Drill,5,7,1,~C,20,Lathe,5,7,1,jig");
    Path csv = temp.resolve("plan.csv");
    Path book = temp.resolve("plan.xlsx");
    assertThat(tardy("solve", shop, "--evaluations", 5000, "--out", csv).out())
        .startsWith("Total weighted tardiness 4, with 2 of 3 orders late.")
        .containsIgnoringWhitespaces(
            "late order step machine",
            "C 20 Main/Lathe 10 7 3 1 its steps cannot end before 10, even alone",
            "A 20 Main/Mill 9 8 1 1 step 'A/10' waits longest, until 2, for its machine or its tools");
    assertThat(Files.readAllLines(csv))
        .startsWith("job,factory,machine,start,end,due,tardiness,order,step,tools")
        .contains("A/10,Main,Saw,2,6,,0,A,10,vice");
    for (Path plan : List.of(book, temp.resolve("plan.json"), temp.resolve("plan.tsv"))) {
      var result =
          json(tardy("solve", shop, "--evaluations", 5000, "--from", csv, "--out", plan, "--json"));
      assertThat(result.get("orders").asInt()).isEqualTo(3);
      assertThat(result.get("changes").get("new")).isEmpty();
      assertThat(json(tardy("check", shop, plan, "--json")).get("late_orders").asInt())
          .isEqualTo(2);
    }
    assertThat(tardy("check", shop, csv).out()).contains("2 of 3 orders late");
    Sheet late = Sheet.allOf(InputFile.read(book), row -> true).get(1);
    assertThat(late.rows())
        .map(row -> row.text(0) + "|" + row.text(1))
        .containsExactly("2 of 3 are late|", "order|step", "C|20", "A|20");
  }
}

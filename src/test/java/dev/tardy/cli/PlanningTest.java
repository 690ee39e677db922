package dev.tardy.cli;

import static dev.tardy.cli.Reply.json;
import static dev.tardy.cli.Reply.tardy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tardy.generators.Generator;
import dev.tardy.instances.InstanceCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A planner's way through solve, check and convert. */
class PlanningTest {
  private static final String SHOP = "datasets/examples/machine-shop.xlsx";

  @TempDir Path temp;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(temp.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.xlsx", "plan.json"})
  void aWorkbookGivesAPlanThatChecksAndAChart(String name) throws IOException {
    Path plan = temp.resolve(name);
    Path chart = temp.resolve("plan.html");
    Reply solved =
        tardy("solve", SHOP, "--evaluations", 2000, "--out", plan, "--gantt", chart, "--json");
    JsonNode checked = json(tardy("check", SHOP, plan, "--json"));
    assertThat(checked.get("objective")).isEqualTo(json(solved).get("objective"));
    assertThat(chart).content().contains("WO-4136");
    assertThat(temp.toFile().list()).containsExactlyInAnyOrder(name, "plan.html");
  }

  @Test
  void theTerminalShowsLateJobsAndLoads() throws IOException {
    Path orders =
        file("o.csv", "job,due,N/Lathe,S/Mill\n轴,2026-03-02 07:00,3:00,\nb,2026-03-02,,1:30");
    Reply reply =
        tardy(
            "solve",
            orders,
            "--start",
            "2026-03-02 06:00",
            "--unit",
            "hours",
            "--algorithm",
            "edd");
    assertThat(reply.out())
        .startsWith("Total tardiness 2 hours, with 1 of 2 jobs late.")
        .endsWith(
            """
            late job  machine               end               due  hours late  why
            --------  -------  ----------------  ----------------  ----------  -------------------------------------------
            轴        N/Lathe  2026-03-02 09:00  2026-03-02 07:00           2  there is too little time for it, even alone

            factory  machines  jobs  late  hours busy  load          last end
            -------  --------  ----  ----  ----------  ----  ----------------
            N               1     1     1           3  100%  2026-03-02 09:00
            S               1     1     0         1.5   50%  2026-03-02 07:30
            """);
  }

  @Test
  void anAlgorithmsRemarksGoToStandardError() throws IOException {
    Path large =
        file("large.csv", InstanceCsv.write(Generator.named("wide").generate(2000, 5, 1, 1)));
    Reply reply = tardy("solve", large, "--algorithm", "exact", "--evaluations", 100_000, "--json");
    assertThat(reply.err()).contains("warning: exact cannot prove");
    assertThat(reply.out().lines()).hasSize(1);
  }

  @Test
  void checkListsEveryViolation() throws IOException {
    Path orders = file("o.csv", "job,due,release,F/M,F/N\na,9,,2,\nb,9,,2,2\nc,9,5,2,2\nd,9,,2,2");
    Path plan = file("p.csv", "Order;Machine;Start;End\na;N;0;2\nb;N;1;3\nb;M;0;2,5\nc;M;3;5");
    Reply reply = tardy("check", orders, plan);
    assertThat(reply.status()).isEqualTo(2);
    assertThat(json(tardy("check", orders, plan, "--json")).get("violations")).hasSize(6);
    assertThat(reply.out().lines())
        .containsExactlyInAnyOrder(
            "job 'a' on F/N may not use this machine",
            "job 'b' on F/N starts at 1, before job 'a' ends at 2",
            "job 'b' on F/M is planned more than once",
            "job 'b' on F/M runs for 2.5 but takes 2",
            "job 'c' on F/M starts at 3, before its release at 5",
            "job 'd' is missing");
  }

  @Test
  void yesterdaysPlanSeedsTodaysOrders() throws IOException {
    Path plan =
        file(
            "old.csv",
            "job,machine,start\ndone,M,2026-03-01 06:00\nb,M,2026-03-01 07:00\na,M,2026-03-01 08:00\nc,Sold,2026-03-01 06:00");
    Path orders =
        file(
            "o.csv",
            "job,due,F/M\na,2026-03-03,1:00\nb,2026-03-04,1:00\nc,2026-03-05,1:00\nnew,2026-03-02,1:00");
    Path today = temp.resolve("new.csv");
    Reply reply =
        tardy(
            "solve",
            orders,
            "--start",
            "2026-03-02",
            "--from",
            plan,
            "--evaluations",
            1,
            "--out",
            today);
    assertThat(reply.err()).contains("jobs kept 2, newly placed 2, gone 1");
    assertThat(Files.readAllLines(today))
        .map(line -> line.substring(0, line.indexOf(',')))
        .containsExactly("job", "new", "b", "a", "c");
  }

  @Test
  void convertComesFullCircle() throws IOException {
    Path csv = temp.resolve("a.csv");
    assertThat(tardy("convert", SHOP, csv).err()).contains("--split");
    assertThat(csv).doesNotExist();
    assertThat(tardy("convert", SHOP, csv, "--split").out().lines()).hasSize(5);
    tardy("convert", SHOP, temp.resolve("direct.json"));
    tardy(
        "convert",
        csv,
        temp.resolve("b.xlsx"),
        "--setups",
        temp.resolve("a-setups.csv"),
        "--ready",
        temp.resolve("a-ready.csv"),
        "--shifts",
        temp.resolve("a-shifts.csv"),
        "--downtime",
        temp.resolve("a-downtime.csv"));
    tardy("convert", temp.resolve("b.xlsx"), "--out", temp.resolve("c.json"));
    assertThat(temp.resolve("c.json")).hasSameTextualContentAs(temp.resolve("direct.json"));
  }

  @Test
  void noInputIsOverwrittenByAnyName() throws IOException {
    Path orders = file("o.csv", "job,due,F/M\na,1,2");
    Path ready = file("r.csv", "machine,ready\nM,1");
    Path link = Files.createSymbolicLink(temp.resolve("link.csv"), orders);
    for (Reply reply :
        new Reply[] {
          tardy("solve", orders, "--out", temp.resolve("./o.csv")),
          tardy("solve", orders, "--gantt", link),
          tardy("solve", orders, "--ready", ready, "--out", ready),
          tardy("convert", orders, link)
        }) {
      assertThat(reply.status()).isEqualTo(2);
      assertThat(reply.err()).contains("would overwrite");
    }
    assertThat(orders).hasContent("job,due,F/M\na,1,2");
  }

  @Test
  void tradeOffsAreShownUnderShifts() throws IOException {
    Reply reply =
        tardy(
            "solve",
            SHOP,
            "--objective",
            "tardiness,setups",
            "--trade-offs",
            "--evaluations",
            50_000,
            "--json");
    assertThat(json(reply).get("trade_offs")).hasSizeGreaterThan(1);
  }
}

package dev.tardy.instances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.RuledShops;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.model.links.Links;
import dev.tardy.sheets.OutputSheet;
import dev.tardy.sheets.XlsxWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps, predecessors, tools and crews in tables. */
class RoutingsTest {
  private static final String ORDERS =
      "Order,Product,Qty,Due,Priority~A,shaft,10,200,3~B,Pin,4,50,1";
  private static final String ROUTINGS =
      "Product,Step,Machine,Run (min/pc),Setup (min)~Shaft,20,Lathe,3,15~,20,Mill,4,0~,10,Saw,1,5~Pin,10,Saw,0.5,5";
  private static final String JOINED =
      "Main/Lathe,Main/Mill,Main/Saw~A/10,,,,15 w0~A/20,200,45,40, w3~B/10,50,,,7 w1";

  /** Each job that has links, with those that it comes after and its tools. */
  private static String links(Reading reading) {
    Instance shop = reading.instance();
    Links links = Links.of(shop);
    List<String> all = new ArrayList<>();
    for (int j = 0; j < shop.jobs(); j++) {
      for (int earlier : links.before(j)) {
        all.add(shop.jobName(earlier) + ">" + shop.jobName(j));
      }
      for (int i = 0; i < links.toolsOf(j).length; i++) {
        int tool = links.toolsOf(j)[i];
        all.add(
            shop.jobName(j)
                + ":"
                + links.needsOf(j)[i]
                + "/"
                + links.stock(tool)
                + links.tools().get(tool));
      }
    }
    return String.join(" ", all);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Order,Due,Saw,Lathe,Mill,Total~A,9,1,2,3,6~B,8,2,0,4,6 | | A/Saw>A/Lathe A/Lathe>A/Mill B/Saw>B/Mill
      Order,Due,Saw,Lathe,Total~A,9,1,2,3 | --machine-columns Saw,Lathe --ignore-columns Total | ""
      Order,Due,Saw,Lathe,Total~A,9,1,2,3 | --stage-columns Lathe,Saw | A/Lathe>A/Saw
      Order,Due,Saw,L1,L2~A,9,1,2,3~B,9,,2, | --stage-columns Saw,L1+L2 | A/Saw>A/L1+L2
      Order,Due,After,Cutting,Welding~A,9,,1,2~B,9,A,,2 | --stage-columns Cutting,Welding | A/Cutting>A/Welding A/Welding>B/Welding
      Order,Activity,Work center,Hours,Due~W,0020,LATHE,6,9~W,0010,SAW,0.5,9 | | W/0010>W/0020
      Order,Task,Machine,Time,Due~A,cut,Saw,1,9~A,bore,Mill,2,9 | --column step=Task | A/cut>A/bore
      Job,Needs,Due,M1,M2~a,,9,1,1~x,a,9,1,1~c,x,9,1,1 | --column after=Needs | a>x x>c
      Job,Kit,Due,M1,M2~a,k1,9,1,1~b,K1; k2,9,1,1 | --column tool=Kit | a:1/1k1 b:1/1k1 b:1/1k2
      Order,Step,Machine,Time,Due,Tool~A,10,Saw,1,9,vice~A,20,Mill,1,9,vice~B,10,Saw,1,9,vice | | A/10:1/1vice A/10>A/20 A/20:1/1vice B/10:1/1vice
      Job,Tool,Due,M1,M2~a,die,9,1,1~b,die; jig,9,1,1 | | a:1/1die b:1/1die b:1/1jig
      """)
  void stepsAndToolsAreRead(String list, String options, String links) {
    assertThat(links(new Reading(list).with(options))).isEqualTo(links);
  }

  @Test
  void aStageRunsOnlyOnItsMachinesAndTheLastIsDue() {
    assertThat(
            new Reading(
                    "Order,Qty,Due,Weight,Saw (min/pc),L1 (min/pc),L2 (min/pc)~A,10,90,2,1,2,3~B,5,80,4,2,,")
                .with("--stage-columns Saw,L1+L2")
                .jobs())
        .isEqualTo("Main/Saw,Main/L1,Main/L2~A/Saw,,10,, w0~A/L1+L2,90,,20,30 w2~B/Saw,80,10,, w4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Order,Due,Cutting,Welding~A,9,1,2 | | --stage-columns Cutting,Welding
      Order,Due,Cutting,Welding~A,9,1,2 | | --machine-columns Cutting,Welding
      Order,Due,M1,M2,Total~A,9,1,2,3 | | --stage-columns M1,M2 --ignore-columns Total
      Order,Due,Saw,Mill,Total~A,9,1,2,3~B,9,2,2,3 | | --stage-columns Saw,Mill
      Order,Due,M1,M2~A,9,1,2 | --stage-columns M1,M2,M1 | names a column twice
      Order,Due,M1,M2~A,9,1,2 | --stage-columns M1,M3 | 'M3'
      Order,Due,Status,M1,M2~A,9,Running,1,2 | --stage-columns M1,M2 | --plan-status Running
      Order,Due,Fixed start,M1,M2~A,9,3,1,2 | --stage-columns M1,M2 | do not say at which step
      Order,Due,M1,M2~A,9,1,2 | --setup-crew 0 | --setup-crew: the setup crew is 0
      Order,Due,M1,M2~A,9,1,2 | --transfer soon | --transfer: 'soon'
      """)
  void doubtsAreAskedAbout(String list, String options, String said) {
    assertThat(new Reading(list).with(options).fault()).contains(said);
  }

  @Test
  void anOrderTakesItsProductsRoutingFromAFileOrASheet() {
    Reading files = new Reading(ORDERS).with("routings", ROUTINGS);
    assertThat(files.jobs()).isEqualTo(JOINED);
    assertThat(links(files)).isEqualTo("A/10>A/20");
    assertThat(
            new Reading(
                    XlsxWriter.write(List.of(sheet("Routings", ROUTINGS), sheet("Orders", ORDERS))))
                .jobs())
        .isEqualTo(JOINED);
  }

  private static OutputSheet sheet(String name, String text) {
    return new OutputSheet(
        name,
        0,
        Stream.of(text.split("~", -1))
            .map(row -> List.<Object>copyOf(List.of(row.split(",", -1))))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Order,Item,Due~A,p,9~A,q,9 | Part,Op,Machine,Time~p,1,Saw,1~p,2,Mill,1~q,3,Saw,1~q,4,Mill,1 | A/p/1>A/p/2 A/q/3>A/q/4
      Order,Product,Due~A,p,9~B,p,9 | Order,Product,Operation,Machine,Time~A,p,cut,Saw,1~A,p,bore,Mill,1~B,p,cut,Saw,2 | A/cut>A/bore
      Order,Product,Due,Status~A,p,9,Open~B,old,9,Done | Product,Seq,Operation,Machine,Time~p,2,bore,Mill,1~p,1,cut,Saw,1 | A/1>A/2
      Order,Product,Due~A,p,9 | Product,Saw,Mill,Total~p,1,2,3 | A/Saw>A/Mill
      Order,Product,Due~A,p,9~B,p,9 | Product,Step,Tool,M1,M2~p,1,jig,1,2 | A/1:1/1jig B/1:1/1jig
      """)
  void routingsComeInSeveralShapes(String orders, String routings, String links) {
    assertThat(links(new Reading(orders).with("routings", routings))).isEqualTo(links);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Product,Step,Machine,Time~Shaft,1,Saw,1 | orders, row 3, column B 'Product': 'Pin' has no routing
      Product,Step,Machine,Time~Shaft,1,Saw,1~Pin,1,Saw,2 | --times piece
      Product,Step,Machine,Run (min/pc)~Shaft,1,Saw,1~Pin,1,Saw,2~Pin,2,Mill,-2 | routings, row 4, column D
      Product,Machine,Run (min/pc)~Shaft,Saw,1~Pin,Saw,2~Pin,Mill,2 | Add a column 'step'
      Product,Saw (min/pc),Mill (min/pc)~Shaft,1,2~Pin,2,2 | --stage-columns
      Product,Route,Machine,Run (min/pc)~Shaft,7,Saw,1~Pin,8,Saw,2~Pin,8,Mill,2 | Add a column 'step'
      Product,Step,Machine,Time~Bolt,1,Saw,1 | no column has the products
      """)
  void aFaultNamesItsOwnTable(String routings, String said) {
    assertThat(new Reading(ORDERS).with("routings", routings).fault()).contains(said);
  }

  @ParameterizedTest
  @CsvSource({
    "'Shatf,10~Shaft,20~Pin,10', shatf",
    "'Shaft,10~Shft,20~Shaft,30~Pin,10', shft",
    "'Shaft,10~Pin,10~Pim,20', pim",
    "'Shaft,10~Shaft2,10~Shaft2,20~Pin,10~Bolt,20', ''"
  })
  void aMisspeltProductIsNoticedButNotAnotherOfItsSeries(String steps, String slip) {
    String routings =
        "Product,Step,Machine,Run (min/pc)~" + steps.replace("~", ",Saw,1~") + ",Saw,1";
    Reading reading = new Reading(ORDERS).with("routings", routings);
    assertThat(reading.jobs()).contains("A/", "B/10");
    assertThat(reading.notes().lines())
        .filteredOn(line -> line.contains("named almost so"))
        .map(line -> line.replaceAll(".*: '|'\\.$", ""))
        .isEqualTo(slip.isEmpty() ? List.of() : List.of(slip));
  }

  @Test
  void aSlipInOneRowOfARoutingIsNoticedAndAFaultIsToldOnce() {
    Reading slip =
        new Reading(ORDERS).with("routings", ROUTINGS + "~Pin.,20,Mill,1,0~Bolt,10,Saw,1,0");
    assertThat(slip.jobs()).isEqualTo(JOINED);
    assertThat(slip.notes()).contains("named almost so: 'pin.'").doesNotContain("bolt");
    assertThat(
            new Reading(ORDERS + "~C,Pin,1,9,1")
                .with("routings", ROUTINGS + "~Pin,20,Mill,-1,0")
                .fault())
        .hasLineCount(1);
  }

  @Test
  void tooManyStepsAreRefusedBeforeTheyAreMade() {
    assertThat(
            new Reading("Order,Product,Due" + "~A,p,9".repeat(1001))
                .with("routings", "Product,Step,Machine,Time" + "~p,1,Saw,1".repeat(1000))
                .fault())
        .contains("more than the limit of 1,000,000 rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Mould | | a:1/1m1 b:1/1m1 c:1/1m2 | --column family=Mould
      Mould | --column family=Mould | "" | on two machines at once
      Mould type | | "" | --column 'tool=Mould type'
      Family | --column tool=Family | a:1/1m1 b:1/1m1 c:1/1m2 | tool 'Family'
      Kit | --column tool=Kit --column family=Kit | a:1/1m1 b:1/1m1 c:1/1m2 | tool 'Kit'
      """)
  void aFamilyMayBeAToolToo(String heading, String options, String links, String note) {
    Reading reading =
        new Reading("Job," + heading + ",Due,P1,P2~a,m1,5,5,5~b,m1,6,4,4~c,m2,9,1,1")
            .with("setups", "from,to,time~m1,m2,3")
            .with(options);
    assertThat(links(reading)).isEqualTo(links);
    assertThat(reading.notes()).contains(note);
    assertThat(reading.instance().setup(0, 0, 2)).isEqualTo(3);
  }

  @Test
  void theStockIsAFurtherFile() {
    String list = "Job,Tool,Due,M1,M2~a,2 x clamp,9,1,1~b,die,9,1,1";
    assertThat(links(new Reading(list).with("tools", "Count;Tool;Notes~3,0;Clamp;new~3;Total;")))
        .isEqualTo("a:2/3Clamp b:1/1die");
    assertThat(new Reading(list).with("tools", "tool,count~die,1~die,2").fault())
        .startsWith("tools, row 3")
        .contains("twice");
  }

  @Test
  void optionsWinOverTheTransferAndTheCrewAboveTheHeader() {
    String list = "unit,minutes~Transfer time (h),2~Setup crew,3~Job,Due,N/M,S/M~a,9,1,1";
    Instance stated = new Reading(list).instance();
    assertThat(List.of(stated.time(0, 0), Links.of(stated).transfer())).containsExactly(1L, 120L);
    assertThat(Links.of(stated).crew()).isEqualTo(3);
    Links given = Links.of(new Reading(list).with("--transfer 5 --setup-crew 1").instance());
    assertThat(given.transfer()).isEqualTo(5);
    assertThat(given.crew()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.xlsx", "shop.csv"})
  void tablesHoldEveryMixOfLinks(String name) {
    for (int seed = 0; seed < 35; seed++) {
      Instance shop = RuledShops.linked(seed, 6, Objective.TARDINESS).toBuilder().build();
      Conversion tables = Conversion.of(shop, Path.of(name), true);
      Function<String, InputFile> open =
          file -> InputFile.of(file, tables.files().get(Path.of(file)));
      Instance back =
          InstanceFiles.read(open.apply(name), tables.options(), open, Notes.UNHEARD).get(0);
      assertThat(back.fingerprint()).isEqualTo(shop.fingerprint());
    }
  }

  @Test
  void aTableKeepsTheOrdersOfItsSteps() {
    Instance back =
        new Reading(InstanceCsv.write(new Reading(ORDERS).with("routings", ROUTINGS).instance()))
            .instance();
    assertThat(Links.of(back).order(1)).contains("A");
  }
}

package dev.tardy.instances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.api.Plan;
import dev.tardy.api.Planner;
import dev.tardy.files.Notes;
import dev.tardy.model.Instance;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Small lists, each of a kind that is easy to misread. Plans start on Monday 2027-01-11 at 06:00.
 */
class ListsTest {
  private static final Path FILES = Path.of("src/test/resources");

  /** In the options, @ stands for the start and @h for that and a unit of hours. */
  private static Reading reading(String file, String options) throws IOException {
    String line =
        options == null
            ? null
            : options.replace("@h", "@ --unit hours").replace("@", "--start 2027-01-11 06:00");
    return new Reading(
            Files.readAllBytes(FILES.resolve(file.contains("/") ? file : "lists/" + file)))
        .with(line);
  }

  private static BigDecimal optimum(Instance instance) {
    Plan plan = new Planner().algorithm("exact").evaluations(5_000_000).solve(instance);
    assertThat(plan.provenOptimal()).isTrue();
    return plan.cost();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      per-piece.csv | @ | Main/Lathe,Main/Mill~W1,3960,720,960~W2,5400,360,400~W3,5400,1800,1400 | W1: 120 pieces x 6 min = 12 h on Lathe or 16 h on Mill, due Wednesday 13 January at the end of the day
      cycle-time.csv | @ | Main/IM 1,Main/IM 2~W1,237600,168000,192000~W2,324000,176000,~W3,324000,,180000 | 12000 pieces x 14 s
      rates.csv | @ | Main/Filler 1,Main/Filler 2~W1,66,20,40~W2,90,20,32 | 12000 pieces at 600/h = 20 h
      speeds.csv | @ | Main/Extruder 1,Main/Extruder 2~W1,42,20,11.428571~W2,66,,7.142857 | 4000 m at 200/h
      machine-list-any.csv | @ | Main/M1,Main/M3,Main/M2~W1,42,6,6,~W2,42,,,4.5~W3,42,9,9,9~W4,42,5,,~W5,42,5,5,5~W6,42,5,,5 | ""
      ticks.csv | @ | Main/M1,Main/M2,Main/M3~W1,42,6,,6~W2,42,,4.5,~W3,42,9,9,9 | ""
      ones-and-zeros.csv | @ | Main/M1,Main/M2,Main/M3~W1,42,6,,6~W2,42,,4.5,~W3,42,9,9,9 | ""
      zero-times.csv | @h --zero barred | Main/Lathe,Main/Mill,Main/Grinder~W1,42,6,,8~W2,42,,4.5,~W3,42,9,7, | ""
      zero-times.csv | @h --zero instant | Main/Lathe,Main/Mill,Main/Grinder~W1,42,6,0,8~W2,42,0,4.5,0~W3,42,9,7,0 | ""
      order-lines.csv | @ | Main/Lathe,Main/Mill~SO-100/1,42,6,~SO-100/2,42,,9~SO-101/1,66,2, | ""
      routing.csv | @ --column line=Activity | Main/SAW,Main/LATHE,Main/MILL~W1/0010,42,0.5,,~W1/0020,42,,6,~W1/0030,42,,,9 | ""
      routing-wide.csv | @ | Main/Cutting,Main/Welding,Main/Painting,Main/Assembly~W1/Cutting,,1,,,~W1/Welding,,,6,,~W1/Painting,,,,3,~W1/Assembly,66,,,,4~W2/Cutting,,0.5,,,~W2/Welding,,,8,,~W2/Painting,,,,2,~W2/Assembly,90,,,,5 | 'Total hours' is the sum of
      priority-rank.csv | @h | Main/Lathe~RUSH,8,8 w3~STD,8,8 w2~STOCK,8,8 w1 | the first rank is the most urgent
      priority-letters.csv | @h | Main/Lathe~RUSH,8,8 w3~STD,8,8 w2~STOCK,8,8 w1 | the first rank is the most urgent
      priority-rank.csv | @h --priority weight | Main/Lathe~RUSH,8,8 w1~STD,8,8 w2~STOCK,8,8 w3 | larger is more urgent
      kilograms.csv | @h | Main/Furnace 1,Main/Furnace 2~W1,6,6,7 w1250~W2,6,5,4 w35~W3,6,5,4 w480 | If that is what the goods weigh, add --ignore-columns Weight
      status.csv | @h | Main/Lathe,Main/Mill~W3,18,9,8~W5,18,9,8 | 1 'Done', 1 'Cancelled'
      status.csv | @h | Main/Lathe,Main/Mill~W3,18,9,8~W5,18,9,8 | held: 1 'On hold'; to plan them, add --plan-status 'On hold'
      status.csv | @h --plan-status on hold | Main/Lathe,Main/Mill~W3,18,9,8~W4,42,9,8~W5,18,9,8 | ""
      unit-column.csv | @ | Main/1310,Main/1320~1000231,66,6.5,~1000232,90,,1.5~1000233,90,2.25, | times in hours
      sap.txt | @ | 1000/1310,1000/1320~1000231,66,6.5,~1000232,90,,1.5~1000233,90,2.25, | due 'Basic finish date'
      week-numbers.csv | @h | Main/Drehbank,Main/Fräse~A1,330,6,7~A2,498,20,22 | due Sunday 24 January at the end of the day
      iso-weeks.csv | @h | Main/Lathe,Main/Mill~A1,330,6,7~A2,498,20,22 | ""
      day-month.csv | @h | Main/Drehbank,Main/Fräse~W1,66,6,7~W2,90,5,4~W3,546,5,4 | a day and a month
      no-year.csv | @h | Main/Lathe,Main/Mill~W1,66,6,7~W2,90,5,4 | ""
      no-year.csv | --start 2026-12-31 00:00 --unit days | Main/Lathe,Main/Mill~W1,14,6,7~W2,15,5,4 | 13 January 2027
      durations.csv | @ | Main/Lathe,Main/Mill~W1,3960,2880,90~W2,5400,45,1680~W3,6840,2190,120~W4,6840,90,180 | ""
      no-due-date.csv | @h | Main/Lathe,Main/Mill~W1,42,6,7~STOCK-1,,5,4~W3,0,5,4~W4,,5,4 | never late: 2; due at the start: 1
      date-and-time.csv | @h | Main/Lathe,Main/Mill~W1,4,6,7~W2,8,5,6~W3,26,9,8 | due Monday 11 January at 10:00
      assigned-machine.csv | @h | Main/Lathe,Main/Mill~W1,42,,7~W2,42,20,22~W3,18,9, | ""
      merged-priority.xlsx | @h | Main/Lathe~W1,6,6 w5~W2,6,6 w5~W3,6,6 w2 | If 1 is, add --priority rank
      machines-like-keywords.csv | @h --machine-columns Press,Line,Order picker,Packer | Main/Press,Main/Line,Main/Order picker,Main/Packer~W1,42,6,7,8,10~W2,66,5,4,3,1 | ""
      location.csv | | Aisle 3/Press 1,Aisle 9/Press 1~A,40,40,~B,40,,40 | 'Location' was taken for the factory, which puts one machine's name into two factories
      odoo.csv | @ --unit minutes | Main/Assembly Line 1,Main/Assembly Line 2~WH/MO/00012,3120,120,~WH/MO/00013,1680,,60 | 1 'Finished'
      french.csv | @ | Main/Tour 1,Main/Tour 2,Main/Fraiseuse~OF1,66,6.5,7,~OF2,90,,,3 | ""
      chinese.csv | @h | Main/车床1,Main/车床2,Main/铣床~A1,66,6,7, w1~A2,90,3,4,5 w2 | ""
      shop/hours-per-day.xlsx | @h --column rate=Speed --ignore-columns Efficiency,Hours per day | Main/Lathe,Main/Mill~W1,18,20,14.666666~W2,18,12,8.666666 | speeds
      shop/maintenance.xlsx | @h --ignore-sheets Maintenance | Main/Lathe~W1,18,20 | sheets ignored: 'Maintenance'
      """)
  void readings(String file, String options, String jobs, String note) throws IOException {
    Reading reading = reading(file, options);
    assertThat(reading.jobs()).isEqualTo(jobs);
    assertThat(reading.notes()).contains(note);
  }

  @ParameterizedTest
  @CsvSource({
    "machine-list.csv, , , , 30",
    "one-time-column.csv, , , , 37",
    "one-time-column.csv, --machines 2, , , 8",
    "database-headings.csv, , , , 50",
    "setup-column.csv, , , , 35",
    "sku.csv, , sku-setups.csv, , 30",
    "colours.csv, , colours-any.csv, , 75",
    "mounted.csv, , mounted-setups.csv, mounted-machines.csv, 50"
  })
  void optima(String file, String options, String setups, String machines, String optimum)
      throws IOException {
    Reading reading = reading(file, options);
    if (setups != null) {
      reading.with("setups", Files.readString(FILES.resolve("lists/" + setups)));
    }
    if (machines != null) {
      reading.with("ready", Files.readString(FILES.resolve("lists/" + machines)));
    }
    assertThat(optimum(reading.instance())).isEqualByComparingTo(optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      zero-times.csv | @h | 'Mill' | --zero barred
      machines-like-keywords.csv | @h | 'Order picker' | --machine-columns 'Press,Line,Order picker,Packer'
      odoo.csv | @ | need a unit | --unit minutes
      notes-beside.csv | | row 1: the header has 'İş No', 'İşlem Süresi', 'Son Teslim' | --column 'due=Son Teslim'
      shop/hours-per-day.xlsx | @h | 'Hours per day' | --column efficiency=Efficiency
      """)
  void questions(String file, String options, String subject, String option) throws IOException {
    assertThat(reading(file, options).fault()).contains(subject, option);
  }

  @Test
  void aColumnOfOperationsIsHarmlessWhereEachJobHasOneRow() throws IOException {
    List<String> warnings = new ArrayList<>();
    InstanceFiles.readOne(
        FILES.resolve("lists/operation-type.csv"),
        ReadOptions.NONE,
        new Notes(fact -> {}, warnings::add));
    assertThat(warnings).isEmpty();
  }

  @Test
  void settingsAboveTheMachinesAreNoFactories() throws IOException {
    assertThat(reading("unit-row.csv", null).jobs())
        .startsWith("Main/Waterjet,Main/Laser 2,Main/Laser 1~PO-7701,56,7,4.25,3.5 w2~");
  }

  @Test
  void allQuestionsComeInOneMessage() {
    String fault =
        new Reading(
                "Order,Due,Paint dry,Lathe,Mill,Pinned~a,2027-01-12,2027-01-12 09:00,0,4,x~b,2027-01-13,,3,0,")
            .with("--start 2027-01-11")
            .fault();
    assertThat(fault)
        .contains(
            "--zero barred",
            "--column 'release=Paint dry'",
            "--ignore-columns Pinned",
            "--unit minutes");
  }

  @Test
  void anAnswerIsQuotedForAShell() {
    assertThat(new Reading("job,due,Lathe,Lathe's $(cost)~a,1,2,3").fault())
        .contains("--ignore-columns 'Lathe'\\''s $(cost)'");
    assertThat(new Reading("job,due,Lathe,\"Lathe,~cost\"~a,1,2,3").fault())
        .contains("--ignore-columns D ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      orderId,dueDateTime,release_time_min,Lathe~a,2027-01-11 08:00,30,1 | Main/Lathe~a,2,1 r0.5
      Order,Planned finish (local),Lathe~a,2027-01-11 08:00,1 | Main/Lathe~a,2,1
      Order,Due,Qty,Cavities,Cycle (s),Press~a,9,7201,2,1,P1 | Main/P1~a,9,1.000277
      Order,Due,Qty,Qty done,Machine,h/100 pcs~a,9,500,200,P1,2 | Main/P1~a,9,6
      Order,Due,Pieces,Weight (kg),Mixer (kg/h)~a,9,7,500,250 | Main/Mixer~a,9,2
      Order,Due,Machine,Hours,Alt machine,Alt hours~a,9,P1,2,P2,3~b,9,P2,4,, | Main/P1,Main/P2~a,9,2,3~b,9,,4
      Order,Due,Ext 1 setup,Ext 1 run,Ext 2 setup,Ext 2 run~a,9,1,2,3,4 | Main/Ext 1,Main/Ext 2~a,9,3,7
      Order,Due,Machine,Hours~a,9,`"Lathe, large"`,2~b,9,North/Mill,2 | Main/Lathe, large,North/Mill~a,9,2,~b,9,,2
      Order,Due,Machine,Hours~a,9,Saw 1/2,2~b,9,Mill or Saw 2,3 | Main/Saw 1,Main/Saw 2,Main/Mill~a,9,2,2,~b,9,,3,3
      Order,Due,Rush,Done,Lathe~a,9,x,,2~b,9,,,2~c,9,,yes,2 | Main/Lathe~a,9,2 w4~b,9,2 w1
      Order,Due,Material status,Lathe~a,9,Complete,2 | Main/Lathe~a,9,2
      Order,Due,Status,Lathe~a,9,Not finished,2~b,9,REL CNF,2~c,9,REL PCNF,2 | Main/Lathe~a,9,2~c,9,2
      Auftrag;Termin;Drehbank~a;Mi, 13. Jan.;2~b;2. März 2027;2~c;KW 53/2026;2 | Main/Drehbank~a,66,2~b,1218,2~c,-174,2
      """)
  void otherShapes(String text, String jobs) {
    assertThat(
            new Reading(text.replace("`", "")).with("--start 2027-01-11 06:00 --unit hours").jobs())
        .isEqualTo(jobs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Order,Due,Week,Lathe~a,3,x,2 | --dues weeks
      Order,Due,Lathe~a,13.1,2~b,14.1,2 | --dues dates
      Order,Due,Machine,Hours,Drying (h)~a,9,P1,2,5 | --column 'setup=Drying (h)'
      Order,Due,Preferred,Lathe,Mill~a,9,Mill,2,3 | --column assigned=Preferred
      Order,Due,Lathe,Where~a,9,2,Cancelled~b,9,2,Floor | --column status=Where
      Order,Due,M1,M2~a,9,1,0~b,9,1,1 | only ones and zeros
      Order,Due,Lathe (min/pc)~a,9,2 | --times order
      Order,Due,Machine,Hours~a,9,Saw > Mill,2 | machines in a row
      Order,Due,Machine,Hours,What~a,9,Saw,2,blank~a,9,Mill,2,slot | --column line=What
      """)
  void otherQuestions(String text, String option) {
    assertThat(new Reading(text).with("--start 2027-01-11 06:00 --unit hours").fault())
        .contains(option);
  }
}

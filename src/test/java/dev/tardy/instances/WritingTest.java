package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.files.OutputFormat;
import dev.tardy.model.Checker;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Schedule;
import dev.tardy.plans.Gantt;
import dev.tardy.plans.PlanReader;
import dev.tardy.plans.PlanWriter;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.sheets.ZippedXml;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written reads back the same. */
class WritingTest {
  private static final List<String> NAMES =
      List.of(
          "=1+1", "'=1", "-5", "@a", "a,\"b\"\nc", "'x", "#1", "007", "7", "_x0041_", "<b>", "轴😀");

  /** Times that no decimal of an hour holds exactly. */
  private static Instance dated() {
    return new Reading(
            """
            job,due,release,family,N/Lathe,S/Mill
            a,2026-03-02 06:20,,x,0:20,0:50:07
            b,2026-03-01,2026-03-02 06:10,y,0:20,
            c,2026-03-02 07:00,,x,0:40,0:10
            """)
        .with("--start 2026-03-02 06:00 --unit hours")
        .with("setups", "from,to,time~x,y,0:05~y,x,0:10")
        .with("ready", "machine,ready~Mill,2026-03-02 06:01")
        .instance();
  }

  private static Instance oddNames() {
    InstanceBuilder builder = Instance.builder("test").machine("=F", "a/b");
    NAMES.forEach(name -> builder.job(name, -3, 1));
    return builder.build();
  }

  private static Instance example(int number) {
    return number == -2
        ? dated()
        : number == -1 ? oddNames() : Examples.random(number, 6, 3, number);
  }

  private static Checker.Verdict check(Instance instance, byte[] plan) {
    return Checker.check(
        instance,
        PlanReader.read(InputFile.of("plan", plan), instance, ReadOptions.NONE, Notes.UNHEARD));
  }

  @ParameterizedTest
  @EnumSource
  void instancesAndPlansSurviveEachFormat(OutputFormat format) {
    String target = "a." + format.name().toLowerCase(Locale.ROOT);
    for (int number = -2; number < Examples.MIXES; number++) {
      Instance instance = example(number);
      Conversion files = Conversion.of(instance, Path.of(target), true);
      Instance back =
          InstanceFiles.read(
                  InputFile.of(target, files.files().get(Path.of(target))),
                  files.options(),
                  name -> InputFile.of(name, files.files().get(Path.of(name))),
                  Notes.UNHEARD)
              .get(0);
      assertThat(back.fingerprint()).isEqualTo(instance.fingerprint());

      Schedule schedule = Examples.solve("edd", instance, 1, 1).schedule();
      assertThat(check(instance, PlanWriter.write(instance, schedule, format)))
          .isEqualTo(Checker.check(instance, schedule.timetable(instance)));
    }
  }

  @Test
  void aFormatThatWouldLoseSomethingIsRefused() {
    assertThatThrownBy(() -> Conversion.of(dated(), Path.of("a.csv"), false))
        .hasMessageContainingAll("cannot hold the setups and ready times", "--split");
    Instance precise =
        Instance.builder("a")
            .machine("F", "M")
            .job("a", new BigDecimal("123456789012.123456"), List.of(BigDecimal.ONE))
            .build();
    assertThatThrownBy(() -> Conversion.of(precise, Path.of("a.xlsx"), false))
        .hasMessageContaining("cannot hold this instance exactly");
  }

  @Test
  void noNameBecomesAFormula() throws Exception {
    Instance instance = oddNames();
    assertThat(InstanceCsv.write(instance))
        .startsWith("job,due,'=F/a/b\n'=1+1,-3,1\n''=1,-3,1\n'-5,-3,1\n'@a,-3,1\n");
    Schedule schedule = Examples.solve("edd", instance, 1, 1).schedule();
    byte[] plan = PlanWriter.write(instance, schedule, OutputFormat.XLSX);
    List<String> elements = new ArrayList<>();
    try (ZippedXml parts = new ZippedXml(InputFile.of("plan", plan))) {
      parts.scan(Workbooks.SHEET, (name, element) -> elements.add(name));
    }
    assertThat(elements).contains("c", "v").doesNotContain("f");
  }

  /**
   * Each of these is the name of an order, its step and its tool, and a carried cell and heading.
   */
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "@x", "+A1", "-A1", "</script><img src=x>"})
  void norDoesAnOrderAStepAToolOrACarriedColumn(String text, @TempDir Path folder)
      throws Exception {
    Instance instance =
        Instance.builder("shop")
            .machine("F", "M")
            .job(text + "/" + text, -1, 1)
            .job(text + "/2", -1, 1)
            .order(text + "/" + text, text)
            .order(text + "/2", text)
            .after(text + "/2", text + "/" + text)
            .holds(text + "/2", text, 1)
            .detail(text + "/2", text, text)
            .build();
    Schedule schedule = new Schedule(new int[][] {{0, 1}});
    assertThat(Gantt.page(instance, schedule))
        .doesNotContain("<img")
        .contains(text.replace("<", "\\u003c"));
    for (OutputFormat format : List.of(OutputFormat.CSV, OutputFormat.TSV, OutputFormat.XLSX)) {
      byte[] plan = PlanWriter.write(instance, schedule, format);
      assertThat(check(instance, plan).violations()).isEmpty();
      List<Row> rows = Sheet.allOf(InputFile.of("plan", plan), row -> true).get(0).rows();
      assertThat(List.of(rows.get(1).text(7), rows.get(1).text(8), rows.get(2).text(9)))
          .containsOnly(text);
      List<byte[]> files = new ArrayList<>(List.of(plan));
      files.addAll(
          Conversion.of(instance, Path.of("a." + format.name().toLowerCase(Locale.ROOT)), true)
              .files()
              .values());
      for (byte[] file : files) {
        if (format == OutputFormat.XLSX) {
          assertThat(Workbooks.unzip(Files.write(folder.resolve("a"), file)).values())
              .noneMatch(xml -> xml.matches("(?s).*<(f|img)[ >].*"));
        } else {
          assertThat(file).asString(UTF_8).doesNotContainPattern("(?m)(^|[,\t])\"?([=+@]|-A)");
        }
      }
      if (format == OutputFormat.XLSX) {
        assertThat(List.of(rows.get(0).text(10), rows.get(2).text(10))).containsOnly(text);
      }
    }
  }

  @Test
  void aPlanIsReadAsASpreadsheetSavesIt() {
    Instance instance =
        new Reading("job,due,N/Lathe~007,2026-03-02 07:00,1:00:30~b,2026-03-02 07:00,0:30")
            .with("--start 2026-03-02 06:00")
            .instance();
    String plan =
        """
        My plan

        Order;Machine;Start;End;Note
        7;lathe;02/03/2026 06:00;02/03/2026 07:00;seconds and zeros are gone
        B;Lathe;02/03/2026 07:00;02/03/2026 07:30;
        """;
    for (String day : List.of("02/03/2026", "3/2/2026")) { // the plan's start settles the order
      assertThat(check(instance, plan.replace("02/03/2026", day).getBytes(UTF_8)))
          .isEqualTo(new Checker.Verdict(new BigDecimal("31"), 2, List.of()));
    }
    assertThat(
            check(
                    instance,
                    plan.replace("Lathe;02/03/2026 07:00", "Lathe;02/03/2026 06:50")
                        .getBytes(UTF_8))
                .violations())
        .containsExactly(
            "job 'b' on N/Lathe runs for 40 but takes 30 minutes",
            "job 'b' on N/Lathe starts at 2026-03-02 06:50, before job '007' ends at 2026-03-02 07:00:30");
  }
}

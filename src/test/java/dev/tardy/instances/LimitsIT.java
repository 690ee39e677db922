package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Child;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Large and hostile files, in a process with a heap of 512 MB. */
class LimitsIT {
  @TempDir Path temp;

  private String tardy(int status, Object... words) throws Exception {
    List<String> command =
        Stream.concat(Stream.of("submit/tardy"), Stream.of(words).map(Object::toString)).toList();
    try (Child child = new Child(temp, Map.of("TARDY_JAVA_OPTS", "-Xmx512m"), command)) {
      child.assertExits(status);
      return child.output();
    }
  }

  private DynamicTest refused(String limit, Callable<byte[]> content) {
    return DynamicTest.dynamicTest(
        limit,
        () ->
            assertThat(tardy(2, "solve", Files.write(temp.resolve("orders"), content.call())))
                .contains(limit));
  }

  private static byte[] text(String start, String repeated, int times) {
    return (start + repeated.repeat(times)).getBytes(UTF_8);
  }

  private static byte[] workbook(String repeated, int times) throws IOException {
    return Workbooks.zip(Workbooks.parts("", Workbooks.HEADER + repeated.repeat(times)));
  }

  private static byte[] repeated(int rows, int columns) throws IOException {
    return Workbooks.ods(
        "<table-row number-rows-repeated='%d'><table-cell number-columns-repeated='%d'><p>a</p></table-cell></table-row>"
            .formatted(rows, columns));
  }

  private static byte[] page(String repeated, int times) {
    return ("<table><tr><td>job<td>due<td>F/M" + repeated.repeat(times) + "</table>")
        .getBytes(UTF_8);
  }

  /** The last part, the sheet, then claims to be of 1 kB. */
  private static byte[] understated(byte[] zip) {
    int entry = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    return ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, 1000).array();
  }

  @TestFactory
  List<DynamicTest> inputPastALimitIsRefused() {
    String header = "job,due,F/M\n";
    return List.of(
        refused("limit of 64 MB", () -> text(header, "a,1,2\n", 12_000_000)),
        refused("2,000,000 rows", () -> text(header, "a,1,2\n", 10_000_000)),
        refused("16384 fields", () -> text(header, "1,", 30_000_000)),
        refused("25,000,000 cells", () -> text(header, "1,".repeat(100) + "\n", 300_000)),
        refused("32,767 characters", () -> text(header, "a", 100_000)),
        refused("a single field", () -> text(header, "a", 60_000_000)),
        refused("5,000,000 numbers", () -> text("", "1 2 3\n", 10_000_000)),
        refused("nested deeper", () -> text("", "[", 60_000_000)),
        refused("values", () -> text("{\"jobs\": [", "1,", 30_000_000)),
        refused("objects and lists", () -> text("{\"jobs\": [", "{},", 20_000_000)),
        refused("256 MB when unpacked", () -> workbook(" ", 300_000_000)),
        refused("256 MB when unpacked", () -> understated(workbook("<row/>", 50_000_000))),
        refused("in an XML element", () -> workbook(Workbooks.text("a".repeat(200_000_000)), 1)),
        refused("25,000,000 cells", () -> workbook("<row><c r='XFD1'><v>1</v></c></row>", 99_999)),
        refused(
            "67,108,864 characters",
            () ->
                workbook(
                    Workbooks.row(Workbooks.text("a".repeat(30_000)))
                        + "<mergeCell ref='A2:A9999'/>"
                        + "<row><c r='B1'><v>1</v></c></row>".repeat(9000),
                    1)),
        refused("2,000,000 merged cells", () -> workbook("<mergeCell ref='A2:A3'/>", 5_000_000)),
        refused("2,000,000 rows", () -> repeated(99_999_999, 1)),
        refused("16,384 columns", () -> repeated(1, 999_999_999)),
        refused("25,000,000 cells", () -> repeated(1_000_000, 16_000)),
        refused("256 MB when unpacked", () -> Workbooks.ods("<table-row/>".repeat(25_000_000))),
        refused(
            "32,767 characters",
            () -> Workbooks.ods("<table-cell><p><s c='999999999'/></p></table-cell>")),
        refused(
            "2,000,000 cells in a sheet",
            () ->
                Workbooks.xls(Stream.generate(() -> Workbooks.label(1, 1, "a")).limit(4_000_000))),
        refused(
            "25,000,000 cells",
            () ->
                Workbooks.xls(
                    IntStream.range(1, 9999).mapToObj(row -> Workbooks.label(row, 16_000, "a")))),
        refused("2,000,000 rows", () -> page("<tr><td>a", 6_000_000)),
        refused("16,384 columns", () -> page("<tr><td colspan=99999999>a", 1)),
        refused("25,000,000 cells", () -> page("<tr><td colspan=16000>", 2_000_000)),
        refused("characters of HTML", () -> page("<b>", 20_000_000)));
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
  }

  private static byte[] model(String top, String machine, int jobs, IntFunction<String> job) {
    return "{'start': '2027-01-04', 'unit': 'h', %s 'machines': [{'name': 'M', %s}], 'jobs': [%s]}"
        .formatted(
            top,
            machine,
            lines(
                jobs, j -> "{'name': 'j" + j + "', 'due': 1, 'times': [1], " + job.apply(j) + "},"))
        .replace('\'', '"')
        .getBytes(UTF_8);
  }

  /** For a shop of 1,000 machines. */
  private DynamicTest refusedTable(String limit, String option, Callable<byte[]> content) {
    return DynamicTest.dynamicTest(
        limit,
        () -> {
          Path orders = Files.writeString(temp.resolve("orders"), "job,due,time\na,2027-02-01,1");
          Path table = Files.write(temp.resolve("table"), content.call());
          assertThat(
                  tardy(
                      2,
                      "solve",
                      orders,
                      "--machines=1000",
                      "--start=2027-01-04",
                      "--unit=hours",
                      option,
                      table))
              .contains(limit);
        });
  }

  private DynamicTest refusedTuning(String limit, Callable<byte[]> content) {
    return DynamicTest.dynamicTest(
        limit,
        () ->
            assertThat(
                    tardy(
                        2,
                        "tune",
                        Files.write(temp.resolve("t.yaml"), content.call()),
                        "--out",
                        temp.resolve("out")))
                .contains(limit));
  }

  @TestFactory
  List<DynamicTest> soAreRulesAndTuningFiles() {
    String tools = "'tools': {" + lines(10_000, i -> "'t" + i + "': 10000,") + "},";
    return List.of(
        refused(
            "200 shifts",
            () -> model("", "'shifts': [" + "'Mon 6-14',".repeat(3_000_000) + "]", 1, j -> "")),
        refused(
            "1000000 downtimes",
            () -> model("", "'closed': [" + "[1,2],".repeat(1_200_000) + "]", 1, j -> "")),
        refused(
            "1000000 predecessors",
            () -> model("", "", 3000, j -> "'after': [" + lines(j, i -> "'j" + i + "',") + "]")),
        refused(
            "10000 kinds of tool",
            () ->
                model(
                    "'tools': {" + lines(1_000_000, i -> "'t" + i + "': 1,") + "},",
                    "",
                    1,
                    j -> "")),
        refused("1000000 pieces of tools", () -> model(tools, "", 2, j -> tools)),
        refused(
            "1000000 predecessors and tools",
            () ->
                ("job,due,F/M,F/N,tool\n"
                        + lines(
                            1100,
                            j -> "j" + j + ",1,1,1," + lines(1000, i -> "t" + i + ";") + "\n"))
                    .getBytes(UTF_8)),
        refusedTable(
            "100,000 rows", "--shifts", () -> text("day,from,to\n", "Mon,6:00,14:00\n", 1_900_000)),
        refusedTable(
            "1000000 shifts and breaks",
            "--shifts",
            () -> text("day,from,to\n", "Mon,6:00,14:00\n", 99_000)),
        refusedTable(
            "1000000 downtimes",
            "--downtime",
            () -> text("from,to\n", "2027-01-05 06:00,2027-01-05 07:00\n", 99_000)),
        refusedTuning("3,145,728 characters", () -> text("tune: ", "1", 60_000_000)),
        refusedTuning("500,000 keys and values", () -> text("tune: [", "1,", 1_500_000)));
  }

  @ParameterizedTest
  @CsvSource({"yes, limit of 16 MB", "yes >&2, limit of 16 MB", "yes >$2, limit of 1036 kB"})
  void andSoIsAProgramsEndlessOutput(String script, String limit) throws Exception {
    Path program = Files.writeString(temp.resolve("mine"), "#!/bin/sh\n" + script + "\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    assertThat(
            tardy(
                1,
                "solve",
                "datasets/examples/orders.csv",
                "--program=mine=" + program,
                "--algorithm=mine"))
        .contains(limit);
  }

  @Test
  void aHundredThousandJobsPassThroughEveryFormat() throws Exception {
    Path csv =
        Files.writeString(
            temp.resolve("a.csv"),
            IntStream.range(0, 100_000)
                .mapToObj(j -> "J" + j + "," + j + ("," + (1 + j % 97)).repeat(5) + "\n")
                .collect(Collectors.joining("", "job,due,F/1,F/2,F/3,G/1,G/2\n", "")));
    tardy(0, "convert", csv, temp.resolve("b.xlsx"));
    tardy(0, "convert", temp.resolve("b.xlsx"), temp.resolve("c.json"));
    tardy(0, "convert", temp.resolve("c.json"), temp.resolve("d.csv"));
    assertThat(Files.mismatch(csv, temp.resolve("d.csv"))).isEqualTo(-1);
  }

  /** An xls file holds no more than 65,536 rows. The libraries print nothing. */
  @Test
  void largeFilesOfTheFormatsThatAreOnlyReadFitToo() throws Exception {
    List<String> lines =
        IntStream.range(1, 65_000).mapToObj(j -> "J" + j + "," + j + "," + (1 + j % 97)).toList();
    String rows = String.join("\n", lines) + "\n";
    for (byte[] file :
        List.of(
            page(rows.replaceAll("(?m)^(?=J)", "<tr><td>").replace(",", "<td>"), 1),
            Workbooks.ods(
                rows.replaceAll("\\w+", "<table-cell><p>$0</p></table-cell>")
                    .replace(",", "")
                    .replaceAll(".+", "<table-row>$0</table-row>")),
            Workbooks.xls(
                IntStream.range(0, 3 * lines.size())
                    .mapToObj(
                        i ->
                            Workbooks.label(
                                1 + i / 3, i % 3, lines.get(i / 3).split(",", -1)[i % 3]))))) {
      assertThat(tardy(0, "convert", Files.write(temp.resolve("a"), file), temp.resolve("b.csv")))
          .doesNotContain("ERROR", "WARN");
      assertThat(Files.readString(temp.resolve("b.csv")).equals("job,due,F/M\n" + rows)).isTrue();
    }
  }
}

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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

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
        refused("25,000,000 cells", () -> workbook("<row><c r='XFD1'><v>1</v></c></row>", 99_999)));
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
}

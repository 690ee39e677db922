package dev.tardy.instances;

import static dev.tardy.instances.Workbooks.HEADER;
import static dev.tardy.instances.Workbooks.row;
import static dev.tardy.instances.Workbooks.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.model.Instance;
import dev.tardy.sheets.OutputSheet;
import dev.tardy.sheets.XlsxWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static final Path SHOP = Path.of("datasets/examples/machine-shop.xlsx");

  private static Reading reading(String settings, String cells) throws IOException {
    return new Reading(Workbooks.zip(Workbooks.parts(settings, HEADER + row(cells))))
        .with("--start 2026-03-02 06:00 --unit hours");
  }

  /** LibreOffice saved the workbook. */
  @Test
  void theExampleIsTheSameAsAWorkbookAndAsAnExport() throws IOException {
    Reading workbook = new Reading(Files.readAllBytes(SHOP));
    Instance instance = workbook.instance();
    assertThat(workbook.notes())
        .contains("columns ignored in planning: 'Customer', 'Part', 'Quantity'", "'42: Total'");
    assertThat(workbook.jobs()).contains("~WO-4101,42,16.25,21.25,17.5,22,");
    Path folder = SHOP.resolveSibling("machine-shop");
    assertThat(
            new Reading(Files.readAllBytes(folder.resolve("orders.csv")))
                .with("--start 2026-03-02 06:00 --unit hours")
                .with("setups", Files.readString(folder.resolve("setups.csv")))
                .with("ready", Files.readString(folder.resolve("ready.csv")))
                .with("shifts", Files.readString(folder.resolve("shifts.csv")))
                .with("downtime", Files.readString(folder.resolve("downtime.csv")))
                .instance()
                .fingerprint())
        .isEqualTo(instance.fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      "" | <c s='5'><v>417</v></c><c s='1'><v>46084</v></c><c s='3'><v>0.0625</v></c> | 00417,42,1.5
      "" | <c><v>1E+3</v></c><c s='2'><v>46084.5</v></c><c s='4'><v>1.5</v></c> | 1000,30,36
      "" | <c t='str'><f>A9</f><v>a_x0041_</v></c><c><v>7</v></c><c><f>0.1+0.2</f><v>0.30000000000000004</v></c> | aA,7,0.3
      "" | <c><v>1</v></c><c t='d'><v>2026-03-03T12:00:00</v></c><c><v>1.234</v></c> | 1,30,1.234
      "" | <c t='inlineStr'><is><r><t>山</t></r><r><t>田</t></r><rPh><t>ヤマダ</t></rPh></is></c><c><v>1</v></c><c><v>2</v></c> | 山田,1,2
      <workbookPr date1904='1'/> | <c><v>1</v></c><c s='1'><v>44622</v></c><c><v>2</v></c> | 1,42,2
      """)
  void cellsAreReadAsTheyAreShown(String settings, String cells, String job) throws IOException {
    assertThat(reading(settings, cells).jobs()).isEqualTo("F/M~" + job);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      "" | <c><f>1+1</f></c> | the formula has no saved result
      <calcPr fullCalcOnLoad='1'/> | <c><f>1+1</f><v>0</v></c> | the formula has no saved result
      "" | <c t='e'><f>1/0</f><v>#DIV/0!</v></c> | '#DIV/0!' is a spreadsheet's error
      "" | <c s='1'><v>46084</v></c> | '2026-03-03' is not a number
      "" | <c t='b'><v>1</v></c> | 'TRUE' is not a number
      "" | <c t='inlineStr'><is><t>1.200</t></is></c> | '1.200' may have decimals or a thousands separator
      """)
  void aBadTimeIsNamed(String settings, String cell, String message) throws IOException {
    assertThat(reading(settings, text("a") + text("9") + cell).fault())
        .contains("orders, sheet 'Jobs', row 2, column C 'F/M': " + message);
  }

  @Test
  void anOptionChoosesAmongSheetsOfJobs() {
    List<Object> header = List.of("job", "due", "F/M");
    byte[] book =
        XlsxWriter.write(
            List.of(
                new OutputSheet("Read me", 0, List.of(List.of("Hello"))),
                new OutputSheet("May", 0, List.of(header, List.of("a", 1, 2))),
                new OutputSheet("June", 0, List.of(header, List.of("b", 3, 4)))));
    assertThat(new Reading(book).fault()).contains("'May', 'June'", "--sheet");
    Reading june = new Reading(book).with("--sheet june");
    assertThat(june.jobs()).isEqualTo("F/M~b,3,4");
    assertThat(june.notes()).contains("sheets ignored: 'Read me', 'May'");
  }

  @Test
  void whatIsNoWholeWorkbookIsRefused() throws IOException {
    assertThat(new Reading(Arrays.copyOf(Files.readAllBytes(SHOP), 3000)).fault())
        .contains("damaged or cut short");
    byte[] altered = Workbooks.zip(Workbooks.parts("", HEADER));
    altered[new String(altered, ISO_8859_1).lastIndexOf("PK\1\2") + 16]++;
    assertThat(new Reading(altered).fault()).contains("wrong checksum");
    assertThat(new Reading(Workbooks.zip(Map.of("word/document.xml", "<a/>"))).fault())
        .contains("no Excel workbook");
    assertThat(new Reading(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0}).fault())
        .contains("damaged or cut short");
    assertThat(reading("", "<a>".repeat(200)).fault()).contains("levels of nesting");
  }

  /** Rows of cells between commas, and the ranges that are merged. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      job,due,weight,M~a,1,5,6~b,2,,6~c,3,2,6 | C2:C3 | Main/M~a,1,6 w5~b,2,6 w5~c,3,6 w2
      job,M,due~a,6,1~,,~b,7,~,, | A2:A3 B2:B3 A4:A5 B4:B5 C2:C1048576 | Main/M~a,1,6~b,1,7
      Week 9~~job,due,North,~,,Lathe,Mill~a,1,2,3~b,,4,5 | A1:D2 A3:A4 B3:B4 C3:D3 B5:B6 | North/Lathe,North/Mill~a,1,2,3~b,1,4,5
      """)
  void aCellMergedDownwardsIsInEachRowOfData(String table, String ranges, String jobs)
      throws IOException {
    StringBuilder xml = new StringBuilder();
    for (String line : table.split("~", -1)) {
      xml.append(
          row(Arrays.stream(line.split(",", -1)).map(Workbooks::text).toArray(String[]::new)));
    }
    xml.append(ranges.replaceAll("\\S+", "<mergeCell ref='$0'/>"));
    assertThat(new Reading(Workbooks.zip(Workbooks.parts("", xml.toString()))).jobs())
        .isEqualTo(jobs);
  }
}

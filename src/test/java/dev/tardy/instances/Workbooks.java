package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Workbooks from their XML, to hold what Tardy's own writer never writes. */
final class Workbooks {
  static final String SHEET = "xl/worksheets/sheet1.xml";
  static final String HEADER = row(text("job"), text("due"), text("F/M"));

  private static final String RELATIONS = "http://purl.oclc.org/ooxml/officeDocument/relationships";

  private Workbooks() {}

  static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  /** Styles 1 to 5 are a date, a date with a time, a clock, elapsed hours, and five digits. */
  static Map<String, String> parts(String settings, String rows) {
    Map<String, String> parts = new LinkedHashMap<>();

    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'>%s<sheets><sheet name='Jobs' sheetId='1' r:id='a'/></sheets></workbook>"
            .formatted(RELATIONS, settings));
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/>"
            + "<Relationship Id='b' Type='x/styles' Target='/xl/styles.xml'/></Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts><cellXfs>"
            + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='22'/><xf numFmtId='20'/>"
            + "<xf numFmtId='46'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    parts.put(SHEET, "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    return parts;
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}

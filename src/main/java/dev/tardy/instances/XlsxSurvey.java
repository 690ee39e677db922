package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.tardy.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * A first pass over a workbook in constant memory. The library that reads the cells trusts its
 * input, so this refuses what would exhaust it, and finds the few facts that it does not give.
 */
final class XlsxSurvey {
  private static final int MAX_UNPACKED_MB = 256;
  private static final int MAX_PARTS = 10_000;
  private static final int MAX_SHEETS = 1000;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_ELEMENT_BYTES = 1 << 20;
  // The library's work grows with rows x the widest row, and with cells x array formulas.
  private static final long MAX_STEPS = 500_000_000;

  private final String file;
  private final XMLInputFactory factory = new InputFactoryImpl();
  private long bytes;
  private long bytesBeforeElement;
  private long sharedBytes;
  private long sharedTexts;
  private long lastSharedText = -1;
  private long definitions;
  private long sheets;
  private long steps;
  private long widest;
  private long arrayFormulas;
  private boolean styled;
  private boolean from1904;
  private boolean asksToBeCalculated;
  private boolean hasResult;
  private boolean lacksResult;

  private XlsxSurvey(String file) {
    this.file = file;
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  static XlsxSurvey of(TextFile file) throws IOException {
    XlsxSurvey survey = new XlsxSurvey(file.name());
    survey.countParts(new String(file.bytes(), ISO_8859_1));
    try (ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
            .get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      survey.unpack(zip, parts);
      for (ZipArchiveEntry part : parts) {
        try (InputStream in = zip.getInputStream(part)) {
          survey.scan(in);
        } catch (XMLStreamException notXml) {
          // A picture, say. If it is a part that is needed, reading it will fail at the same place.
        }
      }
    }
    if (survey.sheets == 0) {
      throw Encodings.wrongType(file.name(), "a zip file or a document, but no Excel workbook");
    }
    if (survey.lastSharedText >= survey.sharedTexts) {
      throw new IOException("a cell's text is missing");
    }
    return survey;
  }

  boolean styled() {
    return styled;
  }

  boolean from1904() {
    return from1904;
  }

  /** Whether a formula's saved result is none: programs that cannot calculate write "" or 0. */
  boolean isPlaceholder(String result) {
    return result.isEmpty() ? lacksResult : asksToBeCalculated && !hasResult;
  }

  private void countParts(String zip) {
    int parts = 0;
    for (int at = zip.indexOf("PK\1\2"); at >= 0; at = zip.indexOf("PK\1\2", at + 1)) {
      Rows.limit(file, ++parts, MAX_PARTS, "parts in a workbook");
    }
  }

  /** Counts what really comes out, because a zip file's stated sizes may lie. */
  private void unpack(ZipFile zip, List<ZipArchiveEntry> parts) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (ZipArchiveEntry part : parts) {
      try (InputStream in = zip.getInputStream(part)) {
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
          total += read;
          Rows.limit(file, (total >> 20) + 1, MAX_UNPACKED_MB, "MB when unpacked");
        }
      }
    }
  }

  private void scan(InputStream part) throws XMLStreamException {
    bytesBeforeElement = bytes;
    widest = 0;
    arrayFormulas = 0;
    XMLStreamReader xml = factory.createXMLStreamReader(metered(part));
    int depth = 0;
    int cellDepth = 0; // that of the cell or shared text that the reader is in, else 0
    String type = "";
    String value = "";
    boolean formula = false;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        String name = xml.getLocalName();
        note(xml, name);
        if (name.equals("v") && cellDepth > 0) {
          value = xml.getElementText();
          continue;
        }
        Rows.limit(file, ++depth, MAX_DEPTH, "levels of nesting");
        formula |= name.equals("f");
        if (cellDepth == 0 && (name.equals("c") || name.equals("si"))) {
          cellDepth = depth;
          type = attribute(xml, "t");
          value = "";
          formula = false;
        }
      } else if (event == XMLStreamConstants.END_ELEMENT && depth-- == cellDepth) {
        cellDepth = 0;
        endCell(xml.getLocalName(), type, formula, value);
      }
      if (cellDepth == 0) {
        bytesBeforeElement = bytes;
      }
    }
  }

  private void note(XMLStreamReader xml, String element) {
    switch (element) {
      case "c" -> {
        widest = Math.max(widest, column(attribute(xml, "r")));
        Rows.limit(file, widest, Rows.MAX_COLUMNS, "columns");
        step(arrayFormulas);
      }
      case "row" -> step(widest);
      case "f" -> arrayFormulas += attribute(xml, "t").equals("array") ? 1 : 0;
      case "sheet" -> Rows.limit(file, ++sheets, MAX_SHEETS, "sheets");
      case "xf", "numFmt", "Relationship" ->
          Rows.limit(file, ++definitions, Rows.MAX_ROWS, "styles and links");
      case "styleSheet" -> styled = true;
      case "workbookPr" -> from1904 |= attribute(xml, "date1904").matches("1|true");
      case "calcPr" -> asksToBeCalculated |= attribute(xml, "fullCalcOnLoad").matches("1|true");
      default -> {}
    }
  }

  private void endCell(String element, String type, boolean formula, String value) {
    if (element.equals("si")) {
      sharedBytes += bytes - bytesBeforeElement;
      Rows.limit(file, ++sharedTexts, Rows.MAX_ROWS, "different texts");
      Rows.limit(file, sharedBytes, TextFile.MAX_BYTES, "bytes of text");
    } else if (formula) {
      lacksResult |= value.isEmpty() && !type.equals("str");
      hasResult |= !value.isEmpty() && !value.equals("0");
    }
    if (type.equals("s") && !value.isEmpty()) {
      lastSharedText = Math.max(lastSharedText, Long.parseLong(value));
    } else if (!type.equals("str") && value.length() > 100) {
      Rows.limit(file, value.length(), 100, "digits in a number");
    }
  }

  private void step(long count) {
    steps += count;
    if (steps > MAX_STEPS) {
      throw new InputException(
          file
              + ": past the limit on empty formatted cells and array formulas. Paste the values into a new workbook.");
    }
  }

  private static long column(String reference) {
    long column = 0;
    for (int i = 0; i < Math.min(8, reference.length()); i++) {
      if (Character.isLetter(reference.charAt(i))) {
        column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
      }
    }
    return column;
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  /** Stops the parser before it has gathered a huge cell, tag or comment in memory. */
  private InputStream metered(InputStream in) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return in.read();
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        bytes += Math.max(0, read);
        Rows.limit(file, bytes - bytesBeforeElement, MAX_ELEMENT_BYTES, "bytes in a cell");
        return read;
      }
    };
  }
}

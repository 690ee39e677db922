package dev.tardy.instances;

import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads an Excel workbook's cells as the user sees them: dates as dates, 007 with its zeros. */
final class XlsxSheets {
  private static final MathContext EXCEL_DIGITS = new MathContext(15);
  static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final int DAYS_TO_1904 = 1462;
  private static final int DAYS_TO_10000 = 2_958_466;
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** What a number format makes of a number. */
  private record Style(boolean date, boolean clock, boolean elapsed, int digits) {}

  private final XlsxSurvey survey;
  private final Map<Integer, Style> styles = new HashMap<>();

  private XlsxSheets(XlsxSurvey survey) {
    this.survey = survey;
  }

  static List<Sheet> read(TextFile file) {
    try {
      return new XlsxSheets(XlsxSurvey.of(file)).sheets(file);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) { // the library has no one exception for bad input
      throw new InputException(
          file.name()
              + ": the workbook is damaged or cut short ("
              + Names.shown(Objects.toString(e.getMessage(), "a part is missing"))
              + "). Open it in a spreadsheet, and save it again as .xlsx.");
    }
  }

  private List<Sheet> sheets(TextFile file) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    Rows rows = new Rows(file.name());
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(file.bytes()), new ReadingOptions(survey.styled(), true))) {
      for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
          stream.forEach(row -> add(row, rows));
        }
        boolean hidden = sheet.getVisibility() != SheetVisibility.VISIBLE;
        sheets.add(new Sheet(file.name(), sheet.getName(), Sheet.WORKBOOK, hidden, rows.take()));
      }
    }
    return sheets;
  }

  private void add(org.dhatim.fastexcel.reader.Row row, Rows rows) {
    List<Cell> cells = new ArrayList<>();
    for (org.dhatim.fastexcel.reader.Cell stored : row) {
      Cell cell = stored == null ? Cell.EMPTY : cell(stored);
      if (!cell.isEmpty()) {
        while (cells.size() < stored.getColumnIndex()) {
          cells.add(Cell.EMPTY);
        }
        cells.add(cell);
      }
    }
    if (!cells.isEmpty()) {
      rows.add(row.getRowNum(), cells);
    }
  }

  private Cell cell(org.dhatim.fastexcel.reader.Cell cell) {
    Object value = cell.getValue();
    String raw = Objects.toString(cell.getRawValue(), "");
    if (cell.getType() == CellType.FORMULA && survey.isPlaceholder(raw)) {
      return Cell.UNCALCULATED;
    } else if (value instanceof BigDecimal number) {
      Integer id = cell.getDataFormatId();
      return id == null
          ? Cell.of(number.round(EXCEL_DIGITS))
          : number(number, styles.computeIfAbsent(id, i -> style(i, cell.getDataFormatString())));
    } else if (value instanceof Boolean flag) {
      return Cell.of(flag ? "TRUE" : "FALSE");
    }
    return Cell.of(
        raw.contains("_x")
            ? ESCAPE
                .matcher(raw)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16))))
            : raw);
  }

  private Cell number(BigDecimal number, Style style) {
    Cell plain = Cell.of(number.round(EXCEL_DIGITS));
    if (!style.date() && !style.clock()) {
      int missing = style.digits() - plain.text().length();
      return missing > 0 && plain.text().chars().allMatch(Character::isDigit)
          ? new Cell("0".repeat(missing) + plain.text(), true)
          : plain;
    }
    double days = number.doubleValue();
    long seconds = Math.round(days * 86_400);
    // A date may be formatted to show only its time of day.
    boolean date = style.date() || (!style.elapsed() && days > 10_000);
    if (Math.abs(days) >= DAYS_TO_10000 || (date && days < 366)) {
      return Cell.of("#NO DATE!");
    } else if (!date) {
      long length = Math.abs(seconds);
      return Cell.of(
          String.format(
              Locale.ROOT,
              "%s%d:%02d:%02d",
              seconds < 0 ? "-" : "",
              length / 3600,
              length / 60 % 60,
              length % 60));
    }
    LocalDateTime moment =
        DAY_ZERO.plusDays(survey.from1904() ? DAYS_TO_1904 : 0).plusSeconds(seconds);
    return Cell.of(
        style.clock() || seconds % 86_400 != 0
            ? moment.toString().replace('T', ' ')
            : moment.toLocalDate().toString());
  }

  private static Style style(int id, @Nullable String format) {
    if (format == null) { // East Asian dates and times, whose formats the file leaves out
      boolean clock = id >= 32 && id <= 35;
      return new Style(
          !clock && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)), clock, false, 0);
    }
    String code =
        LITERALS
            .matcher(format.substring(0, Math.min(255, format.length())).toLowerCase(Locale.ROOT))
            .replaceAll("")
            .replaceFirst("general|standard", "");
    return new Style(
        code.contains("y") || code.contains("d") || code.contains("mmm"),
        code.contains("h") || code.contains("s") || code.contains("[m"),
        code.contains("["),
        format.matches("0{2,30}") ? format.length() : 0);
  }
}

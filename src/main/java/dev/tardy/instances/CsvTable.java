package dev.tardy.instances;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.tardy.model.InputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A CSV file with named columns, separated by commas, semicolons or tabs. The header is the first
 * row that has the required columns, so titles may stand above it. Empty rows are skipped.
 */
final class CsvTable {
  private static final int MAX_FAULTS = 20;
  private static final int MAX_TITLE_ROWS = 20;
  private static final Pattern SPACE_AT_ENDS =
      Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$");

  /** A row, and the line of the file on which it starts. */
  record Line(long number, List<String> cells) {
    String text(int column) {
      return column < 0 || column >= cells.size() ? "" : cells.get(column);
    }
  }

  private final TextFile file;
  private final char separator;
  private final Line header;

  CsvTable(TextFile file, List<String> required) {
    this.file = file;
    for (char candidate : new char[] {',', ';', '\t', '|'}) {
      Optional<Line> found = findHeader(candidate, required);
      if (found.isPresent()) {
        separator = candidate;
        header = found.get();
        return;
      }
    }
    String first = file.text().strip().lines().findFirst().orElse("");
    throw new InputException(
        file.name()
            + ": no header row has the columns "
            + String.join(", ", required)
            + ". The file starts with '"
            + first.substring(0, Math.min(80, first.length()))
            + "'. Add or rename the columns.");
  }

  Line header() {
    return header;
  }

  /** The position of the column of that name in any letter case, or -1. */
  int column(String name) {
    int[] found =
        IntStream.range(0, header.cells().size())
            .filter(c -> header.text(c).equalsIgnoreCase(name))
            .toArray();
    if (found.length > 1) {
      throw new InputException(
          place(header) + ": column '" + name + "' appears twice. Remove one.");
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** The way that this file writes the numbers in these columns. */
  Decimals decimals(List<Integer> columns) {
    return Decimals.of(rows().flatMap(line -> columns.stream().map(line::text)), separator);
  }

  /** Gives every row to the reader, and then reports all the faults that it threw together. */
  void forEachRow(Consumer<Line> reader) {
    List<String> faults = new ArrayList<>();
    for (Iterator<Line> rows = rows().iterator(); rows.hasNext() && faults.size() < MAX_FAULTS; ) {
      Line line = rows.next();
      try {
        checkWidth(line);
        reader.accept(line);
      } catch (InputException e) {
        faults.add(place(line) + ": " + e.getMessage());
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
  }

  /** Parses a cell, and names its column in any fault. */
  <T> T cell(Line line, int column, Function<String, T> parser) {
    try {
      return parser.apply(line.text(column));
    } catch (InputException e) {
      throw e.at("column '" + header.text(column) + "'");
    }
  }

  String place(Line line) {
    return file.name() + ", line " + line.number();
  }

  private Optional<Line> findHeader(char candidate, List<String> required) {
    try {
      return lines(candidate)
          .limit(MAX_TITLE_ROWS)
          .filter(
              line ->
                  required.stream()
                      .allMatch(name -> line.cells().stream().anyMatch(name::equalsIgnoreCase)))
          .findFirst();
    } catch (InputException quotesDoNotFitThisSeparator) {
      return Optional.empty();
    }
  }

  private void checkWidth(Line line) {
    for (int c = 0; c < Math.max(line.cells().size(), header.cells().size()); c++) {
      if (header.text(c).isEmpty() && !line.text(c).isEmpty()) {
        throw new InputException(
            "'"
                + line.text(c)
                + "' stands in column "
                + (c + 1)
                + ", which has no name. Name the column, or quote cells that contain '"
                + separator
                + "'.");
      }
      if (c >= line.cells().size() && !header.text(c).isEmpty()) {
        throw new InputException(
            "the row ends before column '"
                + header.text(c)
                + "'. Is the file cut short? An empty cell still needs its '"
                + separator
                + "'.");
      }
    }
  }

  private Stream<Line> rows() {
    return lines(separator).filter(line -> line.number() > header.number());
  }

  private Stream<Line> lines(char fieldSeparator) {
    Iterator<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(fieldSeparator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(file.text())
            .iterator();
    return Stream.generate(() -> next(records))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .filter(line -> line.cells().stream().anyMatch(cell -> !cell.isEmpty()));
  }

  private Optional<Line> next(Iterator<CsvRecord> records) {
    try {
      if (!records.hasNext()) {
        return Optional.empty();
      }
      CsvRecord record = records.next();
      return Optional.of(
          new Line(
              record.getStartingLineNumber(),
              record.getFields().stream().map(CsvTable::clean).toList()));
    } catch (CsvParseException e) {
      throw new InputException(
          file.name()
              + ": not readable as CSV ("
              + e.getMessage()
              + "). Look there for a stray or unclosed quote.");
    }
  }

  private static String clean(String cell) {
    return CsvText.unguard(SPACE_AT_ENDS.matcher(cell).replaceAll(""));
  }
}

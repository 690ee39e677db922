package dev.tardy.instances;

import dev.tardy.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects the rows of a file's sheets, and refuses the file once it is past a limit. */
final class Rows {
  static final int MAX_ROWS = 2_000_000;
  static final int MAX_COLUMNS = 16_384;
  static final int MAX_CELLS = 25_000_000;
  static final int MAX_CELL_LENGTH = 32_767;

  private final String file;
  private List<Row> rows = new ArrayList<>();
  private long rowCount;
  private long cellCount;
  private long characters;

  Rows(String file) {
    this.file = file;
  }

  /** An empty row is counted, but not kept. */
  void add(int number, List<Cell> cells) {
    long before = characters;
    for (int c = 0; c < cells.size(); c++) {
      int length = cells.get(c).text().length();
      if (length > MAX_CELL_LENGTH) {
        limit(
            file + ", row " + number + ", column " + Sheet.letters(c),
            length,
            MAX_CELL_LENGTH,
            "characters in a cell");
      }
      characters += length;
    }
    cellCount += cells.size();
    limit(file, ++rowCount, MAX_ROWS, "rows");
    limit(file, cells.size(), MAX_COLUMNS, "columns");
    limit(file, cellCount, MAX_CELLS, "cells");
    limit(file, characters, TextFile.MAX_BYTES, "characters");
    if (characters > before) {
      rows.add(new Row(number, cells));
    }
  }

  /** The rows since the last call. */
  List<Row> take() {
    List<Row> taken = rows;
    rows = new ArrayList<>();
    return taken;
  }

  static void limit(String place, long count, long max, String what) {
    if (count > max) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: more than the limit of %,d %s. Remove what is not needed, or split the file.",
              place,
              max,
              what));
    }
  }
}

package dev.tardy.sheets;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row of cells. They share one string, so that a table of millions fits in a small heap. */
public final class Row {
  private final int number;
  private final String texts;
  // Where each cell ends in that string; inverted for a typed cell.
  private final int[] ends;

  Row(int number, List<Cell> cells) {
    this.number = number;
    ends = new int[cells.size()];
    StringBuilder joined = new StringBuilder();
    for (int c = 0; c < ends.length; c++) {
      joined.append(cells.get(c).text());
      ends[c] = cells.get(c).typed() ? ~joined.length() : joined.length();
    }
    texts = joined.toString();
  }

  /** As a spreadsheet numbers it, from 1. */
  public int number() {
    return number;
  }

  public int width() {
    return ends.length;
  }

  /** An empty cell for a column that is not there, such as -1. */
  public Cell cell(int column) {
    return column < 0 || column >= ends.length || end(column - 1) == end(column)
        ? Cell.EMPTY
        : new Cell(texts.substring(end(column - 1), end(column)), ends[column] < 0);
  }

  public String text(int column) {
    return cell(column).text();
  }

  /** The cells that are not empty. */
  public Stream<Cell> filled() {
    return IntStream.range(0, ends.length).mapToObj(this::cell).filter(cell -> !cell.isEmpty());
  }

  List<Cell> cells() {
    return IntStream.range(0, ends.length).mapToObj(this::cell).toList();
  }

  /** The length of all its text. */
  public int length() {
    return texts.length();
  }

  /** Puts a cell into a row that is being made, after as many empty ones as that takes. */
  static void set(List<Cell> cells, int column, Cell cell) {
    while (cells.size() <= column) {
      cells.add(Cell.EMPTY);
    }
    cells.set(column, cell);
  }

  /** This row's first {@code width} cells, and then the other's. */
  public Row followedBy(int width, Row other) {
    return new Row(
        number,
        Stream.concat(IntStream.range(0, width).mapToObj(this::cell), other.cells().stream())
            .toList());
  }

  public boolean repeats(Row other) {
    return texts.equals(other.texts);
  }

  private int end(int column) {
    return column < 0 ? 0 : Math.max(ends[column], ~ends[column]);
  }
}

package dev.tardy.tables;

import dev.tardy.sheets.Row;
import java.util.List;

/** Holds the rows of a CSV file against the width of its header. */
public final class RowWidths {
  private RowWidths() {}

  /**
   * Removes, as faults, the rows of a CSV file that are too long or too short. Their cells may have
   * slipped into other columns. Rows may lack ignored columns at the end, if that is their habit.
   */
  public static void check(Table table) {
    List<Row> rows = table.rows();
    if (!table.sheet().isCsv() || rows.isEmpty() || table.isJoined()) {
      return;
    }
    int named = table.width();
    while (named > 0 && table.heading(named - 1).text().isEmpty()) {
      named--;
    }
    int full = named;
    Row last = rows.get(rows.size() - 1);
    boolean habit = rows.stream().anyMatch(row -> row != last && row.width() < full);
    int needed = habit ? table.claimedWidth() : full;
    table.remove(rows.stream().filter(row -> !fits(table, row, needed)).toList());
  }

  private static boolean fits(Table table, Row row, int needed) {
    String separator =
        table.sheet().separator() == '\t' ? "tab" : "'" + table.sheet().separator() + "'";
    if (row.width() < needed) {
      table.fault(
          row,
          row.width(),
          "the row ends before this column. Is the file cut short? An empty cell still needs its "
              + separator
              + ".");
      return false;
    }
    for (int c = table.width(); c < row.width(); c++) {
      if (!row.cell(c).isEmpty()) {
        table.fault(
            row,
            c,
            row.cell(c)
                + " stands beyond the header's last column. Name the column, or put quotes around cells that contain a "
                + separator
                + ".");
        return false;
      }
    }
    return true;
  }
}

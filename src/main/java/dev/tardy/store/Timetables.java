package dev.tardy.store;

import dev.tardy.model.Assignment;
import dev.tardy.model.Machine;
import java.math.BigDecimal;
import java.util.List;
import org.apache.spark.sql.Row;

/** A timetable as the runs table holds it in its column {@code schedule}. */
public final class Timetables {
  private Timetables() {}

  public static List<Row> toRows(List<Assignment> timetable) {
    return timetable.stream()
        .map(
            a ->
                ParquetFile.row(
                    a.job(), a.machine().factory(), a.machine().name(), a.start(), a.end()))
        .toList();
  }

  public static List<Assignment> fromRows(List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                new Assignment(
                    row.getString(0),
                    new Machine(row.getString(1), row.getString(2)),
                    BigDecimal.valueOf(row.getDouble(3)),
                    BigDecimal.valueOf(row.getDouble(4))))
        .toList();
  }
}

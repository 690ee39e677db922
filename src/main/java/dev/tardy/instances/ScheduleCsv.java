package dev.tardy.instances;

import dev.tardy.model.Assignment;
import dev.tardy.model.Instance;
import dev.tardy.model.Machine;
import dev.tardy.model.Schedule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The schedule table: {@code job, factory, machine, start, end, due, tardiness}. */
public final class ScheduleCsv {
  private static final List<String> REQUIRED = List.of("job", "factory", "machine", "start", "end");

  private ScheduleCsv() {}

  /** Reads the first five columns. The checker works out due dates and tardiness for itself. */
  public static List<Assignment> read(TextFile file) {
    CsvTable table = new CsvTable(file, REQUIRED);
    int job = table.column("job");
    int factory = table.column("factory");
    int machine = table.column("machine");
    int start = table.column("start");
    int end = table.column("end");
    Decimals decimals = table.decimals(List.of(start, end));
    List<Assignment> timetable = new ArrayList<>();
    table.forEachRow(
        line ->
            timetable.add(
                new Assignment(
                    line.text(job),
                    new Machine(line.text(factory), line.text(machine)),
                    table.cell(line, start, decimals::parse),
                    table.cell(line, end, decimals::parse))));
    return timetable;
  }

  public static String write(Instance instance, Schedule schedule) {
    StringBuilder text = new StringBuilder(String.join(",", REQUIRED) + ",due,tardiness\n");
    Iterator<Assignment> timetable = schedule.timetable(instance).iterator();
    for (int m = 0; m < schedule.machines(); m++) {
      for (int job : schedule.jobs(m)) {
        Assignment line = timetable.next();
        BigDecimal due = instance.toTime(instance.due(job));
        BigDecimal tardiness = line.end().subtract(due).max(BigDecimal.ZERO).stripTrailingZeros();
        text.append(
            CsvText.row(
                List.of(
                    line.job(),
                    line.machine().factory(),
                    line.machine().name(),
                    line.start(),
                    line.end(),
                    due,
                    tardiness)));
      }
    }
    return text.toString();
  }
}

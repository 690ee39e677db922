package dev.tardy.instances;

import dev.tardy.instances.JsonFields.At;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.hours.Hours;
import dev.tardy.model.hours.Shift;
import dev.tardy.sheets.Cell;
import dev.tardy.shifts.WorkingHours;
import dev.tardy.values.Values;
import java.math.BigDecimal;
import java.util.List;

/** Reads a machine's shifts and downtime from JSON. */
final class JsonHours {
  private final JsonFields fields;
  private final InstanceBuilder builder;
  private final Values.Column downtimes;
  private final Values.Column amounts;

  JsonHours(
      JsonFields fields, InstanceBuilder builder, Values.Column downtimes, Values.Column amounts) {
    this.fields = fields;
    this.builder = builder;
    this.downtimes = downtimes;
    this.amounts = amounts;
  }

  void addMachine(At entry, int machine, WorkingHours hours) {
    At shifts = entry.get("shifts");
    if (shifts.node().size() > Hours.MAX_SHIFTS) {
      throw fields.faults.endingWith(
          fields.place(shifts), "more than " + Hours.MAX_SHIFTS + " shifts. Join some.");
    }
    for (At shift : shifts.node().isTextual() ? List.of(shifts) : fields.optionalList(shifts)) {
      fields.required(
          shift,
          "a shift, as in Mon-Fri 06:00-14:00",
          cell -> hours.add(machine, Shift.parse(cell.text())));
    }
    if (shifts.node().isArray() && shifts.node().isEmpty()) {
      fields.faults.add(
          fields.place(shifts),
          "the list is empty. Give a shift, or remove the key if the machine is always open.");
    }
    for (At stop : fields.optionalList(entry.get("closed"))) {
      if (!stop.node().isArray() || stop.node().size() != 2) {
        fields.fault(stop, "a list of two times, [from, to]");
        continue;
      }
      List<At> ends = stop.items().toList();
      BigDecimal from = fields.required(ends.get(0), "a number or a date", this::downtime);
      BigDecimal to = fields.required(ends.get(1), "a number or a date", this::reopening);
      if (from != null && to != null) {
        fields.attempt(stop, () -> builder.closed(machine, from, to));
      }
    }
  }

  /** A number may stand beside dates here. */
  private BigDecimal downtime(Cell cell) {
    return (cell.typed() ? amounts : downtimes).moment(cell);
  }

  /** A date without a time is closed to its end. */
  private BigDecimal reopening(Cell cell) {
    BigDecimal moment = downtime(cell);
    return cell.typed() || cell.text().contains(":") ? moment : downtimes.due(cell);
  }
}

package dev.tardy.plans;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tardy.files.OutputFormat;
import dev.tardy.model.Instance;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.model.Slot;
import dev.tardy.model.Timeline;
import dev.tardy.model.links.Orders;
import dev.tardy.sheets.JsonText;
import dev.tardy.sheets.OutputSheet;
import dev.tardy.sheets.XlsxWriter;
import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Writes a schedule: {@code job, factory, machine, start, end, due, tardiness}, and with steps
 * {@code order, step, tools}. A workbook has more: see {@link PlanBook}.
 */
public final class PlanWriter {
  private PlanWriter() {}

  public static byte[] write(Instance instance, Schedule schedule, OutputFormat format) {
    Supplier<List<List<Object>>> rows = () -> rows(schedule.slots(instance), columns(instance));
    return switch (format) {
      case CSV, TSV ->
          new OutputSheet("Plan", 0, rows.get()).csv(format.separator()).getBytes(UTF_8);
      case XLSX -> XlsxWriter.writeToPrint(PlanBook.sheets(instance, schedule));
      case JSON -> json(instance, schedule, rows.get()).getBytes(UTF_8);
    };
  }

  /** The columns that every format has, by heading. */
  static Map<String, Function<Slot, Object>> columns(Instance instance) {
    Map<String, Function<Slot, Object>> columns = new LinkedHashMap<>();
    columns.put("job", Slot::job);
    columns.put("factory", slot -> slot.machine().factory());
    columns.put("machine", slot -> slot.machine().name());
    columns.put("start", slot -> moment(instance, slot.start()));
    columns.put("end", slot -> moment(instance, slot.end()));
    columns.put("due", slot -> slot.due() == null ? "" : moment(instance, slot.due()));
    columns.put("tardiness", Slot::tardiness);
    if (Orders.existIn(instance)) {
      Orders orders = new Orders(instance);
      columns.put("order", slot -> orders.order(slot.job()));
      columns.put("step", slot -> orders.step(slot.job()));
      if (instance.rules().contains(Rule.TOOLS)) {
        columns.put("tools", slot -> orders.tools(slot.job()));
      }
    }
    return columns;
  }

  /** The header, and a row for each job. */
  static List<List<Object>> rows(List<Slot> slots, Map<String, Function<Slot, Object>> columns) {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.copyOf(columns.keySet()));
    slots.forEach(
        slot -> rows.add(columns.values().stream().map(cell -> cell.apply(slot)).toList()));
    return rows;
  }

  private static Object moment(Instance instance, BigDecimal time) {
    return instance.timeline().map(timeline -> moment(timeline.zoned(time))).orElse(time);
  }

  /** In the hour that comes twice, only the offset tells which time is meant. */
  private static Object moment(ZonedDateTime moment) {
    return moment.withEarlierOffsetAtOverlap().equals(moment.withLaterOffsetAtOverlap())
        ? moment.toLocalDateTime()
        : Timeline.format(moment.toLocalDateTime()) + moment.getOffset();
  }

  private static String json(Instance instance, Schedule schedule, List<List<Object>> rows) {
    return JsonText.write(
        true,
        json -> {
          json.writeStartObject();
          JsonText.field(json, "instance", instance.name());
          JsonText.field(json, "objective", instance.toCost(schedule.cost(instance)));
          if (instance.timeline().isPresent()) {
            JsonText.field(json, "unit", instance.timeline().orElseThrow().unit());
          }
          json.writeArrayFieldStart("schedule");
          for (List<Object> row : rows.subList(1, rows.size())) {
            json.writeStartObject();
            for (int c = 0; c < row.size(); c++) {
              if (!row.get(c).equals("")) {
                JsonText.field(json, rows.get(0).get(c).toString(), row.get(c));
              }
            }
            json.writeEndObject();
          }
          json.writeEndArray();
          json.writeEndObject();
        });
  }
}

package dev.tardy.plans;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tardy.files.Resources;
import dev.tardy.model.CostText;
import dev.tardy.model.Instance;
import dev.tardy.model.Machine;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Schedule;
import dev.tardy.model.Slot;
import dev.tardy.model.Timeline;
import dev.tardy.model.hours.Hours;
import dev.tardy.model.hours.Window;
import dev.tardy.model.links.Links;
import dev.tardy.model.links.Orders;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schedule as a Gantt chart. It shows dates if the instance has a {@link Timeline}. */
public final class Gantt {
  /** Clock changes are listed for so many seconds from the start: some 300 years. */
  private static final double FARTHEST = 1e10;

  private Gantt() {}

  /** A whole HTML page that needs no other file and no network. */
  public static String page(Instance instance, Schedule schedule) {
    try {
      // With '<' escaped, no name can close the script element that holds the data.
      String data = data(instance, schedule).replace("<", "\\u003c");
      return Resources.text("plans/gantt.html")
          .replace("/*SCRIPT*/", Resources.text("plans/gantt.js"))
          .replace("/*DATA*/", data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String data(Instance instance, Schedule schedule) throws IOException {
    List<Slot> slots = schedule.slots(instance);
    BigDecimal horizon = slots.stream().map(Slot::end).reduce(BigDecimal.ZERO, BigDecimal::max);
    Restrictions rules = Restrictions.of(instance);
    Links links = Links.of(instance);
    Orders orders = Orders.existIn(instance) ? new Orders(instance) : null;
    // Machines with the same hours share a calendar.
    Map<Hours, Integer> calendars = new LinkedHashMap<>();
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("name", instance.name());
      json.writeStringField(
          "cost", CostText.headline(instance, instance.toCost(schedule.cost(instance))));
      json.writeBooleanField("weighted", instance.hasWeights());
      Timeline timeline = instance.timeline().orElse(null);
      if (timeline != null) {
        json.writeNumberField("epoch", timeline.zoned(BigDecimal.ZERO).toEpochSecond());
        writeClocks(instance, timeline, slots, json);
        json.writeStringField("unit", timeline.unit().toString());
        json.writeNumberField("unitSeconds", timeline.unit().seconds());
      }
      json.writeArrayFieldStart("machines");
      Iterator<Slot> next = slots.iterator();
      for (MachinePlan plan : MachinePlan.allOf(instance, schedule)) {
        int m = plan.machine();
        Machine machine = instance.machine(m);
        json.writeStartObject();
        json.writeStringField("factory", machine.factory());
        json.writeStringField("name", machine.name());
        json.writeNumberField("ready", instance.toTime(instance.ready(m)));
        json.writeNumberField(
            "calendar", calendars.computeIfAbsent(rules.hours(m), hours -> calendars.size()));
        json.writeArrayFieldStart("jobs");
        for (int at = 0; at < plan.size(); at++) {
          writeJob(instance, plan, at, next.next(), orders, json);
        }
        json.writeEndArray();
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("tools");
      for (int tool = 0; tool < links.tools().size(); tool++) {
        json.writeStartObject();
        json.writeStringField("name", links.tools().get(tool));
        json.writeNumberField("stock", links.stock(tool));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("calendars");
      for (Hours hours : calendars.keySet()) {
        json.writeStartObject();
        writeWindows("open", hours.open(timeline, 0), horizon, json);
        writeWindows("down", hours.closed().iterator(), horizon, json);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return text.toString();
  }

  private static void writeJob(
      Instance instance,
      MachinePlan plan,
      int at,
      Slot slot,
      @Nullable Orders orders,
      JsonGenerator json)
      throws IOException {
    Restrictions rules = Restrictions.of(instance);
    int job = plan.job(at);
    json.writeStartArray();
    json.writeString(slot.job());
    json.writeString(slot.family().equals(slot.job()) ? "" : slot.family());
    for (BigDecimal number :
        Arrays.asList(
            slot.setup(),
            slot.start(),
            slot.end(),
            slot.due(),
            slot.weight(),
            slot.tardiness(),
            instance.toTime(plan.setupStart(at)),
            rules.deadline(job) == Restrictions.FREE
                ? null
                : instance.toTime(rules.deadline(job)))) {
      json.writeNumber(number);
    }
    json.writeBoolean(rules.fixedMachine(job) != Instance.NONE);
    json.writeBoolean(rules.fixedStart(job) != Restrictions.FREE);
    Links links = Links.of(instance);
    if (links.exist() || orders != null) {
      json.writeNumber(job);
      json.writeString(orders == null ? "" : orders.order(slot.job()));
      for (int[] numbers : List.of(links.before(job), links.toolsOf(job), links.needsOf(job))) {
        json.writeArray(numbers, 0, numbers.length);
      }
    }
    json.writeEndArray();
  }

  private static void writeWindows(
      String name, Iterator<Window> windows, BigDecimal horizon, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(name);
    while (windows.hasNext()) {
      Window window = windows.next();
      if (window.begins().compareTo(horizon) >= 0) {
        break;
      } else if (window.to() > 0) {
        json.writeStartArray();
        json.writeNumber(window.begins().max(BigDecimal.ZERO));
        json.writeNumber(window.ends().min(horizon));
        json.writeEndArray();
      }
    }
    json.writeEndArray();
  }

  /** From which second on the clocks are how far ahead of UTC, for all times that are shown. */
  private static void writeClocks(
      Instance instance, Timeline timeline, List<Slot> slots, JsonGenerator json)
      throws IOException {
    ZoneId zone = timeline.zone();
    if (zone == null) {
      return;
    }
    Restrictions rules = Restrictions.of(instance);
    Stream<BigDecimal> deadlines =
        IntStream.range(0, instance.jobs())
            .mapToLong(rules::deadline)
            .filter(time -> time != Restrictions.FREE)
            .mapToObj(instance::toTime);
    LongSummaryStatistics shown =
        Stream.concat(
                deadlines,
                slots.stream()
                    .flatMap(
                        slot -> Stream.of(BigDecimal.ZERO, slot.start(), slot.end(), slot.due())))
            .filter(Objects::nonNull)
            .mapToDouble(time -> time.multiply(timeline.unit().seconds()).doubleValue())
            .mapToLong(seconds -> (long) Math.max(-FARTHEST, Math.min(FARTHEST, seconds)))
            .summaryStatistics();
    Instant start = timeline.zoned(BigDecimal.ZERO).toInstant();
    json.writeStringField("zone", zone.getId());
    json.writeArrayFieldStart("clocks");
    for (Instant from = start.plusSeconds(shown.getMin());
        !from.isAfter(start.plusSeconds(shown.getMax())); ) {
      json.writeArray(
          new long[] {from.getEpochSecond(), zone.getRules().getOffset(from).getTotalSeconds()},
          0,
          2);
      ZoneOffsetTransition change = zone.getRules().nextTransition(from);
      from = change == null ? Instant.MAX : change.getInstant();
    }
    json.writeEndArray();
  }
}

package dev.tardy.plans;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.tardy.model.Instance;
import dev.tardy.model.Machine;
import dev.tardy.model.Names;
import dev.tardy.model.Schedule;
import dev.tardy.model.Slot;
import dev.tardy.model.links.Orders;
import dev.tardy.sheets.OutputSheet;
import dev.tardy.tables.Heading;
import dev.tardy.words.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A plan's workbook: all jobs, the late ones, and a sheet for each machine that has work. Only the
 * first sheet has both a machine and a start, so only that one reads back as a plan.
 */
final class PlanBook {
  /** With more machines at work, none gets a sheet. */
  static final int MAX_MACHINE_SHEETS = 200;

  /** By heading, in the first sheet's order. */
  private final Map<String, Function<Slot, Object>> columns;

  private final List<String> details = new ArrayList<>();
  private final boolean tools;

  private PlanBook(Instance instance) {
    columns = PlanWriter.columns(instance);
    tools = columns.containsKey("tools");
    Map<String, Integer> jobs = Names.jobNumbers(instance);
    Set<String> taken = new HashSet<>(columns.keySet());
    taken.addAll(List.of("family", "setup", "why"));
    boolean families =
        jobs.values().stream().anyMatch(j -> !instance.family(j).equals(instance.jobName(j)));
    for (String detail : instance.details()) {
      if (families
          && jobs.values().stream()
              .allMatch(j -> instance.detail(j, detail).equals(instance.family(j)))) {
        continue;
      }
      String heading = misleads(detail) ? "listed " + detail : detail;
      while (!taken.add(heading.toLowerCase(Locale.ROOT))) {
        heading = "listed " + heading;
      }
      details.add(heading);
      columns.put(heading, slot -> instance.detail(requireNonNull(jobs.get(slot.job())), detail));
    }
    if (families) {
      columns.put("family", slot -> slot.family().equals(slot.job()) ? "" : slot.family());
    }
    if (instance.hasSetups()) {
      columns.put("setup", Slot::setup);
    }
  }

  static List<OutputSheet> sheets(Instance instance, Schedule schedule) {
    PlanBook book = new PlanBook(instance);
    List<Slot> slots = schedule.slots(instance);
    List<OutputSheet> sheets = new ArrayList<>();
    sheets.add(new OutputSheet("Plan", 0, book.rows(slots, book.columns.keySet().stream())));
    String unit = instance.timeline().map(line -> " (lengths in " + line.unit() + ")").orElse("");

    Map<String, String> reasons = WhyLate.of(instance, schedule);
    book.columns.put("why", slot -> requireNonNull(reasons.get(slot.job())));
    List<Slot> late =
        slots.stream()
            .filter(Slot::late)
            .sorted(Comparator.comparing(slot -> slot.tardiness().multiply(slot.weight()).negate()))
            .toList();
    Orders orders = new Orders(instance);
    String name = Orders.existIn(instance) ? "order step" : "job";
    sheets.add(
        book.titled(
            "Late orders",
            orders.late(schedule.timetable(instance))
                + " of "
                + orders.count()
                + " are late"
                + unit,
            late,
            name + " factory machine end due tardiness why"));

    Map<Machine, List<Slot>> work =
        slots.stream().collect(groupingBy(Slot::machine, LinkedHashMap::new, toList()));
    if (work.size() <= MAX_MACHINE_SHEETS) {
      work.forEach(
          (machine, own) ->
              sheets.add(
                  book.titled(
                      (instance.factories() > 1 ? machine.factory() + " " : "") + machine.name(),
                      machine + unit,
                      own,
                      name
                          + " family setup start end due tardiness"
                          + (book.tools ? " tools" : ""))));
    }
    return sheets;
  }

  private OutputSheet titled(String name, String title, List<Slot> slots, String headings) {
    List<List<Object>> rows =
        rows(slots, Stream.concat(Stream.of(headings.split(" ")), details.stream()));
    rows.add(0, List.of(title));
    return new OutputSheet(name, 1, rows);
  }

  private List<List<Object>> rows(List<Slot> slots, Stream<String> headings) {
    Map<String, Function<Slot, Object>> chosen = new LinkedHashMap<>();
    headings.filter(columns::containsKey).forEach(h -> chosen.put(h, columns.get(h)));
    return PlanWriter.rows(slots, chosen);
  }

  /** Whether {@link PlanReader} could take a column of the list for one of the plan's own. */
  private static boolean misleads(String detail) {
    Heading heading = Heading.of(detail);
    return Stream.of(Role.MACHINE, Role.START).anyMatch(role -> heading.rank(role) < Heading.LOOSE)
        || Map.of(Role.JOB, "job", Role.FACTORY, "factory", Role.END, "end").entrySet().stream()
            .anyMatch(
                own -> heading.rank(own.getKey()) <= Heading.of(own.getValue()).rank(own.getKey()));
  }
}

package dev.tardy.instances;

import dev.tardy.model.Instance;
import dev.tardy.model.Machine;
import dev.tardy.model.Restrictions;
import dev.tardy.model.hours.Hours;
import dev.tardy.model.links.Links;
import dev.tardy.setups.SetupRules;
import dev.tardy.sheets.OutputSheet;
import dev.tardy.values.TimeScale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An instance as tables: its jobs, then its machines' ready times and rates, and any setups,
 * shifts, downtime and stock of tools.
 */
final class InstanceTables {
  static final String MACHINES = "Machines";
  static final String SETUPS = "Setups";
  static final String SHIFTS = "Shifts";
  static final String DOWNTIME = "Downtime";

  private InstanceTables() {}

  static List<OutputSheet> of(Instance instance) {
    WrittenTimes times = new WrittenTimes(instance);
    List<OutputSheet> sheets = new ArrayList<>(List.of(jobs(instance, times)));
    if (hasReadyTimes(instance) || instance.hasRates()) {
      sheets.add(machines(instance, times));
    }
    if (instance.hasSetups()) {
      sheets.add(setups(instance, times));
    }
    if (hasShifts(instance)) {
      sheets.add(shifts(instance));
    }
    if (hasDowntime(instance)) {
      sheets.add(downtime(instance, times));
    }
    if (hasStock(instance)) {
      sheets.add(stock(Links.of(instance)));
    }
    return sheets;
  }

  /** Whether there is more to say than that each tool which a job holds exists once. */
  static boolean hasStock(Instance instance) {
    Links links = Links.of(instance);
    long held =
        IntStream.range(0, instance.jobs())
            .flatMap(j -> IntStream.of(links.toolsOf(j)))
            .distinct()
            .count();
    return held < links.tools().size()
        || IntStream.range(0, links.tools().size()).anyMatch(tool -> links.stock(tool) != 1);
  }

  static boolean hasShifts(Instance instance) {
    return hours(instance).anyMatch(hours -> !hours.shifts().isEmpty());
  }

  static boolean hasDowntime(Instance instance) {
    return hours(instance).anyMatch(hours -> !hours.closed().isEmpty());
  }

  static boolean hasReadyTimes(Instance instance) {
    return IntStream.range(0, instance.machines()).anyMatch(m -> instance.ready(m) != 0);
  }

  private static OutputSheet jobs(Instance instance, WrittenTimes times) {
    boolean extras =
        instance.hasReleases()
            || IntStream.range(0, instance.jobs())
                .anyMatch(
                    j -> instance.toWeight(instance.weight(j)).compareTo(BigDecimal.ONE) != 0);
    boolean families =
        IntStream.range(0, instance.jobs())
            .anyMatch(j -> !instance.family(j).equals(instance.jobName(j)));
    List<List<Object>> rows = new ArrayList<>();
    instance
        .timeline()
        .ifPresent(
            timeline -> {
              rows.add(List.of("start", timeline.start()));
              rows.add(List.of("unit", timeline.unit()));
              if (timeline.zone() != null) {
                rows.add(List.of("time zone", timeline.zone()));
              }
            });
    if (Restrictions.of(instance).setupsWait()) {
      rows.add(List.of("setups wait", "yes"));
    }
    Links links = Links.of(instance);
    if (links.transfer() > 0) {
      rows.add(List.of("transfer", instance.toTime(links.transfer())));
    }
    if (links.crew() != Links.ANY_CREW) {
      rows.add(List.of("setup crew", BigDecimal.valueOf(links.crew())));
    }
    if (instance.namesObjective()) {
      rows.add(List.of("objective", instance.objective().toString()));
    }
    int headerAt = rows.size();
    List<Object> header = new ArrayList<>(List.of("job", "due"));
    header.addAll(extras ? List.of("weight", "release") : List.of());
    header.addAll(families ? List.of("family") : List.of());
    Map<String, IntFunction<Object>> fixed = rules(instance, times);
    header.addAll(fixed.keySet());
    IntStream.range(0, instance.machines()).forEach(m -> header.add(instance.machine(m)));
    rows.add(header);
    for (int j = 0; j < instance.jobs(); j++) {
      List<Object> row =
          new ArrayList<>(List.of(instance.jobName(j), instance.hasDue(j) ? times.due(j) : ""));
      if (extras) {
        row.add(instance.toWeight(instance.weight(j)));
        // A job that is free now is free at any start.
        row.add(
            instance.release(j) == 0 && instance.timeline().isPresent() ? "" : times.release(j));
      }
      if (families) {
        row.add(instance.family(j));
      }
      for (IntFunction<Object> column : fixed.values()) {
        row.add(column.apply(j));
      }
      for (int m = 0; m < instance.machines(); m++) {
        long time = Restrictions.of(instance).listedTime(m, j);
        row.add(time == Instance.BARRED ? "" : instance.toTime(time));
      }
      rows.add(row);
    }
    return new OutputSheet("Jobs", headerAt, rows);
  }

  /** The columns that some job needs, each with a job's cell. */
  private static Map<String, IntFunction<Object>> rules(Instance instance, WrittenTimes times) {
    Restrictions rules = Restrictions.of(instance);
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put(
        "hard deadline", j -> rules.deadline(j) == Restrictions.FREE ? "" : times.deadline(j));
    columns.put(
        "fixed start", j -> rules.fixedStart(j) == Restrictions.FREE ? "" : times.fixedStart(j));
    columns.put(
        "fixed machine",
        j -> rules.fixedMachine(j) == Instance.NONE ? "" : instance.machine(rules.fixedMachine(j)));
    columns.put("unbroken", j -> rules.isUnbroken(j) ? "yes" : "");
    Links links = Links.of(instance);
    columns.put("step of", j -> links.order(j).orElse(""));
    columns.put(
        "comes after",
        j ->
            IntStream.of(links.before(j))
                .mapToObj(instance::jobName)
                .collect(Collectors.joining("; ")));
    columns.put("holds tools", j -> tools(links, j));
    columns
        .values()
        .removeIf(
            column -> IntStream.range(0, instance.jobs()).mapToObj(column).allMatch(""::equals));
    return columns;
  }

  private static String tools(Links links, int job) {
    int[] needs = links.needsOf(job);
    return IntStream.range(0, needs.length)
        .mapToObj(
            i -> (needs[i] == 1 ? "" : needs[i] + " x ") + links.tools().get(links.toolsOf(job)[i]))
        .collect(Collectors.joining("; "));
  }

  private static OutputSheet stock(Links links) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("tool", "count")));
    for (int tool = 0; tool < links.tools().size(); tool++) {
      rows.add(List.of(links.tools().get(tool), BigDecimal.valueOf(links.stock(tool))));
    }
    return new OutputSheet("Tools", 0, rows);
  }

  private static OutputSheet machines(Instance instance, WrittenTimes times) {
    String rate =
        instance
            .timeline()
            .map(timeline -> "cost per " + TimeScale.symbol(timeline.unit()))
            .orElse("cost rate");
    int width = instance.hasRates() ? 4 : 3;
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.<Object>of("factory", "machine", "ready", rate).subList(0, width));
    for (int m = 0; m < instance.machines(); m++) {
      Machine machine = instance.machine(m);
      rows.add(
          List.<Object>of(
                  machine.factory(),
                  machine.name(),
                  instance.ready(m) == 0 ? "" : times.ready(m),
                  instance.toRate(instance.rate(m)))
              .subList(0, width));
    }
    return new OutputSheet(MACHINES, 0, rows);
  }

  private static OutputSheet setups(Instance instance, WrittenTimes times) {
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("factory", "machine", "from", "to", "time")));
    List<Integer> previousJobs = new ArrayList<>(List.of(Instance.NONE));
    previousJobs.addAll(times.jobOfEachFamily());
    for (int m = 0; m < instance.machines(); m++) {
      Machine machine = instance.machine(m);
      for (int previous : previousJobs) {
        String from = previous == Instance.NONE ? "" : instance.family(previous);
        times
            .setups(m, previous)
            .forEach(
                (to, time) ->
                    rows.add(
                        List.of(
                            machine.factory(),
                            machine.name(),
                            from,
                            to,
                            time.compareTo(SetupRules.FORBIDDEN) == 0 ? "forbidden" : time)));
      }
    }
    return new OutputSheet(SETUPS, 0, rows);
  }

  private static OutputSheet shifts(Instance instance) {
    return byMachine(
        instance,
        SHIFTS,
        List.of("day", "from", "to"),
        hours ->
            hours.shifts().stream()
                .map(shift -> List.of(shift.dayNames(), shift.begins(), shift.ends())));
  }

  private static OutputSheet downtime(Instance instance, WrittenTimes times) {
    return byMachine(
        instance,
        DOWNTIME,
        List.of("from", "to"),
        hours -> hours.closed().stream().map(times::closed));
  }

  /** If all machines have the same rows, those are written once, and name no machine. */
  private static OutputSheet byMachine(
      Instance instance,
      String name,
      List<Object> header,
      Function<Hours, Stream<List<Object>>> cells) {
    List<List<List<Object>>> own =
        hours(instance).map(hours -> cells.apply(hours).toList()).toList();
    boolean alike = own.stream().distinct().count() == 1;
    List<List<Object>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("factory", "machine"), header.stream()).toList());
    for (int m = 0; m < (alike ? 1 : own.size()); m++) {
      Machine machine = instance.machine(m);
      List<Object> names = alike ? List.of("", "") : List.of(machine.factory(), machine.name());
      own.get(m).forEach(row -> rows.add(Stream.concat(names.stream(), row.stream()).toList()));
    }
    return new OutputSheet(name, 0, rows);
  }

  private static Stream<Hours> hours(Instance instance) {
    return IntStream.range(0, instance.machines()).mapToObj(Restrictions.of(instance)::hours);
  }
}

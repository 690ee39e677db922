package dev.tardy.model;

import static java.util.Objects.requireNonNull;

import dev.tardy.model.hours.Hours;
import dev.tardy.model.hours.Shift;
import dev.tardy.model.hours.Window;
import dev.tardy.model.hours.WorkingTime;
import dev.tardy.model.links.Links;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instance's working time and fixed work, in ticks. {@link ShopRules} says what they mean. */
public final class Restrictions {
  /** In place of a deadline or a fixed start that a job does not have. */
  public static final long FREE = Long.MIN_VALUE;

  /** For all machines together. */
  private static final int MOST_WINDOWS = 4_000_000;

  private final List<Hours> hours;
  private final @Nullable WorkingTime[] workingTime;
  private final long[] deadline;
  private final long[] fixedStart;
  private final int[] fixedMachine;
  private final boolean[] unbroken;
  private final boolean setupsWait;
  private final Links links;

  /** As the instance's setups; no rows if nothing is forbidden. */
  final boolean[][] forbidden;

  /** The processing times before these rules barred any machine. */
  final long[][] listed;

  /** What a breach of a rule counts beyond its ticks: about one job's length. */
  final long fine;

  final Set<Rule> rules = EnumSet.noneOf(Rule.class);

  Restrictions(InstanceBuilder from, Map<Hours, List<Window>> windows, long tick, long[][] times) {
    int jobs = from.rows.size();
    listed = times;
    hours = from.hours();
    Map<Hours, WorkingTime> shared = new HashMap<>();
    windows.forEach((given, open) -> shared.put(given, new WorkingTime(open, tick)));
    workingTime = hours.stream().map(shared::get).toArray(WorkingTime[]::new);
    deadline = ticks(from.deadlines, jobs, tick);
    fixedStart = ticks(from.fixedStarts, jobs, tick);
    fixedMachine = new int[jobs];
    Arrays.setAll(fixedMachine, j -> from.fixedMachines.getOrDefault(j, Instance.NONE));
    unbroken = new boolean[jobs];
    from.unbroken.stream().forEach(j -> unbroken[j] = true);
    setupsWait = from.setupsWait;
    links =
        new Links(from.links, from.jobs, List.copyOf(from.machines), from.setups.length > 0, tick);
    rules.addAll(links.rules());
    boolean forbids =
        Arrays.stream(from.setups)
            .flatMapToLong(Arrays::stream)
            .anyMatch(time -> time == InstanceBuilder.FORBIDDEN);
    forbidden = new boolean[forbids ? from.setups.length : 0][];
    for (int m = 0; m < forbidden.length; m++) {
      forbidden[m] = new boolean[from.setups[m].length];
      for (int cell = 0; cell < forbidden[m].length; cell++) {
        forbidden[m][cell] = from.setups[m][cell] == InstanceBuilder.FORBIDDEN;
      }
    }
    fine = 1 + (long) Arrays.stream(times[0]).filter(time -> time > 0).average().orElse(0);
    Map.of(
            Rule.WORKING_TIME, !windows.isEmpty(),
            Rule.SETUPS_WAIT, setupsWait && from.setups.length > 0,
            Rule.FIXED_STARTS, !from.fixedStarts.isEmpty(),
            Rule.DEADLINES, !from.deadlines.isEmpty(),
            Rule.FORBIDDEN_CHANGEOVERS, forbids)
        .forEach(
            (rule, used) -> {
              if (used) {
                rules.add(rule);
              }
            });
  }

  public static Restrictions of(Instance instance) {
    return instance.restrictions;
  }

  public Hours hours(int machine) {
    return hours.get(machine);
  }

  /** Null if the machine is always open. */
  public @Nullable WorkingTime workingTime(int machine) {
    return workingTime[machine];
  }

  /** Or {@link #FREE}. */
  public long deadline(int job) {
    return deadline[job];
  }

  /** Or {@link #FREE}. */
  public long fixedStart(int job) {
    return fixedStart[job];
  }

  /** Whether its fixed start is before time 0. It then has one machine, and needs no setup. */
  public boolean isRunning(int job) {
    return fixedStart[job] < 0 && fixedStart[job] != FREE;
  }

  /** Or {@link Instance#NONE}. */
  public int fixedMachine(int job) {
    return fixedMachine[job];
  }

  public boolean isUnbroken(int job) {
    return unbroken[job];
  }

  public Links links() {
    return links;
  }

  public boolean setupsWait() {
    return setupsWait;
  }

  /** As {@link Instance#time}, but as it was given: a pin or a short shift bars no machine here. */
  public long listedTime(int machine, int job) {
    return listed[machine][job];
  }

  /** A sentence for each machine on which the plan ends after the last shift that was laid out. */
  public static List<String> outrunShifts(Instance instance, List<Assignment> plan) {
    Map<Machine, Integer> numbers = Names.machineNumbers(instance);
    Map<Machine, String> sentences = new LinkedHashMap<>();
    for (Assignment line : plan) {
      WorkingTime open = of(instance).workingTime(requireNonNull(numbers.get(line.machine())));
      if (open != null && line.end().compareTo(instance.toTime(open.laidOutUntil())) > 0) {
        sentences.computeIfAbsent(
            line.machine(),
            machine ->
                "the work on %s goes past %s. Shifts reach %s years ahead, or %s stretches of open time in all. Plan less work, or use fewer different calendars."
                    .formatted(
                        machine,
                        instance.format(instance.toTime(open.laidOutUntil())),
                        Hours.YEARS,
                        MOST_WINDOWS));
      }
    }
    return List.copyOf(sentences.values());
  }

  /** For each kind of hours, windows that reach past the end of any schedule, within limits. */
  static Map<Hours, List<Window>> layOut(InstanceBuilder from) {
    List<Hours> hours = from.hours();
    Map<Hours, Double> work = new HashMap<>();
    for (int m = 0; m < hours.size(); m++) {
      if (!hours.get(m).isAlwaysOpen()) {
        work.merge(hours.get(m), mostWork(from, m, hours.get(m)), Math::max);
      }
    }
    LongSummaryStatistics starts =
        Stream.of(
                from.ready.stream(),
                from.rows.stream().map(InstanceBuilder.JobRow::release),
                from.fixedStarts.values().stream())
            .flatMap(Function.identity())
            .collect(Collectors.summarizingLong(Long::longValue));
    long after =
        (long)
            Math.min(
                0x1p61, (double) starts.getMax() + (work.isEmpty() ? 0 : mostWait(from, hours)));
    Map<Hours, List<Window>> windows = new HashMap<>();
    work.forEach(
        (own, needed) ->
            windows.put(
                own,
                own.layOut(
                    from.timeline,
                    Math.min(0, starts.getMin()),
                    after,
                    needed,
                    MOST_WINDOWS / work.size())));
    return windows;
  }

  /**
   * The processing times without the machines that a job's own rules leave out. Refuses a job that
   * has none left, or whose rules contradict each other.
   */
  long[][] bar(InstanceBuilder from, long[] release) {
    if (from.fixedMachines.isEmpty() && from.fixedStarts.isEmpty() && from.unbroken.isEmpty()) {
      return listed;
    }
    long[][] times = Arrays.stream(listed).map(long[]::clone).toArray(long[][]::new);
    from.jobs.forEach(
        (name, job) -> {
          String obstacle = "";
          int left = 0;
          for (int m = 0; m < times.length; m++) {
            if (fixedMachine[job] != Instance.NONE && fixedMachine[job] != m) {
              times[m][job] = Instance.BARRED;
            } else if (times[m][job] != Instance.BARRED) {
              obstacle = obstacle(m, job, release[job]);
              times[m][job] = obstacle.isEmpty() ? times[m][job] : Instance.BARRED;
              left += obstacle.isEmpty() ? 1 : 0;
            }
          }
          if (left == 0) {
            throw new InputException("job " + Names.quote(name) + " " + obstacle);
          } else if (isRunning(job)
              && fixedMachine[job] == Instance.NONE
              && Arrays.stream(listed).filter(row -> row[job] != Instance.BARRED).count() > 1) {
            throw new InputException(
                "job "
                    + Names.quote(name)
                    + " has a fixed start before the plan's, so it is running. Say on which machine.");
          }
        });
    return times;
  }

  /** To a builder that has the instance's machines, jobs and setups. */
  void addTo(InstanceBuilder builder, long tick) {
    builder.setupsWait = setupsWait;
    links.addTo(builder.links, List.copyOf(builder.jobs.keySet()), tick);
    for (int m = 0; m < hours.size(); m++) {
      for (Shift shift : hours.get(m).shifts()) {
        builder.shift(m, shift.toString());
      }
      for (Window stop : hours.get(m).closed()) {
        builder.closed(m, stop.begins(), stop.ends());
      }
      for (int cell = 0; m < forbidden.length && cell < forbidden[m].length; cell++) {
        if (forbidden[m][cell]) {
          builder.setups[m][cell] = InstanceBuilder.FORBIDDEN;
        }
      }
    }
    for (int j = 0; j < deadline.length; j++) {
      if (deadline[j] != FREE) {
        builder.deadlines.put(j, deadline[j] * tick);
      }
      if (fixedStart[j] != FREE) {
        builder.fixedStarts.put(j, fixedStart[j] * tick);
      }
      if (fixedMachine[j] != Instance.NONE) {
        builder.fixedMachines.put(j, fixedMachine[j]);
      }
      builder.unbroken.set(j, unbroken[j]);
    }
  }

  void addTo(Fingerprint hash) {
    for (int m = 0; m < hours.size(); m++) {
      if (!hours.get(m).isAlwaysOpen()) {
        hash.add("hours").add(m).add(hours.get(m).shifts().toString());
        hours.get(m).closed().forEach(window -> hash.add(window.from(), window.to()));
      }
    }
    for (int j = 0; j < deadline.length; j++) {
      if (deadline[j] != FREE
          || fixedStart[j] != FREE
          || fixedMachine[j] != Instance.NONE
          || unbroken[j]) {
        hash.add("job").add(j, deadline[j], fixedStart[j], fixedMachine[j], unbroken[j] ? 1 : 0);
      }
    }
    for (boolean[] row : forbidden) {
      hash.add("forbidden")
          .add(IntStream.range(0, row.length).filter(cell -> row[cell]).asLongStream().toArray());
    }
    if (setupsWait) {
      hash.add("setups wait");
    }
    links.addTo(hash);
  }

  /** Why the job can never run on a machine that it has a time for, with the fix. Or nothing. */
  private String obstacle(int machine, int job, long release) {
    WorkingTime open = workingTime[machine];
    long time = listed[machine][job];
    long start = fixedStart[job];
    if (unbroken[job] && open != null && time > open.longestWindow()) {
      return "may not pause, and no machine that it may use is ever open for that long. Let it pause, or lengthen a shift.";
    } else if (start == FREE) {
      return "";
    } else if (start < 0 && links.before(job).length > 0) {
      return "is running, but comes after a job that is still on the list. Take that one off, or remove the fixed start.";
    } else if (release > Math.max(0, start)) {
      return "has a fixed start before its release. Correct one of them.";
    } else if (open != null && open.opening(start, 0) != start) {
      return "has a fixed start at which no machine that it may use is open. Move it into a shift.";
    } else if (open != null && unbroken[job] && open.opening(start, time) != start) {
      return "may not pause, and from its fixed start no machine that it may use stays open for long enough. Move the start, or let it pause.";
    } else if (start < 0 && (open == null ? start + time : open.after(start, time)) <= 0) {
      return "would have ended before the plan's start, as its fixed start is earlier still. Take it off the list, or remove its fixed start.";
    }
    return "";
  }

  /**
   * In millionths. An unbroken job may wait a week, and a change of clocks makes one long shift.
   */
  private static double mostWork(InstanceBuilder from, int machine, Hours hours) {
    if (hours.shifts().isEmpty()) {
      return 0;
    } else if (from.timeline == null) {
      throw new InputException(
          "shifts need to know on which day the plan starts. Give it a start, as in --start '2026-03-02 06:00'.");
    }
    long setup = from.setups.length == 0 ? 0 : Arrays.stream(from.setups[machine]).max().orElse(0);
    double weeks =
        1
            + from.unbroken.cardinality()
            + (from.unbroken.isEmpty() || from.timeline.zone() == null ? 0 : 53);
    return weeks * hours.weeklyMinutes() * 60e6 / from.timeline.unit().seconds().doubleValue()
        + from.rows.stream()
            .mapToLong(row -> row.times()[machine])
            .filter(time -> time != Instance.BARRED)
            .mapToDouble(time -> (double) time + (double) Math.max(0, setup))
            .sum();
  }

  /** In millionths: about the longest that a machine can wait for the others. */
  private static double mostWait(InstanceBuilder from, List<Hours> hours) {
    if (from.links.isEmpty() || from.timeline == null) {
      return 0;
    }
    int week = 7 * Shift.DAY;
    double longestSetup =
        (double) Arrays.stream(from.setups).flatMapToLong(Arrays::stream).max().orElse(0);
    int[] open =
        hours.stream()
            .mapToInt(own -> own.shifts().isEmpty() ? week : Math.min(week, own.weeklyMinutes()))
            .toArray();
    double wait =
        (Math.min(from.rows.size(), 200) + from.unbroken.cardinality())
                * (week * 60e6)
                / from.timeline.unit().seconds().doubleValue()
            + (double)
                hours.stream()
                    .flatMap(own -> own.closed().stream())
                    .mapToLong(Window::to)
                    .max()
                    .orElse(0);
    for (InstanceBuilder.JobRow row : from.rows) {
      wait +=
          (double) from.links.transfer()
              + IntStream.range(0, open.length)
                  .filter(m -> row.times()[m] != Instance.BARRED)
                  .mapToDouble(m -> ((double) row.times()[m] + longestSetup) * week / open[m])
                  .max()
                  .orElseThrow();
    }
    return wait;
  }

  private static long[] ticks(Map<Integer, Long> given, int jobs, long tick) {
    long[] ticks = new long[jobs];
    Arrays.fill(ticks, FREE);
    given.forEach((job, value) -> ticks[job] = value / tick);
    return ticks;
  }
}

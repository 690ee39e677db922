package dev.tardy.model;

import static java.util.Objects.requireNonNull;

import dev.tardy.model.hours.Hours;
import dev.tardy.model.hours.WalkedHours;
import dev.tardy.model.links.Holdings;
import dev.tardy.model.links.Links;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a timetable against an instance and recomputes its cost. It works by names and in
 * decimals, and so shares no arithmetic with the solvers. Idle time is allowed.
 */
@Supported
public final class Checker {
  /** The cost on the first level, the number of late jobs, and every rule that is broken. */
  public record Verdict(BigDecimal cost, int lateJobs, List<String> violations) {
    public boolean feasible() {
      return violations.isEmpty();
    }
  }

  private final Instance instance;
  private final Restrictions rules;
  private final Links links;
  private final Map<Integer, Assignment> lineOf = new TreeMap<>();
  private final Holdings crew = new Holdings();
  private final Map<String, Integer> jobs = new HashMap<>();
  private final Map<Machine, Integer> machines = new HashMap<>();
  private final List<String> violations = new ArrayList<>();
  private final Map<Measure, BigDecimal> measures = new EnumMap<>(Measure.class);
  private final List<String> moved = new ArrayList<>();
  private int lateJobs;

  private Checker(Instance instance, List<Assignment> timetable) {
    this.instance = instance;
    rules = Restrictions.of(instance);
    links = rules.links();
    IntStream.range(0, instance.jobs()).forEach(j -> jobs.put(instance.jobName(j), j));
    IntStream.range(0, instance.machines()).forEach(m -> machines.put(instance.machine(m), m));
    Arrays.stream(Measure.values()).forEach(measure -> measures.put(measure, BigDecimal.ZERO));
    byMachine(timetable).forEach(this::checkMachine);
    checkHoldings();
    measures.replaceAll((measure, value) -> Objective.plain(value));
    int moves = requireNonNull(measures.get(Measure.MOVES)).intValue();
    if (moves > instance.maxMoves()) {
      violations.add(
          "jobs that change machine: %s, and at most %s may: %s"
              .formatted(moves, instance.maxMoves(), Names.list(moved)));
    }
    if (!instance.hasEarlierPlan()) {
      measures.remove(Measure.MOVES);
    }
  }

  public static Verdict check(Instance instance, List<Assignment> timetable) {
    refuseUnmeasurable(instance);
    Checker checker = new Checker(instance, timetable);
    return new Verdict(
        instance.objective().value(checker.measures),
        checker.lateJobs,
        List.copyOf(checker.violations));
  }

  /** Throws an {@link InputException} if the objective counts moves from no earlier plan. */
  public static void refuseUnmeasurable(Instance instance) {
    if (instance.objective().uses(Measure.MOVES) && !instance.hasEarlierPlan()) {
      throw new InputException(
          "the objective %s counts moves from an earlier plan, and there is none. Give solve or check one with --from, or leave moves out."
              .formatted(instance.objective()));
    }
  }

  /** Every measure of a feasible timetable. Moves are among them if there is an earlier plan. */
  public static Map<Measure, BigDecimal> measures(Instance instance, List<Assignment> timetable) {
    return Collections.unmodifiableMap(new Checker(instance, timetable).measures);
  }

  /**
   * Checks that each job appears once, and sorts the lines with known names onto their machines.
   */
  private Map<Integer, List<Assignment>> byMachine(List<Assignment> timetable) {
    Map<Integer, List<Assignment>> lines = new TreeMap<>();
    BitSet seen = new BitSet();
    for (Assignment line : timetable) {
      Integer job = jobs.get(line.job());
      Integer machine = machines.get(line.machine());
      if (job == null) {
        violate(line, "is not in the instance");
        continue;
      }
      if (seen.get(job)) {
        violate(line, "is planned more than once");
      }
      seen.set(job);
      if (links.exist()) {
        lineOf.put(job, line);
      }
      if (machine == null) {
        violate(line, "is on a machine that is not in the instance");
      } else {
        lines.computeIfAbsent(machine, m -> new ArrayList<>()).add(line);
      }
    }
    for (int j = seen.nextClearBit(0); j < instance.jobs(); j = seen.nextClearBit(j + 1)) {
      violations.add("job " + Names.quote(instance.jobName(j)) + " is missing");
    }
    return lines;
  }

  private void checkMachine(int machine, List<Assignment> lines) {
    lines.sort(Assignment.IN_TIME);
    BigDecimal ready = instance.toTime(instance.ready(machine));
    BigDecimal free = ready;
    int previous = Instance.NONE;
    for (Assignment line : lines) {
      int job = requireNonNull(jobs.get(line.job()));
      checkLength(machine, job, line);
      checkFixedWork(machine, job, line);
      boolean running = rules.isRunning(job);
      BigDecimal setup = instance.toTime(running ? 0 : instance.setup(machine, previous, job));
      count(machine, job, setup, line.end());
      if (!running && instance.forbids(machine, previous, job)) {
        violate(
            line,
            (previous == Instance.NONE
                    ? "comes first"
                    : "follows job " + Names.quote(instance.jobName(previous)))
                + ", which is a forbidden changeover");
      }
      if (!running || previous != Instance.NONE) {
        checkStart(machine, previous, free, job, line);
      }
      // A long job can overlap several later ones: it stays the one to wait for.
      if (line.end().compareTo(free) >= 0 || (running && previous == Instance.NONE)) {
        free = line.end().max(ready);
        previous = job;
      }
    }
  }

  private void checkStart(int machine, int previous, BigDecimal free, int job, Assignment line) {
    BigDecimal release = instance.toTime(instance.release(job));
    if (release.signum() > 0 && line.start().compareTo(release) < 0) {
      startsEarly(line, "its release", release);
    }
    BigDecimal setup = instance.toTime(instance.setup(machine, previous, job));
    boolean waits = rules.setupsWait() && setup.signum() > 0;
    BigDecimal arrival = checkPredecessors(job, line).max(release);
    BigDecimal setupEnd =
        open(machine).after(waits ? free.max(arrival) : free, setup).orElse(line.start());
    if (setup.signum() > 0 && links.crew() != Links.ANY_CREW) {
      crew.add(line, open(machine).before(line.start(), setup, free), line.start(), 1);
    }
    if (line.start().compareTo(free) < 0) {
      startsEarly(
          line,
          previous == Instance.NONE || free.compareTo(instance.toTime(instance.ready(machine))) == 0
              ? "the machine is ready"
              : "job " + Names.quote(instance.jobName(previous)) + " ends",
          free);
    } else if (line.start().compareTo(setupEnd) < 0) {
      startsEarly(line, "its setup ends", setupEnd);
    }
  }

  private void checkLength(int machine, int job, Assignment line) {
    BigDecimal length = line.end().subtract(line.start());
    BigDecimal needed = instance.toTime(rules.listedTime(machine, job));
    if (needed.signum() < 0) {
      violate(line, "may not use this machine");
    } else if (rules.hours(machine).isAlwaysOpen()) {
      if (length.compareTo(needed) != 0) {
        violate(
            line,
            "runs for " + Objective.plain(length).toPlainString() + " but takes " + spoken(needed));
      }
    } else {
      Optional<BigDecimal> end = open(machine).after(line.start(), needed);
      Optional<BigDecimal> opening = open(machine).opening(line.start());
      if (end.isEmpty() || opening.isEmpty()) {
        violate(line, "does not end within " + Hours.YEARS + " years of shifts");
      } else if (opening.get().compareTo(line.start()) > 0) {
        violate(
            line, "starts at " + instance.format(line.start()) + ", when the machine is closed");
      } else if (end.get().compareTo(line.end()) != 0) {
        violate(
            line,
            "ends at %s, but its %s of open time end at %s"
                .formatted(
                    instance.format(line.end()), spoken(needed), instance.format(end.get())));
      } else if (rules.isUnbroken(job) && length.compareTo(needed) != 0) {
        violate(line, "may not pause, but does for " + spoken(length.subtract(needed)));
      }
    }
  }

  private void checkFixedWork(int machine, int job, Assignment line) {
    int fixed = rules.fixedMachine(job);
    if (fixed != Instance.NONE && fixed != machine) {
      violate(line, "is fixed to " + Names.shown(instance.machine(fixed).toString()));
    }
    if (rules.fixedStart(job) != Restrictions.FREE) {
      BigDecimal start = instance.toTime(rules.fixedStart(job));
      BigDecimal off = line.start().subtract(start);
      if (off.signum() != 0) {
        violate(
            line,
            "starts %s %s its fixed start, %s"
                .formatted(
                    spoken(off.abs()),
                    off.signum() > 0 ? "after" : "before",
                    instance.format(start)));
      }
    }
    if (rules.deadline(job) != Restrictions.FREE) {
      BigDecimal deadline = instance.toTime(rules.deadline(job));
      if (line.end().compareTo(deadline) > 0) {
        violate(
            line,
            "ends %s after its deadline, %s"
                .formatted(spoken(line.end().subtract(deadline)), instance.format(deadline)));
      }
    }
  }

  private WalkedHours open(int machine) {
    return new WalkedHours(rules.hours(machine), instance.timeline().orElse(null));
  }

  /** When its predecessors allow it. It must not start sooner. */
  private BigDecimal checkPredecessors(int job, Assignment line) {
    BigDecimal arrival = BigDecimal.ZERO;
    for (int earlier : links.before(job)) {
      Assignment before = lineOf.get(earlier);
      if (before != null) {
        boolean travels =
            links.transfer() > 0 && !before.machine().factory().equals(line.machine().factory());
        BigDecimal ready = before.end().add(instance.toTime(travels ? links.transfer() : 0));
        if (line.start().compareTo(ready) < 0) {
          startsEarly(
              line,
              "its predecessor " + Names.quote(before.job()) + (travels ? " arrives" : " ends"),
              ready);
        }
        arrival = arrival.max(ready);
      }
    }
    return arrival;
  }

  private void checkHoldings() {
    List<Holdings> tools = Stream.generate(Holdings::new).limit(links.tools().size()).toList();
    lineOf.forEach(
        (job, line) -> {
          for (int i = 0; i < links.toolsOf(job).length; i++) {
            tools
                .get(links.toolsOf(job)[i])
                .add(line, line.start(), line.end(), links.needsOf(job)[i]);
          }
        });
    for (int tool = 0; tool < tools.size(); tool++) {
      checkHoldings(
          tools.get(tool), "tool " + Names.quote(links.tools().get(tool)), links.stock(tool));
    }
    checkHoldings(crew, "the setup crew", links.crew());
  }

  private void checkHoldings(Holdings holdings, String what, int stock) {
    holdings.check(
        stock,
        (line, from, held, others) ->
            violate(
                line,
                "takes %s at %s, beside %s: that makes %s of %s"
                    .formatted(what, instance.format(from), Names.list(others), held, stock)));
  }

  private String spoken(BigDecimal length) {
    return Objective.plain(length).toPlainString()
        + instance.timeline().map(timeline -> " " + timeline.unit()).orElse("");
  }

  private void count(int machine, int job, BigDecimal setup, BigDecimal end) {
    BigDecimal weight = instance.toWeight(instance.weight(job));
    BigDecimal lateness = end.subtract(instance.toTime(instance.due(job)));
    if (instance.hasDue(job) && lateness.signum() > 0) {
      lateJobs++;
      measures.merge(Measure.TARDINESS, lateness.multiply(weight), BigDecimal::add);
      measures.merge(Measure.LATE, weight, BigDecimal::add);
      measures.merge(Measure.WORST, lateness, BigDecimal::max);
    }
    BigDecimal stay = end.subtract(instance.toTime(instance.release(job)));
    BigDecimal busy = setup.add(instance.toTime(rules.listedTime(machine, job)));
    measures.merge(Measure.FLOW, stay.multiply(weight), BigDecimal::add);
    measures.merge(Measure.MAKESPAN, end, BigDecimal::max);
    measures.merge(Measure.SETUPS, setup, BigDecimal::add);
    measures.merge(Measure.BUSY, busy, BigDecimal::add);
    measures.merge(
        Measure.COST, busy.multiply(instance.toRate(instance.rate(machine))), BigDecimal::add);
    if (instance.isMoved(machine, job)) {
      measures.merge(Measure.MOVES, BigDecimal.ONE, BigDecimal::add);
      moved.add(instance.jobName(job));
    }
  }

  private void startsEarly(Assignment line, String event, BigDecimal time) {
    violate(
        line,
        "starts at "
            + instance.format(line.start())
            + ", before "
            + event
            + " at "
            + instance.format(time));
  }

  private void violate(Assignment line, String fault) {
    violations.add(
        "job "
            + Names.quote(line.job())
            + " on "
            + Names.shown(line.machine().toString())
            + " "
            + fault);
  }
}

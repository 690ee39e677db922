package dev.tardy.shifts;

import dev.tardy.files.Faults;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Machine;
import dev.tardy.model.Names;
import dev.tardy.model.hours.Hours;
import dev.tardy.model.hours.Shift;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers each machine's working time from all sources, and hands it to the builder. */
final class MachineHours {
  private static final int MAX_TOLD = 6;

  private static final int MAX_LISTED = 1_000_000;

  final List<Machine> machines;

  /** Whether an option has taken the place of shifts in the file. */
  boolean replaced;

  private final InstanceBuilder builder;
  private final Map<Integer, Set<Shift>> ofFile = new HashMap<>();
  private final Map<Integer, Set<Shift>> ofOptions = new HashMap<>();
  private final Map<Integer, WorkWeek> weeks = new HashMap<>();
  private final BitSet shared = new BitSet();
  private final BitSet single = new BitSet();
  private int stops;
  private long listed;

  MachineHours(List<Machine> machines, InstanceBuilder builder) {
    this.machines = machines;
    this.builder = builder;
  }

  /** Adds shifts, which are {@code general} if they did not name each machine. */
  MachineHours open(List<Integer> numbers, List<Shift> shifts, boolean ofOption, boolean general) {
    count(numbers, shifts);
    for (int m : numbers) {
      if (ofOption && !ofOptions.containsKey(m)) {
        replaced |= ofFile.containsKey(m);
        shared.clear(m);
        single.clear(m);
      }
      Set<Shift> own = (ofOption ? ofOptions : ofFile).computeIfAbsent(m, any -> new HashSet<>());
      own.addAll(shifts);
      (general ? shared : single).set(m);
      if (own.size() > Hours.MAX_SHIFTS) {
        throw new InputException(
            "machine "
                + Names.quote(machines.get(m))
                + " has more than "
                + Hours.MAX_SHIFTS
                + " shifts. Join some.");
      }
    }
    return this;
  }

  /** Takes breaks, or downtime that comes back each week, out of the shifts. */
  MachineHours takeOut(List<Integer> numbers, List<Shift> hours, boolean breaks) {
    count(numbers, hours);
    for (int m : numbers) {
      WorkWeek week = weeks.computeIfAbsent(m, any -> new WorkWeek());
      hours.forEach(breaks ? week::addBreak : week::addStop);
    }
    return this;
  }

  private void count(List<Integer> numbers, List<Shift> hours) {
    listed += (long) numbers.size() * hours.size();
    if (listed > MAX_LISTED) {
      throw new InputException(
          "more than "
              + MAX_LISTED
              + " shifts and breaks, over all machines. Remove those that repeat.");
    }
  }

  MachineHours close(List<Integer> numbers, List<DatedRows.Stop> downtime) {
    for (DatedRows.Stop stop : downtime) {
      numbers.forEach(m -> builder.closed(m, stop.from(), stop.to()));
      stops += numbers.isEmpty() ? 0 : 1;
    }
    return this;
  }

  void finish(String file, Faults faults, Notes notes) {
    boolean sound = faults.count() == 0;
    Map<List<Shift>, List<Machine>> alike = new LinkedHashMap<>();
    for (int m = 0; m < machines.size(); m++) {
      Set<Shift> given = ofOptions.getOrDefault(m, ofFile.get(m));
      WorkWeek week = weeks.getOrDefault(m, new WorkWeek());
      boolean always = given == null && week.isUnbroken();
      List<Shift> shifts =
          always ? List.of() : week.cut(given == null ? Set.of(WorkWeek.ALWAYS) : given);
      if (shifts.isEmpty() && !always && sound) {
        faults.add(
            file,
            "machine "
                + Names.quote(machines.get(m))
                + " is never open. Give it hours, or take it out of the jobs' machines.");
      }
      int number = m;
      faults.attempt(
          () -> file,
          () -> {
            shifts.forEach(shift -> builder.shift(number, shift.toString()));
            return builder;
          });
      alike.computeIfAbsent(shifts, any -> new ArrayList<>()).add(machines.get(m));
    }
    List<Machine> always = alike.remove(List.<Shift>of());
    alike.entrySet().stream()
        .limit(MAX_TOLD)
        .forEach(
            group ->
                notes.tell(
                    "open "
                        + group.getKey().stream()
                            .map(Shift::toString)
                            .collect(Collectors.joining(", "))
                        + ": "
                        + (group.getValue().size() == machines.size()
                            ? "all machines"
                            : Names.list(group.getValue()))));
    if (alike.size() > MAX_TOLD) {
      notes.tell("further patterns of shifts: " + (alike.size() - MAX_TOLD));
    }
    if (replaced) {
      notes.tell("the shifts of the options replace the file's own");
    }
    if (stops > 0) {
      notes.tell("holidays and downtimes: " + stops);
    }
    if (always != null && !alike.isEmpty()) {
      notes.warn(
          file + ": these machines have no shifts, so they work around the clock",
          always.stream().map(Machine::toString).toList());
    }
    single.and(shared);
    notes.warn(
        file + ": these machines work their own shifts, and also those that name no machine",
        single.stream().mapToObj(m -> machines.get(m).toString()).toList());
  }
}

package dev.tardy.model;

import dev.tardy.model.hours.Hours;
import dev.tardy.model.hours.Shift;
import dev.tardy.model.hours.Window;
import dev.tardy.model.links.LinkDraft;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects an instance: first the machines, then the jobs, then any setups and rules. Each step
 * refuses bad values with an {@link InputException}, and then leaves the builder as it was.
 */
@Supported
public final class InstanceBuilder {
  /** The most decimal places that a time or a weight may have. */
  public static final int MAX_DECIMALS = 6;

  /** The most processing times, and the most setup times, that an instance may hold. */
  public static final int MAX_CELLS = 20_000_000;

  /** The most headings that details may have. */
  public static final int MAX_DETAILS = 40;

  /** The most characters of a detail, and of its heading. */
  public static final int MAX_DETAIL_LENGTH = 250;

  /** In place of the due date of a job that has none. */
  static final long NO_DUE = Long.MIN_VALUE;

  /** In place of the time of a changeover that is forbidden. */
  static final long FORBIDDEN = -1;

  // For one machine, and for all together.
  private static final int MAX_CLOSED = 1_000_000;

  // Values are in millionths.
  @SuppressWarnings("ArrayRecordComponent")
  record JobRow(long due, long weight, long release, int family, long[] times) {}

  final String name;
  final Set<Machine> machines = new LinkedHashSet<>();
  final List<Long> ready = new ArrayList<>();
  final List<Long> rates = new ArrayList<>();
  final Map<String, Integer> jobs = new LinkedHashMap<>();
  final Map<String, Integer> families = new LinkedHashMap<>();
  final List<JobRow> rows = new ArrayList<>();
  long[][] setups = {};
  @Nullable Timeline timeline;
  @Nullable Objective objective;
  final Map<Integer, Long> deadlines = new HashMap<>();
  final Map<Integer, Long> fixedStarts = new HashMap<>();
  final Map<Integer, Integer> fixedMachines = new HashMap<>();
  final BitSet unbroken = new BitSet();
  boolean setupsWait;
  final LinkDraft links = new LinkDraft();
  final Details details;
  private final List<List<Shift>> shifts = new ArrayList<>();
  private final List<List<Window>> closed = new ArrayList<>();
  private int closedCount;

  InstanceBuilder(String name) {
    this.name = name;
    details = new Details();
  }

  /** As {@link Instance#toBuilder}. */
  InstanceBuilder(Instance from) {
    name = from.name();
    timeline = from.timeline().orElse(null);
    objective = from.namesObjective() ? from.objective() : null;
    details = from.details.copy();
    for (int m = 0; m < from.machines(); m++) {
      machine(from.machine(m).factory(), from.machine(m).name(), from.toTime(from.ready(m)));
      rate(m, from.toRate(from.rate(m)));
    }
    for (int j = 0; j < from.jobs(); j++) {
      List<@Nullable BigDecimal> times = new ArrayList<>();
      for (long[] row : from.restrictions.listed) {
        times.add(row[j] == Instance.BARRED ? null : from.toTime(row[j]));
      }
      job(
          from.jobName(j),
          from.hasDue(j) ? from.toTime(from.due(j)) : null,
          from.toWeight(from.weight(j)),
          from.toTime(from.release(j)),
          from.family(j),
          times);
    }
    long tick = Millionths.tick(from.timeDecimals);
    setups =
        Arrays.stream(from.setup)
            .map(row -> Arrays.stream(row).map(time -> time * tick).toArray())
            .toArray(long[][]::new);
    from.restrictions.addTo(this, tick);
  }

  /** Ties the times to the calendar, so that plans and charts show dates. */
  public InstanceBuilder timeline(Timeline timeline) {
    this.timeline = timeline;
    return this;
  }

  public InstanceBuilder objective(Objective objective) {
    this.objective = objective;
    return this;
  }

  public InstanceBuilder machine(String factory, String name) {
    return machine(factory, name, BigDecimal.ZERO);
  }

  public InstanceBuilder machine(String factory, String name, BigDecimal readyTime) {
    if (!jobs.isEmpty()) {
      throw new IllegalStateException("add every machine before the first job");
    }
    Machine machine = new Machine(factory, name);
    long free = Millionths.notNegative("ready time", readyTime);
    if (!machines.add(machine)) {
      throw new InputException(
          "machine " + Names.quote(machine) + " appears twice. Rename or remove one.");
    }
    ready.add(free);
    rates.add(0L);
    shifts.add(new ArrayList<>());
    closed.add(new ArrayList<>());
    return this;
  }

  /** The money or energy that a busy machine uses in a unit of time. It is 0 unless it is set. */
  public InstanceBuilder rate(int machine, BigDecimal rate) {
    rates.set(machine, Millionths.notNegative("rate", rate));
    return this;
  }

  /**
   * Adds a shift, such as {@code Mon-Fri 06:00-14:00} or {@code Sat 22:00-06:00}. A machine without
   * one is always open. Shifts need a {@link #timeline}.
   */
  public InstanceBuilder shift(int machine, String shift) {
    if (shifts.get(machine).size() >= Hours.MAX_SHIFTS) {
      throw new InputException(
          "a machine has more than " + Hours.MAX_SHIFTS + " shifts. Join some.");
    }
    shifts.get(machine).add(Shift.parse(shift));
    return this;
  }

  /** Adds downtime. It may overlap other downtime, and lie outside the shifts. */
  public InstanceBuilder closed(int machine, BigDecimal from, BigDecimal to) {
    Window window = new Window(Millionths.of("downtime", from), Millionths.of("downtime", to));
    if (window.to() < window.from()) {
      throw new InputException("this downtime ends before it begins. Correct one of its times.");
    } else if (closedCount >= MAX_CLOSED) {
      throw new InputException(
          "more than "
              + MAX_CLOSED
              + " downtimes, over all machines. Use shifts for those that repeat.");
    }
    closed.get(machine).add(window);
    closedCount++;
    return this;
  }

  /** Adds a job of weight 1 with whole times. {@link Instance#BARRED} bars a machine. */
  public InstanceBuilder job(String name, long due, long... times) {
    List<@Nullable BigDecimal> decimals = new ArrayList<>();
    for (long time : times) {
      decimals.add(time == Instance.BARRED ? null : BigDecimal.valueOf(time));
    }
    return job(name, BigDecimal.valueOf(due), decimals);
  }

  /** Adds a job of weight 1, free from time 0. A null means what it does below. */
  public InstanceBuilder job(
      String name, @Nullable BigDecimal due, List<? extends @Nullable BigDecimal> times) {
    return job(name, due, BigDecimal.ONE, BigDecimal.ZERO, name, times);
  }

  /**
   * Adds a job, with a time for each machine in order. A null time bars that machine. A job whose
   * due date is null is never late.
   */
  public InstanceBuilder job(
      String name,
      @Nullable BigDecimal due,
      BigDecimal weight,
      BigDecimal release,
      String family,
      List<? extends @Nullable BigDecimal> times) {
    if (setups.length > 0) {
      throw new IllegalStateException("add every job before the first setup");
    }
    String job = Names.clean(name);
    if (job.isEmpty()) {
      throw new InputException("a job has no name. Give it one.");
    }
    if (jobs.containsKey(job)) {
      throw new InputException("job " + Names.quote(job) + " appears twice. Rename or remove one.");
    }
    if (times.size() != machines.size()) {
      throw new InputException(
          "job "
              + Names.quote(job)
              + " has "
              + times.size()
              + " times for "
              + machines.size()
              + " machines. Give one for each machine.");
    }
    refuseSize((jobs.size() + 1L) * machines.size(), "processing times (jobs x machines)");
    long[] row = new long[times.size()];
    for (int m = 0; m < row.length; m++) {
      BigDecimal time = times.get(m);
      row[m] = time == null ? Instance.BARRED : Millionths.notNegative("processing time", time);
    }
    if (Arrays.stream(row).allMatch(time -> time == Instance.BARRED)) {
      throw new InputException(
          "job " + Names.quote(job) + " can run on no machine. Give it a time on at least one.");
    }
    int familyNumber = families.getOrDefault(Names.clean(family), families.size());
    rows.add(
        new JobRow(
            due == null ? NO_DUE : Millionths.of("due date", due),
            Millionths.notNegative("weight", weight),
            Millionths.notNegative("release time", release),
            familyNumber,
            row));
    families.put(Names.clean(family), familyNumber);
    jobs.put(job, jobs.size());
    return this;
  }

  /** Sets the setup between two families; from null, before a machine's first job. Others are 0. */
  public InstanceBuilder setup(int machine, @Nullable String from, String to, BigDecimal time) {
    return changeover(machine, from, to, Millionths.notNegative("setup time", time));
  }

  /** Forbids that a job of one family follows one of the other; from null, that it comes first. */
  public InstanceBuilder forbid(int machine, @Nullable String from, String to) {
    return changeover(machine, from, to, FORBIDDEN);
  }

  /** Whether a setup cannot begin before its job is released. By default it can. */
  public InstanceBuilder setupsWait(boolean wait) {
    setupsWait = wait;
    return this;
  }

  /** An end that must be kept. */
  public InstanceBuilder deadline(String job, BigDecimal end) {
    deadlines.put(jobNumber(job), Millionths.of("deadline", end));
    return this;
  }

  public InstanceBuilder fixedMachine(String job, int machine) {
    if (rows.get(jobNumber(job)).times()[machine] == Instance.BARRED) {
      throw new InputException(
          "job %s is fixed to machine %s, on which it has no time. Give it one, or fix it to another."
              .formatted(Names.quote(job), Names.quote(List.copyOf(machines).get(machine))));
    }
    fixedMachines.put(jobNumber(job), machine);
    return this;
  }

  /** A start before time 0 means that the job is running, and has had its setup. */
  public InstanceBuilder fixedStart(String job, BigDecimal start) {
    fixedStarts.put(jobNumber(job), Millionths.of("fixed start", start));
    return this;
  }

  /** The job's processing may not pause while its machine is closed. */
  public InstanceBuilder unbroken(String job) {
    unbroken.set(jobNumber(job));
    return this;
  }

  /**
   * Text that the plan's workbook shows beside the job, such as its customer. It is no part of the
   * problem, so neither the fingerprint nor JSON holds it.
   */
  public InstanceBuilder detail(String job, String heading, String text) {
    details.put(jobNumber(job), heading, text);
    return this;
  }

  /** The job cannot start before the earlier one ends. That one may be added later. */
  public InstanceBuilder after(String job, String earlier) {
    links.after(jobNumber(job), earlier);
    return this;
  }

  /** Names the order that the job is a step of, for plans and charts. */
  public InstanceBuilder order(String job, String order) {
    links.order(jobNumber(job), order);
    return this;
  }

  /** The wait between a job and one that comes after it in another factory. */
  public InstanceBuilder transfer(BigDecimal time) {
    links.transfer(Millionths.notNegative("transfer time", time));
    return this;
  }

  /** How many there are of a tool. Otherwise it exists once. */
  public InstanceBuilder tool(String tool, int stock) {
    links.stock(tool, stock);
    return this;
  }

  /** The job holds so many of a tool from its start to its end. */
  public InstanceBuilder holds(String job, String tool, int count) {
    links.needs(jobNumber(job), tool, count);
    return this;
  }

  /** How many setups may run at once. */
  public InstanceBuilder setupCrew(int size) {
    links.crew(size);
    return this;
  }

  private InstanceBuilder changeover(int machine, @Nullable String from, String to, long value) {
    int count = families.size();
    int cell = (from == null ? 0 : familyNumber(from) + 1) * count + familyNumber(to);

    if (setups.length == 0) {
      if (value == 0) {
        return this;
      }
      refuseSize(
          (count + 1L) * count * machines.size(), "setup times (families x families x machines)");
      setups = new long[machines.size()][(count + 1) * count];
    }
    setups[machine][cell] = value;
    return this;
  }

  public Instance build() {
    if (jobs.isEmpty()) {
      throw new InputException("there are no jobs. Add at least one.");
    }
    return new Instance(this);
  }

  /** Each machine's. */
  List<Hours> hours() {
    return IntStream.range(0, machines.size())
        .mapToObj(m -> new Hours(List.copyOf(shifts.get(m)), closed.get(m)))
        .toList();
  }

  LongStream allTimes() {
    return Stream.of(
            Stream.of(
                ready.stream().mapToLong(Long::longValue).toArray(), new long[] {links.transfer()}),
            rows.stream()
                .map(row -> new long[] {row.due() == NO_DUE ? 0 : row.due(), row.release()}),
            rows.stream()
                .map(row -> Arrays.stream(row.times()).filter(t -> t != Instance.BARRED).toArray()),
            Stream.of(deadlines, fixedStarts)
                .map(given -> given.values().stream().mapToLong(Long::longValue).toArray()),
            hours().stream()
                .flatMap(own -> own.closed().stream())
                .map(stop -> new long[] {stop.from(), stop.to()}),
            Arrays.stream(setups)
                .map(row -> Arrays.stream(row).filter(t -> t != FORBIDDEN).toArray()))
        .flatMap(Function.identity())
        .flatMapToLong(Arrays::stream);
  }

  private int jobNumber(String job) {
    Integer number = jobs.get(Names.clean(job));
    if (number == null) {
      throw new InputException(
          "there is no job " + Names.quote(job) + ". Add it before its rules.");
    }
    return number;
  }

  private int familyNumber(String family) {
    Integer number = families.get(Names.clean(family));
    if (number == null) {
      throw new InputException(
          "a setup names "
              + Names.quote(family)
              + ", which is no job's family. Correct or remove it.");
    }
    return number;
  }

  private static void refuseSize(long cells, String what) {
    if (cells > MAX_CELLS) {
      throw new InputException("more than " + MAX_CELLS + " " + what + ". Split the instance.");
    }
  }
}

package dev.tardy.model;

import dev.tardy.model.hours.Hours;
import dev.tardy.model.hours.Window;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Jobs to run once each on unrelated machines, for the least value of an {@link Objective}. A job
 * starts at max(its release, previous end + setup), unless a {@link Rule} holds it back.
 *
 * <p>Jobs and machines are numbered from 0. Times and weights are whole ticks: units of the last
 * decimal place that any time, or any weight, uses. A tick of tardiness is their product.
 * Immutable.
 */
@Supported
public final class Instance {
  /** The processing time of a job on a machine that it may not use. */
  public static final long BARRED = -1;

  /** The previous job of a machine's first job. */
  public static final int NONE = -1;

  private final String name;
  private final @Nullable Timeline timeline;
  private final List<Machine> machines;
  private final List<String> jobs;
  private final List<String> families;
  final Details details;
  private final int[] family;
  private final long[] due;
  // The due date of the jobs that have none: past every other, and past any end.
  private final long never;
  private final long[] weight;
  private final long[] release;
  private final long[] ready;
  private final long[][] time;
  // [machine][(previous family + 1) * families + family]; no rows when every setup is zero.
  final long[][] setup;
  // [previous job + 1]: where its setups begin.
  private final int[] setupRow;
  final int timeDecimals;
  final int weightDecimals;
  private final boolean weighted;
  private final boolean released;
  private final long[] rate;
  final int rateDecimals;
  final double horizon;
  final Restrictions restrictions;
  private final int maxMoves;
  private final boolean ruled;
  private final @Nullable Objective named;
  // Each job's machine in an earlier plan: NONE if it is new, past the last if that machine is
  // gone.
  private final int @Nullable [] earlier;
  final List<Prices> prices;

  Instance(InstanceBuilder from) {
    name = from.name;
    timeline = from.timeline;
    machines = List.copyOf(from.machines);
    jobs = List.copyOf(from.jobs.keySet());
    families = List.copyOf(from.families.keySet());
    details = from.details.copy();
    family = from.rows.stream().mapToInt(InstanceBuilder.JobRow::family).toArray();
    Map<Hours, List<Window>> windows = Restrictions.layOut(from);
    timeDecimals =
        Millionths.decimals(
            LongStream.concat(
                from.allTimes(),
                windows.entrySet().stream()
                    .filter(own -> !own.getKey().shifts().isEmpty())
                    .flatMap(own -> own.getValue().stream())
                    .flatMapToLong(open -> LongStream.of(open.from(), open.to()))));
    weightDecimals =
        Millionths.decimals(from.rows.stream().mapToLong(InstanceBuilder.JobRow::weight));
    long tick = Millionths.tick(timeDecimals);
    long weightTick = Millionths.tick(weightDecimals);
    long[] given =
        from.rows.stream()
            .mapToLong(InstanceBuilder.JobRow::due)
            .map(value -> value == InstanceBuilder.NO_DUE ? value : value / tick)
            .toArray();
    release = from.rows.stream().mapToLong(row -> row.release() / tick).toArray();
    weight = from.rows.stream().mapToLong(row -> row.weight() / weightTick).toArray();
    ready = from.ready.stream().mapToLong(value -> value / tick).toArray();
    long[][] listed = new long[machines.size()][jobs.size()];
    for (int j = 0; j < jobs.size(); j++) {
      long[] row = from.rows.get(j).times();
      for (int m = 0; m < row.length; m++) {
        listed[m][j] = row[m] == BARRED ? BARRED : row[m] / tick;
      }
    }
    restrictions = new Restrictions(from, windows, tick, listed);
    time = restrictions.bar(from, release);
    maxMoves = Integer.MAX_VALUE;
    ruled = !restrictions.rules.isEmpty();
    setup = new long[from.setups.length][];
    for (int m = 0; m < setup.length; m++) {
      // Machines with the same setups share them, which keeps them in the processor's cache.
      setup[m] =
          m > 0 && Arrays.equals(from.setups[m], from.setups[m - 1])
              ? setup[m - 1]
              : Arrays.stream(from.setups[m]).map(value -> Math.max(0, value) / tick).toArray();
    }
    setupRow =
        IntStream.range(NONE, family.length)
            .map(j -> j == NONE || setup.length == 0 ? 0 : (family[j] + 1) * families.size())
            .toArray();
    // An order's earlier steps weigh nothing, which does not make it a weighted one.
    weighted =
        IntStream.range(0, weight.length)
            .anyMatch(
                j ->
                    weight[j] != 1
                        && (weight[j] != 0
                            || given[j] != InstanceBuilder.NO_DUE
                            || restrictions.links().following(j).length == 0));
    released = Arrays.stream(release).anyMatch(r -> r != 0);
    rateDecimals = Millionths.decimals(from.rates.stream().mapToLong(Long::longValue));
    rate = from.rates.stream().mapToLong(value -> value / Millionths.tick(rateDecimals)).toArray();
    horizon =
        Magnitudes.horizon(
            this, Arrays.stream(setup).flatMapToLong(Arrays::stream).max().orElse(0));
    // The factor covers what the sum of doubles may have rounded away.
    never =
        1
            + Math.max(
                (long) Math.min(0x1p61, horizon * (1 + 1e-8)),
                Arrays.stream(given).max().orElse(0));
    due =
        Arrays.stream(given)
            .map(value -> value == InstanceBuilder.NO_DUE ? never : value)
            .toArray();
    Magnitudes.refuseOverflow(this);
    named = from.objective;
    earlier = null;
    prices = objective().levels().stream().map(level -> new Prices(this, level)).toList();
  }

  private Instance(
      Instance base, @Nullable Objective named, int @Nullable [] earlier, int maxMoves) {
    name = base.name;
    timeline = base.timeline;
    machines = base.machines;
    jobs = base.jobs;
    families = base.families;
    details = base.details;
    family = base.family;
    due = base.due;
    never = base.never;
    weight = base.weight;
    release = base.release;
    ready = base.ready;
    time = base.time;
    setup = base.setup;
    setupRow = base.setupRow;
    timeDecimals = base.timeDecimals;
    weightDecimals = base.weightDecimals;
    weighted = base.weighted;
    released = base.released;
    rate = base.rate;
    rateDecimals = base.rateDecimals;
    horizon = base.horizon;
    restrictions = base.restrictions;
    this.maxMoves = maxMoves;
    ruled = !restrictions.rules.isEmpty() || maxMoves < Integer.MAX_VALUE;
    this.named = named;
    this.earlier = earlier;
    prices = objective().levels().stream().map(level -> new Prices(this, level)).toList();
  }

  public static InstanceBuilder builder(String name) {
    return new InstanceBuilder(name);
  }

  public String name() {
    return name;
  }

  /** The one that was named. Else tardiness, or makespan if no job has a due date. */
  public Objective objective() {
    if (named != null) {
      return named;
    }
    return IntStream.range(0, jobs()).anyMatch(this::hasDue)
        ? Objective.TARDINESS
        : Objective.of(Measure.MAKESPAN);
  }

  public boolean namesObjective() {
    return named != null;
  }

  /** The same shop under another objective. */
  public Instance withObjective(Objective objective) {
    return new Instance(this, objective, earlier, maxMoves);
  }

  /** The same shop, with {@link Measure#MOVES} counted from this plan. */
  public Instance withEarlierPlan(List<Assignment> plan) {
    Map<Machine, Integer> numbers = Names.machineNumbers(this);
    Map<String, Integer> machineOf = new HashMap<>();
    plan.stream()
        .sorted(Assignment.IN_TIME)
        .forEach(
            line ->
                machineOf.putIfAbsent(
                    line.job(), numbers.getOrDefault(line.machine(), machines())));
    return new Instance(
        this,
        named,
        jobs.stream().mapToInt(job -> machineOf.getOrDefault(job, NONE)).toArray(),
        maxMoves);
  }

  /** The same shop, in which at most so many jobs may leave their machine of the earlier plan. */
  public Instance withMaxMoves(int most) {
    if (most < 0 || earlier == null) {
      throw new InputException(
          "a limit on moves needs an earlier plan, and a number of 0 or more.");
    }
    return new Instance(this, named, earlier, most < jobs() ? most : Integer.MAX_VALUE);
  }

  /** {@link Integer#MAX_VALUE} if there is no limit. */
  public int maxMoves() {
    return maxMoves;
  }

  /** Those that apply here. {@link #end} and {@link Schedule#cost} obey them all. */
  public Set<Rule> rules() {
    Set<Rule> rules = EnumSet.noneOf(Rule.class);
    rules.addAll(restrictions.rules);
    if (maxMoves < Integer.MAX_VALUE) {
      rules.add(Rule.MAX_MOVES);
    }
    return rules;
  }

  public boolean hasRules() {
    return ruled;
  }

  /** A builder that holds this shop, to which rules can be added. An earlier plan is left out. */
  public InstanceBuilder toBuilder() {
    return new InstanceBuilder(this);
  }

  public boolean hasEarlierPlan() {
    return earlier != null;
  }

  /** Whether the earlier plan has the job, and on another machine than this. */
  public boolean isMoved(int machine, int job) {
    return earlier != null && earlier[job] != NONE && earlier[job] != machine;
  }

  /** The calendar that the times are tied to, if they are. */
  public Optional<Timeline> timeline() {
    return Optional.ofNullable(timeline);
  }

  /** A point in time as the user reads it: a date and time if there is a timeline. */
  public String format(BigDecimal time) {
    return timeline == null || !timeline.reaches(time)
        ? time.toPlainString()
        : Timeline.format(timeline.at(time));
  }

  public int jobs() {
    return release.length;
  }

  public int machines() {
    return ready.length;
  }

  public int factories() {
    return (int) machines.stream().map(Machine::factory).distinct().count();
  }

  public String jobName(int job) {
    return jobs.get(job);
  }

  public Machine machine(int machine) {
    return machines.get(machine);
  }

  /** The family that decides the job's setups: its own name unless it was given one. */
  public String family(int job) {
    return families.get(family[job]);
  }

  /** The headings of the jobs' {@link InstanceBuilder#detail details}, in the order given. */
  public List<String> details() {
    return details.headings();
  }

  /** Empty if the job has none under that heading. */
  public String detail(int job, String heading) {
    return details.get(job, heading);
  }

  /** A job without a due date is never late. */
  public boolean hasDue(int job) {
    return due[job] != never;
  }

  /** For a job without one, a time past all due dates, which no {@link Schedule} reaches. */
  public long due(int job) {
    return due[job];
  }

  public long weight(int job) {
    return weight[job];
  }

  public long release(int job) {
    return release[job];
  }

  /** When the machine becomes free. */
  public long ready(int machine) {
    return ready[machine];
  }

  /** The money or energy that the machine uses in a unit of time, in ticks of its own. */
  public long rate(int machine) {
    return rate[machine];
  }

  /** The processing time, or {@link #BARRED}, also where the job is fixed to another machine. */
  public long time(int machine, int job) {
    return time[machine][job];
  }

  public boolean allows(int machine, int job) {
    return time[machine][job] != BARRED;
  }

  /** The machines that the job may use, in order. Never empty. */
  public int[] machinesFor(int job) {
    return IntStream.range(0, machines()).filter(m -> allows(m, job)).toArray();
  }

  /** The jobs by ascending due date, ties by number. */
  public int[] jobsByDueDate() {
    return IntStream.range(0, jobs())
        .boxed()
        .sorted(Comparator.comparingLong(this::due))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The setup before a job that follows {@code previous}, which may be {@link #NONE}. */
  public long setup(int machine, int previous, int job) {
    return setup.length == 0 ? 0 : setup[machine][setupRow[previous + 1] + family[job]];
  }

  /** Whether the job may not follow {@code previous}. Its setup then counts as 0. */
  public boolean forbids(int machine, int previous, int job) {
    return restrictions.forbidden.length > 0
        && restrictions.forbidden[machine][setupRow[previous + 1] + family[job]];
  }

  /** When a job ends that follows {@code previous}, which left the machine at {@code free}. */
  public long end(int machine, int previous, long free, int job) {
    return ShopRules.end(this, machine, job, ShopRules.start(this, machine, previous, free, job));
  }

  /** The weighted tardiness of a job that ends at {@code end}. */
  public long cost(int job, long end) {
    return ShopRules.cost(this, job, end);
  }

  public boolean hasWeights() {
    return weighted;
  }

  public boolean hasReleases() {
    return released;
  }

  public boolean hasRates() {
    return Arrays.stream(rate).anyMatch(r -> r != 0);
  }

  public boolean hasSetups() {
    return setup.length > 0;
  }

  public BigDecimal toTime(long ticks) {
    return decimal(ticks, timeDecimals);
  }

  public BigDecimal toWeight(long ticks) {
    return decimal(ticks, weightDecimals);
  }

  public BigDecimal toRate(long ticks) {
    return decimal(ticks, rateDecimals);
  }

  /** A cost on the objective's first level. */
  public BigDecimal toCost(long ticks) {
    return prices.get(0).toCost(ticks);
  }

  /** A hash of everything but the instance's name. */
  public String fingerprint() {
    Fingerprint hash = new Fingerprint().add(jobs(), machines(), timeDecimals, weightDecimals);
    machines.forEach(machine -> hash.add(machine.toString()));
    for (int j = 0; j < jobs(); j++) {
      hash.add(jobName(j)).add(family(j));
    }
    hash.add(Arrays.stream(due).map(d -> d == never ? InstanceBuilder.NO_DUE : d).toArray());
    hash.add(weight).add(release).add(ready);
    Stream.of(restrictions.listed, setup).flatMap(Arrays::stream).forEach(hash::add);
    if (timeline != null) {
      hash.add(
          timeline.start()
              + " "
              + timeline.unit()
              + (timeline.zone() == null ? "" : " " + timeline.zone()));
    }
    restrictions.addTo(hash);
    if (hasRates()) {
      hash.add("rates").add(rateDecimals).add(rate);
    }
    if (!objective().equals(Objective.TARDINESS)) {
      hash.add("objective").add(objective().toString());
    }
    if (earlier != null) {
      hash.add("earlier").add(Arrays.stream(earlier).asLongStream().toArray()).add(maxMoves);
    }
    return hash.hex();
  }

  static BigDecimal decimal(long ticks, int decimals) {
    while (decimals > 0 && ticks % 10 == 0) {
      ticks /= 10;
      decimals--;
    }
    return BigDecimal.valueOf(ticks, decimals);
  }
}

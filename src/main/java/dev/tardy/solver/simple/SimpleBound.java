package dev.tardy.solver.simple;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import dev.tardy.model.Restrictions;
import dev.tardy.model.links.Links;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The sum of a bound on each of a level's measures. None takes longer than some sorts. */
public final class SimpleBound {
  private static final int SUBSETS = 8;

  /** A shop with fewer processing times gets its bound however short the budget. */
  private static final int TIMES_PER_LOOK = 100_000;

  private static final List<Measure> OF_WORK =
      List.of(Measure.SETUPS, Measure.BUSY, Measure.COST, Measure.MOVES);

  private final Instance instance;
  private final BooleanSupplier timeIsUp;
  private final OpenTime open;

  /** No job ends sooner. */
  private final long ready;

  // Each job's least time (0 if it is running) and earliest end, for as many jobs as there was time
  // to look at.
  private final long[] shortest;
  private final long[] earliest;
  private final int seen;
  private final @Nullable LinkBound linked;

  /** The earliest that all machines together have done some work. */
  private final LongUnaryOperator pooledEnd;

  private SimpleBound(Instance instance, BooleanSupplier timeIsUp) {
    this.instance = instance;
    this.timeIsUp = timeIsUp;
    open = new OpenTime(instance);
    Restrictions rules = Restrictions.of(instance);
    shortest = new long[instance.jobs()];
    earliest = new long[instance.jobs()];
    int jobsPerLook = TIMES_PER_LOOK / instance.machines() + 1;
    int j = 0;
    for (; j < shortest.length && ((j + 1) % jobsPerLook != 0 || !timeIsUp.getAsBoolean()); j++) {
      earliest[j] = Long.MAX_VALUE;
      shortest[j] = Long.MAX_VALUE;
      for (int m = 0; m < instance.machines(); m++) {
        if (instance.allows(m, j)) {
          earliest[j] = Math.min(earliest[j], open.earliestEnd(m, j, 0));
          shortest[j] = Math.min(shortest[j], rules.isRunning(j) ? 0 : instance.time(m, j));
        }
      }
    }
    seen = j;
    linked =
        seen == shortest.length && Links.of(instance).exist()
            ? new LinkBound(instance, shortest, earliest, timeIsUp)
            : null;
    ready =
        LongStream.concat(
                IntStream.range(0, instance.machines()).mapToLong(instance::ready),
                Arrays.stream(earliest, 0, seen))
            .min()
            .orElseThrow();
    pooledEnd =
        instance.hasRules()
            ? open.pooledEnds(Arrays.stream(shortest).sum())
            : work -> ready - Math.floorDiv(-work, instance.machines());
  }

  /** Of the first level, in ticks. */
  public static long of(Instance instance) {
    return of(instance, Prices.of(instance), () -> false);
  }

  /** A weaker bound if the time is up before it is done. */
  public static long of(Instance instance, Prices level, BooleanSupplier timeIsUp) {
    SimpleBound bound = new SimpleBound(instance, timeIsUp);
    return bound.maxima(level)
        + priced(level, Measure.TARDINESS, () -> bound.tardiness(instance::due))
        + priced(level, Measure.FLOW, () -> bound.tardiness(instance::release))
        + priced(level, Measure.LATE, bound::late)
        + (OF_WORK.stream().anyMatch(measure -> level.price(measure) > 0)
            ? new WorkBound(instance, timeIsUp).of(level)
            : 0);
  }

  /** The part for the first level's makespan and worst job. */
  public static long ofMaxima(Instance instance, BooleanSupplier timeIsUp) {
    return new SimpleBound(instance, timeIsUp).maxima(Prices.of(instance));
  }

  private static long priced(Prices level, Measure measure, LongSupplier bound) {
    return level.price(measure) == 0 ? 0 : level.price(measure) * bound.getAsLong();
  }

  private long maxima(Prices level) {
    return priced(level, Measure.WORST, () -> worst(instance::due))
        + priced(
            level,
            Measure.MAKESPAN,
            () -> new WorkBound(instance, timeIsUp).makespan(worst(job -> 0)));
  }

  /** A job alone, or the last of those that are due by some time, on all machines together. */
  private long worst(IntToLongFunction due) {
    long worst = linked == null ? 0 : linked.lateness(due);
    long work = 0;
    for (int j : sorted(due)) {
      work += shortest[j];
      long end = Math.max(earliest[j], pooledEnd.applyAsLong(work));
      worst = Math.max(worst, end - due.applyAsLong(j));
    }
    return worst;
  }

  /**
   * The jobs that are late even alone. Of the others, all machines together drop the work that does
   * not fit before each due date, where it weighs least. A part of a job counts in part.
   */
  private long late() {
    long alone = 0;
    double dropped = 0;
    long work = 0;
    long[] kept = shortest.clone();
    Queue<Integer> lightest = new PriorityQueue<>(smithsOrder().reversed());
    for (int j : sorted(instance::due)) {
      if (earliest[j] > instance.due(j)) {
        alone += instance.weight(j);
      } else if (shortest[j] > 0) {
        lightest.add(j);
        work += shortest[j];
        long room = room(instance.due(j));
        while (work > room) {
          int job = lightest.element();
          long part = Math.min(kept[job], work - room);
          dropped += (double) instance.weight(job) * (double) part / (double) shortest[job];
          work -= part;
          kept[job] -= part;
          if (kept[job] == 0) {
            lightest.remove();
          }
        }
      }
    }
    return alone + (long) Math.ceil(dropped * (1 - 1e-8)); // less what rounding may have added
  }

  private long room(long time) {
    return instance.hasRules()
        ? open.room(time)
        : Math.min(time - ready, Long.MAX_VALUE / instance.machines()) * instance.machines();
  }

  /** The best of three bounds. Flow is the tardiness of jobs that are due at their release. */
  private long tardiness(IntToLongFunction due) {
    long alone =
        IntStream.range(0, seen)
            .mapToLong(j -> instance.weight(j) * Math.max(0, earliest[j] - due.applyAsLong(j)))
            .sum();
    if (seen < instance.jobs()) {
      return alone;
    }
    long[] dues = IntStream.range(0, seen).mapToLong(due).sorted().toArray();
    long bound = Math.max(alone + (linked == null ? 0 : linked.waiting(due)), pooled(dues));
    int[] byRatio =
        IntStream.range(0, seen)
            .filter(j -> instance.weight(j) > 0)
            .boxed()
            .sorted(smithsOrder())
            .mapToInt(j -> j)
            .toArray();
    for (int part = 1; part <= SUBSETS; part++) {
      long latestDue = dues[(int) ((seen - 1L) * part / SUBSETS)];
      int[] subset = Arrays.stream(byRatio).filter(j -> due.applyAsLong(j) <= latestDue).toArray();
      bound = Math.max(bound, lateness(subset, due));
    }
    return bound;
  }

  private Comparator<Integer> smithsOrder() {
    return (i, j) ->
        Long.compare(shortest[i] * instance.weight(j), shortest[j] * instance.weight(i));
  }

  private List<Integer> sorted(IntToLongFunction due) {
    return IntStream.range(0, seen)
        .boxed()
        .sorted(Comparator.comparingLong(due::applyAsLong))
        .toList();
  }

  /**
   * The k-th job to end cannot do so before all machines together have done the k shortest jobs,
   * and no pairing of ends with due dates costs less than the one in sorted order.
   */
  private long pooled(long[] dues) {
    long[] times = shortest.clone();
    Arrays.sort(times);
    long work = 0;
    long tardiness = 0;
    for (int k = 0; k < times.length; k++) {
      work += times[k];
      long end =
          instance.hasRules() ? pooledEnd.applyAsLong(work) : ready + work / instance.machines();
      tardiness += Math.max(0, end - dues[k]);
    }
    return tardiness
        * IntStream.range(0, times.length).mapToLong(instance::weight).min().orElseThrow();
  }

  /**
   * Tardiness is at least the lateness of any subset. Its weighted ends are at least 1/m of those
   * on one machine in Smith's order, plus (m - 1)/2m of its weighted times (Eastman, Even and
   * Isaacs).
   */
  private long lateness(int[] byRatio, IntToLongFunction due) {
    long work = 0;
    long ends = 0;
    long times = 0;
    long dues = 0;
    for (int j : byRatio) {
      work += shortest[j];
      ends += instance.weight(j) * work;
      times += instance.weight(j) * shortest[j];
      dues += instance.weight(j) * (due.applyAsLong(j) - ready);
    }
    long m = instance.machines();
    return Math.floorDiv(2 * ends - times + m * (times % 2), 2 * m) + times / 2 - dues;
  }
}

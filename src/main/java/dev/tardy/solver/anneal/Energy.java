package dev.tardy.solver.anneal;

import static dev.tardy.solver.anneal.Line.positive;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import dev.tardy.solver.Typical;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * What the search pays, while it works on one level of the objective. It is a sum over machines, so
 * that a move is priced by the two that it touches. It only guides: the best schedule is chosen by
 * the true costs.
 *
 * <ul>
 *   <li>Levels become a weighted sum, in which earlier ones and the hard rules weigh far more.
 *   <li>A greatest value has plateaus. So makespan becomes each machine's excess over a target just
 *       below the best, and the worst tardiness each job's. Machines also pay a toll on their last
 *       end, which rises while they end later than others, as a Lagrange multiplier would.
 *   <li>A count of late jobs has no slope. So a job that is on time pays a little for the time that
 *       it takes from others.
 * </ul>
 *
 * <p>Any one such choice would mislead on some shop, so each cycle makes another.
 */
@SuppressWarnings("EnumOrdinal") // measures are held in arrays, for speed
final class Energy {
  /** By cycle: how many times the level before outweighs this one. */
  private static final double[] STEEPNESS = {4096, 4096, 64, 16, 512, 64, 8, 4};

  /** By cycle: the price of what the aids add, as a share of their measure's. */
  private static final double[] AID = {0.25, 0.25, 0.06, 0.12, 0.5, 0.25, 0.01, 0.06, 0, 0.12};

  /** By cycle: how far below the best the level's own targets lie, in mean jobs. */
  private static final double[] PUSH = {0.3, 0.3, 0, 0, -0.2, 0.1, -1, 2, -0.5, 0, 0.6};

  /** The mean toll, in aids, and the most by which one changes at a time. */
  private static final double TOLL = 4;

  private static final double TOLL_GAIN = 0.002;

  /** The most that a moved job pays under a limit on moves, in typical moves. */
  private static final double DEAREST_MOVE = 256;

  /** The smallest price, if sums allow it. Prices are whole numbers. */
  private static final double RESOLUTION = 1024;

  private static final List<Measure> MEASURES = List.of(Measure.values());

  /** Whether this is weighted tardiness and nothing else, for which scans are fastest. */
  final boolean isTardiness;

  final Instance instance;
  final int level;
  private final Typical typical;
  private final boolean waits;
  private final double meanWeight;
  private final double meanTime;

  // For a tick of each measure, of time taken by a job that is on time, and of each machine's work.
  private long tardiness = 1;
  private long late;
  private long worst;
  private long flow;
  private long makespan;
  private long setups;
  private long moves;
  private long breach;
  private long onTime;
  private final long[] busy;

  private final long[] toll;
  private final double[] scarcity;
  private double meanToll;
  private double moveScarcity;
  private long moveToll;

  private long worstTarget;
  private long makespanTarget;
  private double push;
  private double delay;
  private double unit;

  Energy(Instance instance, int level) {
    this.instance = instance;
    this.level = level;
    typical = new Typical(instance);
    isTardiness =
        level == 0 && Prices.of(instance).isJust(Measure.TARDINESS) && !instance.hasRules();
    waits = instance.hasReleases() || instance.hasRules();
    busy = new long[instance.machines()];
    toll = new long[instance.machines()];
    scarcity = new double[instance.machines()];
    Arrays.fill(scarcity, 1);
    meanWeight = typical.weight();
    meanTime = typical.time();
    delay = meanWeight;
    if (!isTardiness) {
      weigh(0);
    }
  }

  /** Sets the prices for a cycle. {@link #aim} must follow. */
  void weigh(int cycle) {
    double aid = AID[cycle % AID.length];
    double steepness = STEEPNESS[cycle % STEEPNESS.length];
    double[] price = typical.prices(level, steepness);
    price[Measure.BUSY.ordinal()] += aid * typical.share(level, Measure.WORST) / 4;
    double onTimePrice = aid * typical.share(level, Measure.LATE) * meanWeight / meanTime;
    double tollPrice = TOLL * aid * typical.share(level, Measure.MAKESPAN);
    double breachPrice = instance.hasRules() ? Typical.ofBreach(level, steepness) / meanTime : 0;
    double least = Double.POSITIVE_INFINITY;
    double most =
        (onTimePrice + tollPrice * toll.length) * Prices.most(instance, Measure.BUSY)
            + breachPrice * Prices.mostBreach(instance)
            + DEAREST_MOVE * instance.jobs();
    for (Measure measure : MEASURES) {
      double own = price[measure.ordinal()];
      least = own > 0 ? Math.min(least, own) : least;
      most +=
          own
              * Math.max(1, Prices.most(instance, measure))
              * (isGreatest(measure) ? instance.jobs() : 1);
    }
    double scale = Math.min(RESOLUTION / least, 0x1p59 / most);
    ToLongFunction<Measure> whole = measure -> (long) Math.ceil(scale * price[measure.ordinal()]);
    tardiness = whole.applyAsLong(Measure.TARDINESS);
    late = whole.applyAsLong(Measure.LATE);
    worst = whole.applyAsLong(Measure.WORST);
    flow = whole.applyAsLong(Measure.FLOW);
    makespan = whole.applyAsLong(Measure.MAKESPAN);
    setups = whole.applyAsLong(Measure.SETUPS);
    moves = whole.applyAsLong(Measure.MOVES);
    breach = (long) Math.ceil(scale * breachPrice);
    onTime = (long) (scale * onTimePrice);
    long perTick = whole.applyAsLong(Measure.BUSY);
    long perRate = whole.applyAsLong(Measure.COST);
    Arrays.setAll(busy, m -> perTick + perRate * instance.rate(m));
    meanToll = scale * tollPrice;
    Arrays.setAll(toll, m -> (long) (meanToll * scarcity[m]));
    unit = scale;
    moveToll = (long) (unit * moveScarcity);
    delay =
        scale
            * meanWeight
            * (typical.share(level, Measure.TARDINESS)
                + typical.share(level, Measure.LATE) / meanTime / 8);
    // Only in a sum may a greater makespan be the better one.
    boolean sum =
        MEASURES.stream().filter(measure -> typical.share(level, measure) > 0).count() > 1;
    push = Math.max(sum ? -1 : 0, PUSH[cycle % PUSH.length]);
  }

  /** Sets the targets by the best schedule's measures. True if one has changed. */
  boolean aim(long[] best) {
    long[] before = {worstTarget, makespanTarget};
    worstTarget = worst == 0 ? 0 : target(Measure.WORST, best);
    makespanTarget = makespan == 0 ? 0 : target(Measure.MAKESPAN, best);
    return worstTarget != before[0] || makespanTarget != before[1];
  }

  /** What a job pays that ends then, after that setup. */
  long ofJob(int machine, int job, long setup, long end) {
    long work = setup + instance.time(machine, job);
    return ofEnd(instance.weight(job), end - instance.due(job), end, work)
        + setups * setup
        + busy[machine] * work;
  }

  /** The part of that which depends on the end. */
  long ofEnd(long weight, long lateness, long end, long work) {
    long paid = weight * tardiness * positive(lateness);
    return (flow | worst | late) == 0
        ? paid
        : paid
            + weight * flow * end
            + worst * positive(lateness - worstTarget)
            + (lateness > 0 ? late * weight : Math.min(late * weight / 2, onTime * work));
  }

  long ofBreach(long ticks) {
    return breach * ticks;
  }

  /** What each tick of delay costs that job at least, and each tick of advance gains at most. */
  long slope(int job, long lateness) {
    return instance.weight(job) * ((lateness > 0 ? tardiness : 0) + flow)
        + (lateness > worstTarget ? worst : 0);
  }

  /** What that job would gain at once, beyond its slope, by being on time. */
  long jump(int job, long lateness) {
    return lateness > 0 ? late * instance.weight(job) : 0;
  }

  /** What a machine pays whose last job ends then, and to which so many jobs have moved. */
  long ofLine(int machine, long end, int moved) {
    return toll[machine] * end
        + makespan * positive(end - makespanTarget)
        + (moves + moveToll) * moved;
  }

  /**
   * Raises the tolls of machines that end later than others, and lowers the rest. Likewise moves
   * get dearer while their limit is reached, so that those which gain little make room.
   */
  void shiftTolls(Line[] lines, int moved) {
    if (instance.maxMoves() < Integer.MAX_VALUE) {
      moveScarcity =
          Math.min(
              DEAREST_MOVE,
              Math.max(0.01, moveScarcity * (moved < instance.maxMoves() ? 0.9 : 1.03)));
      moveToll = (long) (unit * moveScarcity);
    }
    if (meanToll > 0) {
      double mean = 0;
      for (Line line : lines) {
        mean += scarcity[line.machine] * (double) line.end[line.size] / lines.length;
      }
      double sum = 0;
      for (Line line : lines) {
        double lead = ((double) line.end[line.size] - mean) / meanTime;
        scarcity[line.machine] =
            Math.max(
                0.01, scarcity[line.machine] * (1 + TOLL_GAIN * Math.max(-1, Math.min(1, lead))));
        sum += scarcity[line.machine];
      }
      for (int m = 0; m < toll.length; m++) {
        scarcity[m] *= toll.length / sum;
        toll[m] = (long) (meanToll * scarcity[m]);
      }
    }
  }

  /** Whether no job pays for its end or waits for its start, so that only seams change a price. */
  boolean ignoresEnds() {
    return (tardiness | late | worst | flow) == 0 && !waits;
  }

  /** Whether the order of a machine's jobs can change what it pays. */
  boolean orderMatters() {
    return !ignoresEnds() || instance.hasSetups();
  }

  /** What a tick of delay costs a late job of mean weight. */
  double delay() {
    return delay;
  }

  /** About what a move changes, where a job keeps its machine busy for that long. */
  double typicalMove(double work) {
    return isTardiness ? meanWeight * work : unit;
  }

  private long target(Measure measure, long[] best) {
    long below =
        typical.share(level, measure) == 0
            ? 0
            : (long) Math.floor(push * meanTime) + (push < 0 ? 0 : 1);
    return Math.max(0, best[measure.ordinal()] - below);
  }

  private static boolean isGreatest(Measure measure) {
    return measure == Measure.WORST || measure == Measure.MAKESPAN;
  }
}

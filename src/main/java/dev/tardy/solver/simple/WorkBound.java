package dev.tardy.solver.simple;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import dev.tardy.model.Restrictions;
import dev.tardy.solver.Families;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The least that the machines' work can cost. Each job takes its cheapest machine and its least
 * setup, but one job of each family follows another family or comes first. A running job has no
 * setup.
 *
 * <p>Only one job comes first on a machine, so first setups may be raised by an amount that is
 * refunded once. That tells where they are short or missing.
 */
final class WorkBound {
  private static final int STEPS_PER_LOOK = 100_000;
  private static final int MAX_ROUNDS = 200;
  private static final double STEPS_FOR_ROUNDS = 2e6;
  private static final long NEVER = Long.MAX_VALUE;

  private interface RunCost {
    long of(int machine, int job);
  }

  private final Instance instance;
  private final Restrictions rules;
  private final BooleanSupplier timeIsUp;
  private final int[] familyOf;

  // [machine][family]: the setup at the start, within the family, and the least from another.
  private final long[][] first;
  private final long[][] within;
  private final long[][] change;

  /** For each machine, the raise after which no first setup is less than a change. */
  private final long[] refund;

  /** Each machine's time under the last cheapest choice. */
  private final double[] load;

  private long steps;
  private boolean late;

  WorkBound(Instance instance, BooleanSupplier timeIsUp) {
    this.instance = instance;
    rules = Restrictions.of(instance);
    this.timeIsUp = timeIsUp;
    Families all = new Families(instance);
    familyOf = all.familyOf;
    int[] member = Arrays.stream(all.members).mapToInt(jobs -> jobs[0]).toArray();
    int machines = instance.machines();
    int families = member.length;
    first = new long[machines][families];
    within = new long[machines][families];
    change = new long[machines][families];
    refund = new long[machines];
    load = new double[machines];
    for (int m = 0; m < machines; m++) {
      for (int to = 0; to < families && mayTake(families); to++) {
        first[m][to] = instance.setup(m, Instance.NONE, member[to]);
        within[m][to] =
            all.members[to].length > 1 ? instance.setup(m, member[to], member[to]) : NEVER;
        long least = NEVER;
        for (int from = 0; from < families; from++) {
          least = from == to ? least : Math.min(least, instance.setup(m, member[from], member[to]));
        }
        change[m][to] = least;
        refund[m] = families == 1 ? 0 : Math.max(refund[m], least - first[m][to]);
      }
    }
  }

  /** Of the level's setups, busy time, cost and moves together. */
  long of(Prices level) {
    return Math.max(
        cheapest(level::ofRun, level::ofSetup, false),
        cheapest(level::ofRun, level::ofSetup, true));
  }

  /**
   * The makespan is at least any weighted mean of the machines' ends. The weights are the duals of
   * the assignment's linear program, and are raised on machines that are chosen too much.
   *
   * @param known a bound on the makespan; a machine that is ready later may stay idle
   */
  long makespan(long known) {
    int machines = instance.machines();
    double top =
        Math.min(0x1p20, 0x1p60 / machines / (1 + Prices.most(instance, Measure.MAKESPAN)));
    double rounds = Math.min(MAX_ROUNDS, STEPS_FOR_ROUNDS / machines / instance.jobs());
    double[] shares = new double[machines];
    Arrays.fill(shares, 1);
    long[] weights = new long[machines];
    RunCost run = (m, job) -> rules.isRunning(job) ? 0 : weights[m] * instance.time(m, job);
    long bound = known;
    for (int round = 0; round < rounds && top >= 1 && !late; round++) {
      double largest = Arrays.stream(shares).max().orElseThrow();
      Arrays.setAll(weights, m -> Math.max(1, (long) (top * shares[m] / largest)));
      long work = cheapest(run, m -> weights[m], false);
      if (Arrays.stream(refund).anyMatch(amount -> amount > 0)) {
        work = Math.max(work, cheapest(run, m -> weights[m], true));
      }
      for (int m = 0; m < machines; m++) {
        work += weights[m] * Math.min(bound, instance.ready(m));
        load[m] += (double) Math.min(bound, instance.ready(m));
      }
      bound = Math.max(bound, -Math.floorDiv(-work, Arrays.stream(weights).sum()));
      double mean = Arrays.stream(load).sum() / machines + 1e-9;
      double step = 0.3 * StrictMath.pow(0.01, round / rounds);
      Arrays.setAll(shares, m -> shares[m] * (1 + step * Math.min(1, load[m] / mean - 1)));
    }
    return bound;
  }

  /** 0 if the time is up. */
  private long cheapest(RunCost run, IntToLongFunction ofSetup, boolean raised) {
    long[] price = IntStream.range(0, load.length).mapToLong(ofSetup).toArray();
    long[] entering = new long[first[0].length];
    Arrays.fill(entering, NEVER);
    Arrays.fill(load, 0);
    long sum = 0;
    for (int job = 0; job < familyOf.length && mayTake(load.length); job++) {
      int family = familyOf[job];
      long least = NEVER;
      long leastEntering = NEVER;
      int chosen = 0;
      long time = 0;
      for (int m = 0; m < load.length; m++) {
        if (instance.allows(m, job)) {
          long entry =
              rules.isRunning(job)
                  ? 0
                  : Math.min(change[m][family], first[m][family] + (raised ? refund[m] : 0));
          long setup = Math.min(entry, within[m][family]);
          long cost = run.of(m, job);
          leastEntering = Math.min(leastEntering, cost + price[m] * entry);
          if (cost + price[m] * setup < least) {
            least = cost + price[m] * setup;
            chosen = m;
            time = instance.time(m, job) + setup;
          }
        }
      }
      sum += least;
      load[chosen] += (double) time;
      entering[family] = Math.min(entering[family], leastEntering - least);
    }
    if (late) {
      return 0;
    }
    sum += Arrays.stream(entering).sum();
    for (int m = 0; m < load.length && raised; m++) {
      sum = Math.max(0, sum - price[m] * refund[m]);
    }
    return sum;
  }

  private boolean mayTake(int more) {
    steps += more;
    if (steps >= STEPS_PER_LOOK && !late) {
      steps = 0;
      late = timeIsUp.getAsBoolean();
    }
    return !late;
  }
}

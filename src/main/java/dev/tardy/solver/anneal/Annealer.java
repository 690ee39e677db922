package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Search;
import dev.tardy.solver.edd.Edd;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * One thread's annealing: cycles from hot to cold, as many as the budget holds. The two
 * temperatures are those at which set shares of this instance's uphill moves would be accepted.
 */
final class Annealer {
  private static final double HOT_ACCEPTANCE = 0.08;
  private static final double COLD_ACCEPTANCE = 0.0003;
  private static final double CYCLE_PER_JOB_SQUARED = 300;
  private static final double CYCLE_GROWTH = 1.1;
  private static final int DESCENT_PER_JOB = 100;
  private static final int SAMPLES = 2000;
  private static final int MOVES_PER_STEP = 256;

  /** -ln(u) for evenly spread u. A move is accepted if it costs at most T times one of these. */
  private static final double[] EXPONENTIAL =
      IntStream.range(0, 4096).mapToDouble(i -> -StrictMath.log((i + 0.5) / 4096)).toArray();

  private final Instance instance;
  private final Search search;
  private final UniformRandomProvider random;
  private final Shop shop;
  private final Moves moves;
  private double cycleLength;

  Annealer(Instance instance, Search search) {
    this.instance = instance;
    this.search = search;
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(search.seed());
    Schedule rule = Edd.schedule(instance);
    shop =
        new Shop(
            instance,
            search
                .start()
                .filter(given -> given.cost(instance) <= rule.cost(instance))
                .orElse(rule));
    search.evaluated(shop.cost);
    moves = new Moves(instance, shop, random);
    cycleLength = CYCLE_PER_JOB_SQUARED * instance.jobs() * instance.jobs();
  }

  Schedule best() {
    return shop.best();
  }

  /** Anneals until that share of the whole budget is spent. */
  void runUntil(double share) {
    while (!search.over() && search.progress() < share) {
      cycle(share);
    }
  }

  /** Cools once, in the cycle's own length or by the time that share of the budget is spent. */
  void cycle(double share) {
    shop.restoreBest();
    double start = search.progress();
    for (long left = (long) DESCENT_PER_JOB * instance.jobs();
        left > 0 && !search.over() && search.progress() < start + (share - start) / 20;
        left -= MOVES_PER_STEP) {
      step(0);
    }
    double[] uphill = sampleUphill();
    double hot = temperature(uphill, HOT_ACCEPTANCE);
    double cold = temperature(uphill, COLD_ACCEPTANCE);
    long firstMove = search.evaluations();
    start = search.progress();
    for (double done = 0; done < 1 && !search.over(); ) {
      step(hot * StrictMath.pow(cold / hot, done));
      double ofBudget = share > start ? (search.progress() - start) / (share - start) : 1;
      double ofCycle = (double) (search.evaluations() - firstMove) / cycleLength;
      // If a second cycle would not fit, this one takes all that is left.
      done = 2 * ofBudget > ofCycle ? ofBudget : ofCycle;
    }
    cycleLength *= CYCLE_GROWTH;
  }

  private void step(double temperature) {
    for (int i = 0; i < MOVES_PER_STEP && !search.over(); i++) {
      if (moves.draw()) {
        double limit = temperature * EXPONENTIAL[(int) (random.nextLong() >>> 52)];
        long change = moves.price(limit);
        if ((double) change <= limit) {
          moves.make(change);
        }
      }
      search.evaluated(shop.cost);
    }
  }

  private double[] sampleUphill() {
    double[] changes = new double[SAMPLES];
    int count = 0;
    for (int i = 0; i < SAMPLES && !search.over(); i++) {
      long change = moves.draw() ? moves.price(Double.POSITIVE_INFINITY) : 0;
      if (change > 0) {
        changes[count++] = (double) change;
      } else if (change < 0) {
        moves.make(change);
      }
      search.evaluated(shop.cost);
    }
    return count == 0 ? new double[] {1} : Arrays.copyOf(changes, count);
  }

  /**
   * The T at which the mean of exp(-change / T) is the acceptance, by bisection on its logarithm.
   */
  private static double temperature(double[] uphill, double acceptance) {
    double low = 0x1p-4;
    double high = 0x1p60;
    for (int i = 0; i < 10; i++) {
      double middle = Math.sqrt(low * high);
      double accepted = 0;
      for (double change : uphill) {
        // (1 + x / 16)^-16 is near enough to exp(-x), and much cheaper.
        double power = 1 / (1 + change / (16 * middle));
        power *= power;
        power *= power;
        power *= power;
        accepted += power * power;
      }
      if (accepted < acceptance * uphill.length) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.sqrt(low * high);
  }
}

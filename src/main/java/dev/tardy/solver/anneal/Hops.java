package dev.tardy.solver.anneal;

import dev.tardy.model.ShopRules;
import dev.tardy.solver.Search;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Annealing over local optima. A hop is a few random moves and a descent, and is kept or undone as
 * a whole. The two temperatures are those at which set shares of this instance's uphill hops would
 * be kept.
 */
final class Hops {
  private static final double HOT_ACCEPTANCE = 0.1;
  private static final double COLD_ACCEPTANCE = 0.01;
  private static final int MOST_KICKS = 3;
  private static final int SAMPLES = 64;

  /** The prospect after one hop for each job, if none has gained: so few hops show little. */
  private static final double FIRST_PROSPECT = 0.02;

  private final Shop shop;
  private final Proposals proposals;
  private final Descent descent;
  private final Search search;
  private final UniformRandomProvider random;
  private final double[] uphill = new double[SAMPLES];
  private int sampled;
  private int tries;
  private double hot;
  private double cold;
  private long count;

  /** The sum, over the gains in the best cost, of their logarithms times the hops before them. */
  private double lateGains;

  Hops(
      Shop shop,
      Proposals proposals,
      Descent descent,
      Search search,
      UniformRandomProvider random) {
    this.shop = shop;
    this.proposals = proposals;
    this.descent = descent;
    this.search = search;
    this.random = random;
  }

  /** As {@link Annealer#prospect}. */
  double prospect() {
    return (lateGains + FIRST_PROSPECT * shop.machineOf.length) / (double) Math.max(1, count);
  }

  /** Forgets the temperatures. The next hops only go down, and show what the new ones are. */
  void heat() {
    sampled = 0;
    tries = 0;
  }

  /** Makes one hop, at the temperature for that share of the cooling. */
  void step(double done) {
    if (sampled == SAMPLES || tries == 8 * SAMPLES) {
      hop(hot * StrictMath.pow(cold / hot, done) * Chance.exponential(random));
      return;
    }
    long change = hop(0);
    if (change > 0) {
      uphill[sampled++] = (double) change;
    }
    if (++tries == 8 * SAMPLES || sampled == SAMPLES) {
      double[] changes = sampled == 0 ? new double[] {1} : Arrays.copyOf(uphill, sampled);
      hot = temperature(changes, HOT_ACCEPTANCE);
      cold = temperature(changes, COLD_ACCEPTANCE);
    }
  }

  /** Reports the best cost, and notes what that gained. */
  void report() {
    long best = search.best();
    if (shop.report(search) && best < ShopRules.BROKEN) {
      lateGains +=
          (double) count * StrictMath.log((double) best / (double) Math.max(1, search.best()));
    }
  }

  /** Returns the hop's change in cost, and undoes it if that is over the limit. */
  private long hop(double limit) {
    long before = shop.cost;
    for (int kicks = 1 + random.nextInt(MOST_KICKS), draws = 3 * kicks;
        kicks > 0 && draws > 0;
        draws--) {
      if (proposals.draw() && shop.keepsMoves(proposals.one, proposals.other)) {
        descent.make(proposals.one, proposals.other);
        kicks--;
      }
      search.spend(1);
    }
    descent.settle();
    long change = shop.cost - before;
    count++;
    if ((double) change <= limit) {
      shop.mark();
    } else {

      shop.undo();
    }
    report();
    return change;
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

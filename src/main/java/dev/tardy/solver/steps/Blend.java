package dev.tardy.solver.steps;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Typical;
import java.util.Arrays;
import java.util.EnumSet;

/**
 * The energy of a {@link Sequence}: one level of the objective, in units of a typical move. Earlier
 * levels and the hard rules weigh far more, and the sum of all ends gives plateaus a slope.
 */
@SuppressWarnings("EnumOrdinal") // measures are held in arrays, for speed
final class Blend {
  // By cycle: how many times the level before outweighs this one, and the price of the mean end.
  private static final double[] STEEPNESS = {1024, 64, 16, 256, 4};
  private static final double[] SLOPE = {2, 2, 0.1, 2, 0, 0.5};

  /** The share of the energy still to come that an edit may yet be hoped to gain. */
  private static final double HOPE = 0.02;

  private final Instance instance;
  private final double ofBreach;
  private final double[] prices;

  Blend(Instance instance, Typical typical, int level, int cycle) {
    this.instance = instance;
    double steepness = STEEPNESS[cycle % STEEPNESS.length];
    prices = Arrays.copyOf(typical.prices(level, steepness), Sequence.ENDS + 1);
    double timely = 0;
    for (Measure measure : EnumSet.range(Measure.TARDINESS, Measure.MAKESPAN)) {
      timely += typical.share(level, measure) * typical.ticks(measure);
    }
    ofBreach = Typical.ofBreach(level, steepness);
    prices[Sequence.BREACH] = ofBreach / typical.time();
    prices[Sequence.ENDS] = timely * SLOPE[cycle % SLOPE.length] / typical.time() / instance.jobs();
  }

  /** The energy of breaking a rule by one job's time. */
  double ofBreach() {
    return ofBreach;
  }

  double of(long[] totals) {
    double energy =
        prices[Sequence.BREACH]
            * (double) ShopRules.breach(instance, totals[Measure.MOVES.ordinal()]);
    for (int i = 0; i < prices.length; i++) {
      energy += prices[i] * (double) totals[i];
    }
    return energy;
  }

  /** How much of that energy, which the rest of a list has, an edit before it might save. */
  double hope(double rest) {
    return Math.min(rest, 2 + HOPE * rest);
  }

  /**
   * What a job that ends then has to do with the energy, so how much it is worth bringing forward.
   */
  double blame(int job, long end, long breach, long[] totals) {
    long late = Math.max(0, end - instance.due(job));
    long makespan = totals[Measure.MAKESPAN.ordinal()];
    return (double) instance.weight(job)
            * (price(Measure.TARDINESS) * (double) late
                + price(Measure.FLOW) * (double) (end - instance.release(job))
                + (late > 0 ? price(Measure.LATE) : 0))
        + (late == totals[Measure.WORST.ordinal()] ? price(Measure.WORST) * (double) late : 0)
        + (end == makespan ? price(Measure.MAKESPAN) * (double) end : 0)
        + prices[Sequence.BREACH] * (double) breach;
  }

  private double price(Measure measure) {
    return prices[measure.ordinal()];
  }
}

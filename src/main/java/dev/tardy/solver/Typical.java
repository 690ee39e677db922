package dev.tardy.solver;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * About how much one move changes each measure of an instance. Searches take their scales from it.
 */
public final class Typical {
  private static final List<Measure> MEASURES = List.of(Measure.values());

  private final List<Prices> levels;
  private final double weight;
  private final double rate;
  private final double time;

  public Typical(Instance instance) {
    levels = Prices.levels(instance);
    weight = mean(instance.jobs(), instance::weight);
    rate = mean(instance.machines(), instance::rate);
    int sampled = Math.min(100, instance.jobs());
    time =
        Math.max(
            1, mean(sampled, i -> fastest(instance, (int) ((long) i * instance.jobs() / sampled))));
  }

  public double weight() {
    return weight;
  }

  /** A job's time on its fastest machine, with half a setup. */
  public double time() {
    return time;
  }

  public double ticks(Measure measure) {
    return switch (measure) {
      case TARDINESS, FLOW -> Math.max(1, weight) * time;
      case LATE -> Math.max(1, weight);
      case WORST, MAKESPAN, SETUPS, BUSY -> time;
      case COST -> Math.max(1, rate) * time;
      case MOVES -> 1;
    };
  }

  /** The price of a tick of the measure, if a typical move changes that level by 1. */
  public double share(int level, Measure measure) {
    Prices prices = levels.get(level);
    return (double) prices.price(measure)
        / MEASURES.stream().mapToDouble(any -> (double) prices.price(any) * ticks(any)).sum();
  }

  /**
   * The price of a tick of each measure, in their order, while a search works on that level. The
   * level before it weighs {@code steepness} times as much, and each earlier one 4 times more.
   */
  public double[] prices(int level, double steepness) {
    double[] prices = new double[MEASURES.size()];
    for (int i = 0; i <= level; i++) {
      double times = i == level ? 1 : steepness * (1 << (2 * (level - i - 1)));
      for (int m = 0; m < prices.length; m++) {
        prices[m] += times * share(i, MEASURES.get(m));
      }
    }
    return prices;
  }

  /** Beside those {@link #prices}, that of breaking a hard rule by one job's {@link #time}. */
  public static double ofBreach(int level, double steepness) {
    return 4 * steepness * (1 << (2 * level));
  }

  private static long fastest(Instance instance, int job) {
    int previous = job > 0 ? job - 1 : Instance.NONE;
    return Arrays.stream(instance.machinesFor(job))
        .mapToLong(m -> instance.time(m, job) + instance.setup(m, previous, job) / 2)
        .min()
        .orElseThrow();
  }

  private static double mean(int count, IntToLongFunction value) {
    return IntStream.range(0, count).mapToLong(value).average().orElseThrow();
  }
}

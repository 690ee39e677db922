package dev.tardy.solver.anneal;

import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.LevelSearch;
import java.util.Arrays;

/** The best schedule that some lines have held, by the objective's true costs. */
@SuppressWarnings("EnumOrdinal") // measures are held in arrays, for speed
final class Best {
  private static final int MEASURES = Measure.values().length;

  /** On each level. While the energy is tardiness, the later ones are not counted. */
  final long[] costs;

  /** In ticks. They are not counted either while the energy is tardiness. */
  long[] measures = new long[MEASURES];

  /** It is shown nothing while the energy is tardiness. */
  LevelSearch.Onlooker onlooker = (measured, schedule) -> {};

  /** How many schedules have been the best. */
  long gains;

  private final Energy energy;
  private final Line[] lines;
  private final int[][] jobs;
  private final long[][] ofLine;
  private final long[] present;

  // By machine: whether its line has changed since it was kept, and since it was measured.
  private final boolean[] unkept;
  private final boolean[] unmeasured;

  Best(Energy energy, Line[] lines) {
    this.energy = energy;
    this.lines = lines;
    costs = new long[Prices.levels(energy.instance).size()];
    Arrays.fill(costs, Long.MAX_VALUE);
    present = costs.clone();
    jobs = new int[lines.length][0];
    ofLine = new long[lines.length][MEASURES];
    unkept = new boolean[lines.length];
    unmeasured = new boolean[lines.length];
  }

  void changed(Line line) {
    unkept[line.machine] = true;
    unmeasured[line.machine] = true;
  }

  /** Keeps what the lines hold now, which has that energy, if it is better. */
  void consider(long cost) {
    if (energy.isTardiness) {
      if (cost < costs[0]) {
        costs[0] = cost;
        keep();
      }
      return;
    }
    long[] measured = measure();
    if (Arrays.compare(price(measured), costs) < 0) {
      System.arraycopy(present, 0, costs, 0, costs.length);
      measures = measured;
      keep();
    }
  }

  /** The costs of what the lines hold now, which has that energy. The array is used again. */
  long[] present(long cost) {
    present[0] = cost;
    return energy.isTardiness ? present : price(measure());
  }

  private long[] price(long[] now) {
    long breach = ShopRules.breach(energy.instance, now[Measure.MOVES.ordinal()]);
    for (Line line : lines) {
      breach += line.breach();
    }
    if (breach == 0) {
      onlooker.see(now, () -> Line.schedule(lines));
    }
    ShopRules.price(energy.instance, now, breach, present);
    return present;
  }

  Schedule schedule() {
    return new Schedule(jobs);
  }

  private void keep() {
    gains++;
    for (Line line : lines) {
      if (unkept[line.machine]) {
        unkept[line.machine] = false;
        jobs[line.machine] = line.jobs();
      }
    }
  }

  private long[] measure() {
    long[] all = new long[MEASURES];
    for (Line line : lines) {
      long[] own = ofLine[line.machine];
      if (unmeasured[line.machine]) {
        unmeasured[line.machine] = false;
        Arrays.fill(own, 0);
        for (int k = 1; k <= line.size; k++) {
          ShopRules.count(
              energy.instance, line.machine, line.job[k - 1], line.job[k], line.end[k], own);
        }
      }
      for (int i = 0; i < MEASURES; i++) {
        all[i] =
            i == Measure.WORST.ordinal() || i == Measure.MAKESPAN.ordinal()
                ? Math.max(all[i], own[i])
                : all[i] + own[i];
      }
    }
    return all;
  }
}

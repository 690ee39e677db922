package dev.tardy.solver.bound;

import java.util.Arrays;

/**
 * The steps of Barahona and Anbil's volume algorithm. A multiplier moves by how far its job's mean
 * use is from one, over the recent rounds. Steps grow while they pay, and shrink while they do not.
 */
final class Volume {
  private static final int PATIENCE = 10;
  private static final double LEAST_BLEND = 0.02;

  private final double[] direction;
  private double step = 0.3;
  private double blend = 0.08;
  private int rounds = 1;
  private int misses;

  /** Starts from how often each job runs under the first multipliers. */
  Volume(double[] uses) {
    direction = Arrays.stream(uses).map(use -> 1 - use).toArray();
  }

  double direction(int job) {
    return direction[job];
  }

  /** Whether each job runs once on average, so that there is no way up. */
  boolean still() {
    return norm() < 1e-18;
  }

  /** How far to go along the direction, if the bound may yet rise by that much. */
  double reach(double gap) {
    return step * gap / norm();
  }

  /** Takes the uses under the trial multipliers, and whether those raised the bound. */
  void learn(double[] uses, boolean raised) {
    double agreement = 0;
    double distance = 1e-30;
    for (int j = 0; j < uses.length; j++) {
      agreement += direction[j] * (1 - uses[j]);
      distance += (1 - uses[j] - direction[j]) * (1 - uses[j] - direction[j]);
    }
    // The new round weighs what makes the direction shortest, within limits.
    double most = Math.max(blend, 1.0 / ++rounds);
    double weight =
        rounds < 4 ? most : Math.max(most / 10, Math.min(most, (norm() - agreement) / distance));
    for (int j = 0; j < uses.length; j++) {
      direction[j] += weight * (1 - uses[j] - direction[j]);
    }
    if (raised) {
      step = agreement >= 0 ? Math.min(2, 1.1 * step) : step;
      misses = 0;
    } else if (++misses == PATIENCE) {
      step *= 0.66;
      blend = Math.max(LEAST_BLEND, 0.8 * blend);
      misses = 0;
    }
  }

  private double norm() {
    double norm = 0;
    for (double part : direction) {
      norm += part * part;
    }
    return norm;
  }
}

package dev.tardy.report;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** Nemenyi's test at the 5% level, which follows Friedman's. */
final class Nemenyi {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double STEP = 0.05;

  private Nemenyi() {}

  /** The least significant difference of two mean ranks: q sqrt(k (k + 1) / 6N). */
  static double criticalDifference(int labels, long blocks) {
    double low = 0;
    double high = 16;
    while (high - low > 1e-7) {
      double middle = (low + high) / 2;
      if (rangeIsBelow(middle, labels) < 1 - Standings.LEVEL) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low / Math.sqrt(2) * Math.sqrt(labels * (labels + 1.0) / (6.0 * (double) blocks));
  }

  /** The probability that k standard normal values span less than w, over their greatest, z. */
  private static double rangeIsBelow(double w, int k) {
    double sum = 0;
    for (double z = -8; z < 8; z += STEP) {
      sum += NORMAL.density(z) * Math.pow(NORMAL.probability(z - w, z), k - 1);
    }
    return k * sum * STEP;
  }
}

package dev.tardy.model;

import static dev.tardy.model.InstanceBuilder.MAX_DECIMALS;

import java.math.BigDecimal;
import java.util.stream.LongStream;

/** Times, weights and rates as a builder holds them, until the instance's own tick is known. */
final class Millionths {
  private static final BigDecimal MAX_VALUE = BigDecimal.TEN.pow(12);

  private Millionths() {}

  static long notNegative(String what, BigDecimal value) {
    if (value.signum() < 0) {
      throw new InputException(what + " " + value + " is negative. Use 0 or more.");
    }
    return of(what, value);
  }

  static long of(String what, BigDecimal value) {
    if (value.abs().compareTo(MAX_VALUE) > 0) {
      throw new InputException(what + " " + value + " is beyond 10^12. Use a larger unit.");
    }
    if (value.scale() > MAX_DECIMALS && value.stripTrailingZeros().scale() > MAX_DECIMALS) {
      throw new InputException(
          what + " " + value + " has more than " + MAX_DECIMALS + " decimals. Round it.");
    }
    return value.movePointRight(MAX_DECIMALS).longValueExact();
  }

  /** The fewest decimal places that hold all these millionths. */
  static int decimals(LongStream values) {
    int[] decimals = {0};
    values.forEach(
        value -> {
          while (value % tick(decimals[0]) != 0) {
            decimals[0]++;
          }
        });
    return decimals[0];
  }

  /** The millionths in a tick of that many decimal places. */
  static long tick(int decimals) {
    long tick = 1;
    for (int i = decimals; i < MAX_DECIMALS; i++) {
      tick *= 10;
    }
    return tick;
  }
}

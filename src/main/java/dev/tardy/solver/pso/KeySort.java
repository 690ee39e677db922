package dev.tardy.solver.pso;

import java.util.Arrays;

/**
 * Orders jobs by keys from 0 to 1, ties by job number, in linear time if the keys are spread. Each
 * job sets one bit of a long row that stands for the unit interval, and its rank is the count of
 * bits before that one. The few jobs that find their bit taken are sorted in afterwards.
 */
final class KeySort {
  private static final int FRACTION_BITS = 23;
  private static final int FRACTION = (1 << FRACTION_BITS) - 1;

  /** So large that the floats just above it are one bit of the row apart. */
  private final float offset;

  private final long[] row;
  private final int[] bitsUpTo;
  private final int[] bitOf;
  private final int[] latecomers;
  private final long[] crowded;
  private final int[] order;

  KeySort(int jobs) {
    int words = Math.min(Integer.highestOneBit(jobs), 1 << (FRACTION_BITS - 7));
    offset = (1 << (FRACTION_BITS - 6)) / (float) words;
    row = new long[words + 1]; // the last is for a key of 1
    bitsUpTo = new int[row.length];
    bitOf = new int[jobs];
    latecomers = new int[jobs];
    crowded = new long[jobs];
    order = new int[jobs];
  }

  /**
   * The jobs by the keys in the second half of a position, in an array that the next call
   * overwrites.
   */
  int[] sort(float[] position) {
    int count = setBits(position);
    for (int word = 0, sum = 0; word < row.length; word++) {
      sum += Long.bitCount(row[word]);
      bitsUpTo[word] = sum;
    }
    // Downwards, so that of the jobs with one bit the first, which set it, is written last.
    for (int job = order.length - 1; job >= 0; job--) {
      order[rank(bitOf[job])] = job;
    }
    sortIn(count, position);
    return order;
  }

  /** Returns how many jobs found their bit taken. */
  private int setBits(float[] position) {
    Arrays.fill(row, 0);
    int count = 0;
    for (int job = 0; job < bitOf.length; job++) {
      int bit = Float.floatToRawIntBits(offset + key(position, job)) & FRACTION;
      bitOf[job] = bit;
      long word = row[bit >> 6];
      long with = word | 1L << bit;
      row[bit >> 6] = with;
      if (with == word) {
        latecomers[count++] = job;
      }
    }
    return count;
  }

  private int rank(int bit) {
    return bitsUpTo[bit >> 6] - Long.bitCount(row[bit >> 6] >>> bit);
  }

  /** Puts each crowded job before or after the one that took its bit. */
  private void sortIn(int count, float[] position) {
    for (int i = 0; i < count; i++) {
      // The bits of floats from 0 up are ordered as the floats are.
      crowded[i] =
          (long) Float.floatToRawIntBits(key(position, latecomers[i])) << 32 | latecomers[i];
    }
    Arrays.sort(crowded, 0, count);
    int end = order.length - count;
    for (int i = count - 1; i >= 0; i--) {
      int job = (int) crowded[i];
      int at = rank(bitOf[job]);
      at += key(position, order[at]) <= key(position, job) ? 1 : 0;
      System.arraycopy(order, at, order, at + i + 1, end - at);
      order[at + i] = job;
      end = at;
    }
  }

  private float key(float[] position, int job) {
    return position[order.length + job];
  }
}

package dev.tardy.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How the best cost fell. Of the improvements between two marks of a fixed grid only the last is
 * kept, so a trace has at most 12 points for each factor of ten, and is exact at every mark.
 */
public final class Trace {
  /** The best cost, in ticks, and the evaluation that found it. */
  public record Point(long evaluations, long cost) {}

  private static final int[] TENTHS = {10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90};
  private static final long[] MARKS =
      LongStream.iterate(1, decade -> decade * 10)
          .limit(17)
          .flatMap(decade -> Arrays.stream(TENTHS).mapToLong(tenths -> decade * tenths / 10))
          .distinct()
          .toArray();

  private final long[] evaluations = new long[MARKS.length];
  private final long[] costs = new long[MARKS.length];
  private int mark;

  Trace() {}

  /**
   * The grid, 1, 2, ... 10, 12, 15, 20, 25, 30, 40, ..., up to the first mark that reaches last.
   */
  public static long[] marks(long last) {
    int at = Arrays.binarySearch(MARKS, last);
    return Arrays.copyOf(MARKS, Math.min(MARKS.length, at < 0 ? -at : at + 1));
  }

  void record(long evaluation, long cost) {
    while (MARKS[mark] < evaluation) {
      mark++;
    }
    evaluations[mark] = Math.max(1, evaluation);
    costs[mark] = cost;
  }

  List<Point> points() {
    return IntStream.rangeClosed(0, mark)
        .filter(i -> evaluations[i] > 0)
        .mapToObj(i -> new Point(evaluations[i], costs[i]))
        .toList();
  }
}

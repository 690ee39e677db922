package dev.tardy.experiment;

import dev.tardy.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Which mixes of levels a parameter study runs: all, or the rows of one of Taguchi's arrays. */
enum Design {
  GRID(0),
  L9(2),
  L27(3);

  /**
   * A row's number has base-3 digits a, b, c, and a column is a sum of multiples of them, modulo 3.
   * These are the multiples, in the order of Taguchi's tables. L9 uses the first four, without c.
   */
  private static final int[][] COLUMNS = {
    {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {2, 1, 0}, {0, 0, 1}, {1, 0, 1}, {2, 0, 1}, {0, 1, 1},
    {1, 1, 1}, {2, 1, 1}, {0, 2, 1}, {1, 2, 1}, {2, 2, 1}
  };

  private final int digits;

  Design(int digits) {
    this.digits = digits;
  }

  static Design named(String name) {
    return Arrays.stream(values())
        .filter(design -> design.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> InputException.unknown("design", name, List.of("grid", "L9", "L27")));
  }

  /** A value for every name in each point. Names with one level keep it throughout. */
  List<Map<String, String>> points(Map<String, List<String>> levels) {
    List<List<String>> factors =
        levels.values().stream().filter(values -> values.size() > 1).toList();
    List<Map<String, String>> points = new ArrayList<>();
    for (int[] row : this == GRID ? grid(factors) : rows(factors)) {
      Map<String, String> point = new LinkedHashMap<>();
      Iterator<Integer> chosen = Arrays.stream(row).iterator();
      levels.forEach(
          (name, values) -> point.put(name, values.get(values.size() > 1 ? chosen.next() : 0)));
      points.add(point);
    }
    return points;
  }

  /** The whole array: a level from 0 to 2 for each row and column. */
  int[][] array() {
    int rows = digits == 2 ? 9 : 27;
    int[][] array = new int[rows][(rows - 1) / 2];
    for (int row = 0; row < rows; row++) {
      int abc = digits == 2 ? 3 * row : row;
      for (int column = 0; column < array[row].length; column++) {
        int[] times = COLUMNS[column];
        array[row][column] =
            (times[0] * (abc / 9) + times[1] * (abc / 3 % 3) + times[2] * (abc % 3)) % 3;
      }
    }
    return array;
  }

  private int[][] rows(List<List<String>> factors) {
    int[][] array = array();
    if (factors.size() < digits
        || factors.size() > array[0].length
        || factors.stream().anyMatch(values -> values.size() != 3)) {
      throw new InputException(
          name()
              + " needs "
              + digits
              + " to "
              + array[0].length
              + " lists of exactly three values, and the lists here are "
              + factors
              + ". Change them, or use 'design: grid'.");
    }
    if (this == L27 && factors.size() < 5) {
      // The first four columns ignore c, and alone would repeat every row three times.
      return Arrays.stream(array)
          .map(row -> new int[] {row[0], row[1], row[4], row[8]})
          .toArray(int[][]::new);
    }
    return array;
  }

  private static int[][] grid(List<List<String>> factors) {
    double size = factors.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    if (size > Experiment.MAX_SETTINGS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the grid has %,.0f settings, past the limit of %,d. Use fewer values, or 'design: L27'.",
              size,
              Experiment.MAX_SETTINGS));
    }
    int[][] rows = new int[(int) size][factors.size()];
    for (int row = 0; row < rows.length; row++) {
      for (int f = factors.size() - 1, rest = row; f >= 0; rest /= factors.get(f--).size()) {
        rows[row][f] = rest % factors.get(f).size();
      }
    }
    return rows;
  }
}

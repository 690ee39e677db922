package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import java.util.Arrays;

/** A schedule of the {@link Population}, with where and when each job runs. It never changes. */
final class Member {
  final int[][] jobs;
  final int[] machineOf;
  private final int[] previous;
  final long[] end;
  private final long[] costs;

  private final long[] tardiness;

  /** What the shop holds now. */
  Member(Shop shop) {
    Instance instance = shop.energy.instance;
    jobs = Arrays.stream(shop.lines).map(Line::jobs).toArray(int[][]::new);
    costs = shop.best.present(shop.cost).clone();
    machineOf = shop.machineOf.clone();
    previous = new int[machineOf.length];
    end = new long[machineOf.length];
    for (Line line : shop.lines) {
      for (int k = 1; k <= line.size; k++) {
        previous[line.job[k]] = line.job[k - 1];
        end[line.job[k]] = line.end[k];
      }
    }
    tardiness = new long[end.length];
    Arrays.setAll(tardiness, j -> instance.cost(j, end[j]));
  }

  /** Whether the job at that position ends at the same time here, after the same job. */
  boolean hasAsIn(Line line, int position) {
    int job = line.job[position];
    return previous[job] == line.job[position - 1] && end[job] == line.end[position];
  }

  boolean beats(Member other) {
    return Arrays.compare(costs, other.costs) < 0;
  }

  /**
   * The share of the tardiness that falls on other jobs. The order of jobs that are on time means
   * little.
   */
  double distance(Member other) {
    double differing = 0;
    double all = Double.MIN_NORMAL;
    for (int j = 0; j < tardiness.length; j++) {
      differing += (double) Math.abs(tardiness[j] - other.tardiness[j]);
      all += (double) tardiness[j] + (double) other.tardiness[j];
    }
    return differing / all;
  }
}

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

  /** Each job's weighted tardiness, or nothing if the search is not about that. */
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
    tardiness = new long[shop.energy.weighsTardiness() ? end.length : 0];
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
   * From 0 to 1: the share of the tardiness that falls on other jobs, for the order of jobs that
   * are on time means little. Under other objectives, the share of jobs that follow another job.
   */
  double distance(Member other) {
    double differing = 0;
    double all = 0;
    for (int j = 0; j < tardiness.length; j++) {
      differing += (double) Math.abs(tardiness[j] - other.tardiness[j]);
      all += (double) tardiness[j] + (double) other.tardiness[j];
    }
    if (all > 0) {
      return differing / all;
    }
    for (int j = 0; j < previous.length; j++) {
      differing += previous[j] == other.previous[j] ? 0 : 1;
    }
    return differing / previous.length;
  }
}

package dev.tardy.solver.bound;

import dev.tardy.model.Instance;
import dev.tardy.solver.Families;

/**
 * The least and the most setup that each job can have on each machine. Jobs of one family share
 * their setups, so the work grows with the families and not with the jobs.
 */
final class SetupLimits {
  final int[] familyOf;

  /** Each family's jobs. */
  final int[][] members;

  // [machine][family]
  private final long[][] least;
  private final long[][] most;

  SetupLimits(Instance instance, Meter meter) {
    Families all = new Families(instance);
    familyOf = all.familyOf;
    members = all.members;
    int families = members.length;
    least = new long[instance.machines()][families];
    most = new long[instance.machines()][families];
    for (int m = 0; m < least.length; m++) {
      for (int to = 0; to < families; to++) {
        least[m][to] = instance.setup(m, Instance.NONE, members[to][0]);
        most[m][to] = least[m][to];
        for (int from = 0; from < families; from++) {
          if (from != to || members[to].length > 1) {
            long setup = instance.setup(m, members[from][0], members[to][0]);
            least[m][to] = Math.min(least[m][to], setup);
            most[m][to] = Math.max(most[m][to], setup);
          }
        }
        meter.spend(families);
      }
    }
  }

  long least(int machine, int job) {
    return least[machine][familyOf[job]];
  }

  long most(int machine, int job) {
    return most[machine][familyOf[job]];
  }
}

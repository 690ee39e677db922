package dev.tardy.solver;

import dev.tardy.model.Schedule;
import java.util.function.Supplier;

/** A search on one level of the objective, which keeps what the earlier levels have reached. */
public interface LevelSearch {
  /** Is shown the schedules that a search passes, if they keep the rules. */
  interface Onlooker {
    void see(long[] measures, Supplier<Schedule> schedule);
  }

  /** Until the budget is spent, its level costs that little, or so many cycles gain nothing. */
  void run(long bound, int patience);

  /** Until the budget is spent. Returns the best schedule. */
  default Schedule run() {
    run(0, Integer.MAX_VALUE);
    return best();
  }

  Schedule best();

  void showTo(Onlooker onlooker);
}

package dev.tardy.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import org.junit.jupiter.api.Test;

class WarmStartTest {
  @Test
  void yesterdaysPlanWorkedByHand() {
    Instance yesterday =
        Examples.parse("job,due,F/A,F/B", "a,9,5,5", "b,2,4,4", "c,7,3,3", "gone,1,1,1", "d,1,1,1");
    Schedule plan = new Schedule(new int[][] {{0, 1, 3}, {2, 4}});
    Instance today =
        Examples.parse(
            "job,due,F/A,F/B", "a,9,5,5", "b,2,4,4", "c,7,3,3", "d,1,1,", "e,7,2,6", "f,8,2,2");
    // A holds 9 and B 3. Then d may use only A, e ends first on B at 9, and f on B at 11.
    assertThat(WarmStart.of(today, plan.timetable(yesterday)))
        .isEqualTo(new WarmStart(new Schedule(new int[][] {{3, 0, 1}, {2, 4, 5}}), 3, 1));
  }
}

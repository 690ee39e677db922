package dev.tardy.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Schedule;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OrdersTest {
  private static final List<BigDecimal> TIME = List.of(BigDecimal.ONE);

  private static InstanceBuilder shop() {
    return Instance.builder("shop").machine("F", "M");
  }

  @Test
  void aJobWithoutADueDateBelongsToTheOneOrderThatItServes() {
    Orders orders =
        new Orders(
            shop()
                .job("melt", null, TIME)
                .job("cast", null, TIME)
                .job("pump", 9, 1)
                .job("valve", 9, 1)
                .job("ship", 9, 1)
                .after("cast", "melt")
                .after("pump", "cast")
                .after("valve", "melt")
                .after("ship", "valve")
                .build());
    assertThat(
            Stream.of("melt", "cast", "pump", "valve", "ship")
                .map(job -> orders.order(job) + ":" + orders.step(job)))
        .containsExactly("melt:", "pump:cast", "pump:pump", "valve:", "ship:");
    assertThat(orders.count()).isEqualTo(4);
  }

  @Test
  void anOrderWithTwoLateStepsIsLateOnce() {
    Instance shop =
        shop().job("a", 0, 1).job("b", 0, 1).job("c", 3, 1).order("a", "X").order("b", "X").build();
    Schedule plan = Schedule.of(1, new int[] {0, 0, 0}, new int[] {0, 1, 2});
    assertThat(Orders.existIn(shop)).isTrue();
    assertThat(new Orders(shop).late(plan.timetable(shop))).isOne();
  }

  @Test
  void aLateOrderWhoseStepsNeverWaitBlamesNoMachineForWaiting() {
    Instance shop =
        Instance.builder("shop")
            .machine("F", "M")
            .machine("G", "N")
            .job("a", 9, 1, 1)
            .job("b", 2, 1, 1)
            .after("b", "a")
            .transfer(BigDecimal.TEN)
            .build();
    assertThat(WhyLate.of(shop, Schedule.of(2, new int[] {0, 1}, new int[] {0, 1})))
        .containsEntry("b", "no step waits, but transfers or the machines chosen take too long");
  }
}

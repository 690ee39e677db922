package dev.tardy.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.files.OutputFormat;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.Checker;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Objective;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.model.Slot;
import dev.tardy.model.links.Orders;
import dev.tardy.solver.edd.Edd;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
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

  @Test
  void plansWithStepsReadBackAndNoneBeatsWhatIsSaidOfStepsAlone() {
    int claims = 0;
    for (int seed = 0; seed < 150; seed++) {
      Instance shop = RuledShops.linked(seed, 7, Objective.TARDINESS);
      Schedule plan = Edd.schedule(shop);
      if (plan.cost(shop) >= ShopRules.BROKEN) {
        continue;
      }
      InputFile file = InputFile.of("plan.csv", PlanWriter.write(shop, plan, OutputFormat.CSV));
      Checker.Verdict read =
          Checker.check(shop, PlanReader.read(file, shop, ReadOptions.NONE, Notes.UNHEARD));
      assertThat(read).as("seed %d", seed).isEqualTo(Checker.check(shop, plan.timetable(shop)));
      Map<String, String> why = WhyLate.of(shop, plan);
      for (Slot slot : Examples.solve("anneal", shop, 2000, 1).schedule().slots(shop)) {
        if (why.getOrDefault(slot.job(), "").startsWith("its steps cannot end")) {
          assertThat(slot.late()).as("seed %d", seed).isTrue();
          claims++;
        }
      }
    }
    assertThat(claims).isGreaterThan(10);
  }
}

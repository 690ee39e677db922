package dev.tardy.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.instances.PaperBenchmark;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Search;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundTest {
  @Test
  void noMultipliersOnAnyGridGiveMoreThanTheOptimum() {
    for (int seed = 0; seed < 12 * Examples.MIXES; seed++) {
      Instance instance = Examples.random(seed, 1 + seed % 6, 1 + seed / 2 % 3, seed / 12);
      long optimum = Examples.optimum(instance);
      assertThat(SimpleBound.of(instance)).isLessThanOrEqualTo(optimum);
      // Horizons that are too short and grids that are too coarse must only weaken the bound.
      SplittableRandom random = new SplittableRandom(seed);
      for (int slots : new int[] {1, 3, 9, 500}) {
        Search search = new Search(Budget.ofEvaluations(3000), 1);
        search.evaluated(2 * optimum + 10);
        new LagrangianBound(
                new Grid(
                    instance,
                    random.nextLong(1, 40 * (1 + instance.time(instance.machinesFor(0)[0], 0))),
                    slots),
                new double[instance.jobs()])
            .climb(search, 1);
        assertThat(search.bound().orElseThrow())
            .as("seed %d, %d slots", seed, slots)
            .isLessThanOrEqualTo(optimum);
      }
    }
  }

  @Test
  void theSimpleBoundIsExactWhenEveryJobIsOverdueOnOneMachine() {
    // Smith's order is b, a, c, with ends 1, 5 and 11.
    assertThat(
            SimpleBound.of(Examples.parse("job,due,weight,F/M", "a,0,2,4", "b,-1,3,1", "c,0,1,6")))
        .isEqualTo(3 * 2 + 2 * 5 + 11);
  }

  @Test
  void theRelaxationIsCloseOnThePapersFamilyInAnyUnit() {
    Instance minutes = PaperBenchmark.generate(73, 1, 1);
    InstanceBuilder seconds = Instance.builder("seconds");
    IntStream.range(0, minutes.machines()).forEach(m -> seconds.machine("F", "M" + m));
    BigDecimal sixty = BigDecimal.valueOf(60);
    for (int j = 0; j < minutes.jobs(); j++) {
      int job = j;
      seconds.job(
          "J" + j,
          minutes.toTime(minutes.due(j)).multiply(sixty),
          IntStream.range(0, minutes.machines())
              .mapToObj(
                  m ->
                      minutes
                          .toTime(minutes.time(m, job))
                          .multiply(sixty)
                          .add(BigDecimal.valueOf((job + m) % 7)))
              .toList());
    }
    for (Instance instance : List.of(minutes, seconds.build())) {
      Outcome outcome = Examples.solve("auto", instance, 4_000_000, 1);
      assertThat(outcome.objective().doubleValue() / outcome.lowerBound().doubleValue())
          .isBetween(1.0, 1.03);
    }
  }
}

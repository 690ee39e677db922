package dev.tardy.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.generators.Generator;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.model.Instance;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Search;
import dev.tardy.solver.anneal.Annealer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AutoTest {
  @ParameterizedTest
  @MethodSource("dev.tardy.Examples#withoutSteps")
  void whileAnnealingGainsMuchItLosesNoTime(Generator family) {
    Instance instance = family.generate(400, 10, 1, 1);
    assertThat(Examples.solve("auto", instance, 2_000_000, 1).schedule())
        .isEqualTo(Examples.solve("anneal", instance, 2_000_000, 1).schedule());
  }

  /** A population gains in bursts to the end. The simple bound is a tenth of the cost here. */
  @Test
  void whileItGainsALittleTheFirstBoundStillGetsItsTurn() {
    Outcome outcome = Examples.solve("auto", Generator.SETUPS.generate(40, 4, 3, 1), 20_000_000, 1);
    assertThat(outcome.lowerBound().doubleValue())
        .isGreaterThan(outcome.objective().doubleValue() / 2);
  }

  @Test
  void provingThatLeadsNowhereGetsOnlyTheTimeThatAnnealingCanSpare() {
    assertThat(shareForIdleProving(Generator.BACKLOG.generate(60, 5, 1, 1))).isLessThan(0.2);
    assertThat(shareForIdleProving(PaperBenchmark.generate(73, 1, 1))).isGreaterThan(0.75);
  }

  @ParameterizedTest
  @MethodSource("dev.tardy.Examples#withoutSteps")
  void smallShopsAreStillProved(Generator family) {
    assertThat(Examples.solve("auto", family.generate(14, 2, 1, 1), 30_000_000, 1).provenOptimal())
        .isTrue();
  }

  /** In place of a proof, the budget is merely spent. */
  private static double shareForIdleProving(Instance instance) {
    Search search = new Search(Budget.ofEvaluations(20_000_000), 1);
    Turns turns = new Turns(new Annealer(instance, search), search);
    long spent = 0;
    for (; turns.proving() < 1; spent += 1000) {
      search.spend(1000);
    }
    return (double) spent / (double) search.budget().evaluations();
  }
}

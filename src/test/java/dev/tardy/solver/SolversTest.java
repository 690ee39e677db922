package dev.tardy.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolversTest {
  static Stream<String> algorithms() {
    return Solvers.all().stream().map(Solver::name).filter(name -> !name.equals("probe"));
  }

  /** {@link Outcome#of} throws unless the checker finds the cost that the solver reported. */
  @ParameterizedTest
  @MethodSource("algorithms")
  void costsAreTheCheckersAndNeverBelowTheOptimum(String algorithm) {
    int optimal = 0;
    int count = 6 * Examples.MIXES;
    for (int seed = 0; seed < count; seed++) {
      Instance instance = Examples.random(seed, 1 + seed % 7, 1 + seed % 3, seed / 6);
      BigDecimal optimum = instance.toCost(Examples.optimum(instance));
      Outcome outcome = Examples.solve(algorithm, instance, 4000, seed);
      assertThat(outcome.objective()).isGreaterThanOrEqualTo(optimum);
      optimal += outcome.objective().compareTo(optimum) == 0 ? 1 : 0;
    }
    assertThat(optimal).isGreaterThan(algorithm.equals("edd") ? 0 : count * 8 / 10);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void anyBudgetIsKeptAndRepeats(String algorithm) {
    Instance instance = PaperBenchmark.generate(73, 1, 1);
    for (long budget : new long[] {1, 2, 99, 101, 1234}) {
      Outcome first = Examples.solve(algorithm, instance, budget, 7);
      Outcome again = Examples.solve(algorithm, instance, budget, 7);
      assertThat(first.evaluations()).isEqualTo(algorithm.equals("edd") ? 1 : budget);
      assertThat(again).usingRecursiveComparison().ignoringFields("seconds").isEqualTo(first);
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void aRunEndsAtZeroTardinessOrWhenItsTimeIsUp(String algorithm) {
    assertThat(
            Examples.solve(algorithm, Examples.parse("job,due,F/M", "a,9,2", "b,9,3"), 1000, 1)
                .evaluations())
        .isEqualTo(1);
    Solver solver = Solvers.named(algorithm);
    Outcome timed =
        Outcome.of(
            solver,
            PaperBenchmark.generate(36, 1, 1),
            Parameters.of(solver, Map.of()),
            new Search(Budget.ofSeconds(0.02), 1));
    assertThat(timed.objective()).isPositive();
  }

  /** If one of these changes, so must that algorithm's revision. */
  @ParameterizedTest
  @CsvSource({
    "hica,1,2183.543",
    "hica1,1,2555.962",
    "hica2,1,2361.591",
    "ga,1,2182.196",
    "pso,1,2953.282",
    "edd,1,2411.875",
    "anneal,3,1740.566"
  })
  void seededCostsArePinned(String algorithm, int revision, String cost) {
    assertThat(Examples.solve(algorithm, PaperBenchmark.generate(1, 1, 1), 20_000, 1).objective())
        .isEqualTo(cost);
    assertThat(Solvers.named(algorithm).revision()).isEqualTo(revision);
  }

  @Test
  void eddWorkedByHand() {
    Instance instance = Examples.parse("job,due,F/A,F/B", "a,9,2,9", "b,3,4,5", "c,5,3,6");
    assertThat(Examples.solve("edd", instance, 1, 1).schedule())
        .isEqualTo(new Schedule(new int[][] {{1, 0}, {2}}));
  }

  @Test
  void aWrongScheduleOrCostIsCaught() {
    Instance instance = Examples.parse("job,due,F/M", "a,0,2", "b,0,3");
    record Fixed(String name, Schedule schedule) implements Solver {
      @Override
      public Schedule solve(Instance instance, Parameters parameters, Search search) {
        search.evaluated(7);
        return schedule;
      }
    }
    Function<int[], Outcome> run =
        jobs -> {
          Solver solver = new Fixed("fixed", new Schedule(new int[][] {jobs}));
          return Outcome.of(
              solver,
              instance,
              Parameters.of(solver, Map.of()),
              new Search(Budget.ofEvaluations(1), 1));
        };
    assertThat(run.apply(new int[] {0, 1}).objective()).isEqualTo("7");
    assertThatThrownBy(() -> run.apply(new int[] {1, 0})).hasMessageContaining("costs 8");
    assertThatThrownBy(() -> run.apply(new int[] {0})).hasMessageContaining("'b' is missing");
  }

  @Test
  void aTraceIsSmallAndExactAtItsMarks() {
    Search search = new Search(Budget.ofEvaluations(100_000), 1);
    while (!search.over()) {
      search.evaluated(1_000_000 - search.evaluations() - 1);
    }
    assertThat(search.trace())
        .hasSize(58)
        .allMatch(point -> point.cost() == 1_000_000 - point.evaluations());
    assertThat(search.trace().stream().mapToLong(Trace.Point::evaluations).toArray())
        .isEqualTo(Trace.marks(95_000));
  }
}

package dev.tardy.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Nothing here is timed: the clock is the count of steps, so every run repeats exactly. */
class TimeLimitTest {
  /** A step takes a few nanoseconds. The first schedule of the largest shop has a million. */
  private static final long MOST_STEPS = 2_500_000;

  private static final long NANOS_PER_STEP = 4;

  private static final long NEVER = Long.MAX_VALUE;

  private static StepCounter counter;

  @BeforeAll
  static void load() {
    counter = new StepCounter();
  }

  @AfterAll
  static void freeTheShops() {
    counter = null;
  }

  /** HICA's variants only leave parts of it out, so the small shops are enough for them. */
  static Stream<Arguments> algorithmsAndLargeShops() {
    return pairs(
        name -> !name.matches("hica.+"),
        "variety 10000 100",
        "wide 10000 100",
        "lines 10000 1",
        "steps 10000 100");
  }

  static Stream<Arguments> algorithmsAndShopsWithRules() {
    return pairs(name -> true, "hours 1000 4", "rules 1000 4", "both 1000 4");
  }

  @ParameterizedTest
  @MethodSource("algorithmsAndLargeShops")
  void everyAlgorithmLooksAtTheClockAndAtCtrlC(String algorithm, String shop) throws Exception {
    SplittableRandom random = new SplittableRandom(algorithm.hashCode());
    check(algorithm, shop, 1, NANOS_PER_STEP, NEVER);
    check(algorithm, shop, random.nextLong(5_000_000), NANOS_PER_STEP, NEVER);
    check(algorithm, shop, 1_000_000_000, NANOS_PER_STEP, random.nextLong(7_000_000, 9_000_000));
  }

  @ParameterizedTest
  @MethodSource("algorithmsAndShopsWithRules")
  void soItDoesUnderWorkingTimeAndHardRules(String algorithm, String shop) throws Exception {
    check(algorithm, shop, MOST_STEPS + 500_000, NANOS_PER_STEP, NEVER);
  }

  /** With a fast clock the budget looks long, so that these stages take on large models. */
  @ParameterizedTest
  @CsvSource({
    "exact, lines 1500 50, 100000000, 300",
    "exact, lines 10000 100, 100000000, 300",
    "exact, variety 1000 100, 100000000, 300",
    "exact, wide 1000 100, 100000000, 300",
    "bound, spread 3000 3, 100000000, 3000",
    "bound, setups 300 10, 100000000, 3000",
    "bound, variety 400 1, 100000000, 30000",
    "bound, lines 10000 100 makespan+late+worst+flow+busy, 60000000, 300",
    "bound, variety 1000 100 makespan, 60000000, 300",
    "exact, setups 30 3 makespan, 100000000, 300",
    "exact, setups 30 3 flow+setups, 100000000, 300",
    "exact, setups 16 2 flow, 60000000, 4",
    "exact, setups 40 2, 400000000, 50",
    "auto, correlated 60 5, 150000000, 30",
    "anneal, jobshop 3000 1, 30000000, 300",
    "exact, hours 14 2, 15000000, 300",
    "bound, both 1000 4 makespan, 15000000, 300"
  })
  void soDoesEveryStageOfAProof(String algorithm, String shop, long steps, long nanosPerStep)
      throws Exception {
    check(algorithm, shop, steps, nanosPerStep, steps * 2 / 3);
  }

  @ParameterizedTest
  @CsvSource({
    "hica revolution_tries=100000, wide 2000 10",
    "hica population=20000 imperialists=1, wide 10 2",
    "hica population=2000 imperialists=1900, setups 2000 10",
    "ga population=20000 elite=19000, wide 10 2",
    "pso max_velocity=1 inertia=0 cognitive=0 social=10, wide 10000 100"
  })
  void extremeParametersDoNotHideTheClock(String algorithm, String shop) throws Exception {
    check(algorithm, shop, 30_000_000, NANOS_PER_STEP, NEVER);
  }

  @ParameterizedTest
  @CsvSource({"edd", "auto"})
  void aFirstScheduleIsCutShortOnAHugeShop(String algorithm) throws Exception {
    check(algorithm, "wide 4000 1000", 1, NANOS_PER_STEP, NEVER);
  }

  private static Stream<Arguments> pairs(Predicate<String> algorithms, String... shops) {
    return Stream.of(shops)
        .flatMap(
            shop ->
                Stream.concat(SolversTest.algorithms(), Stream.of("bound"))
                    .filter(algorithms)
                    .map(algorithm -> Arguments.of(algorithm, shop)));
  }

  private static void check(
      String algorithm, String shop, long steps, long nanosPerStep, long stopAt) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(counter);
    try {
      Map.Entry<?, ?> stretch =
          (Map.Entry<?, ?>)
              counter
                  .loadClass(CountedRun.class.getName())
                  .getMethod(
                      "longestStretch",
                      String.class,
                      String.class,
                      long.class,
                      long.class,
                      long.class)
                  .invoke(null, algorithm, shop, steps, nanosPerStep, stopAt);
      assertThat((Long) stretch.getKey())
          .as("%s on %s: steps until %s", algorithm, shop, stretch.getValue())
          .isBetween(1L, MOST_STEPS);
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}

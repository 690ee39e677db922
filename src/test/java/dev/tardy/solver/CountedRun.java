package dev.tardy.solver;

import dev.tardy.RuledShops;
import dev.tardy.generators.Generator;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Objective;
import dev.tardy.model.Schedule;
import dev.tardy.solver.auto.Auto;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run whose clock is the {@link StepCounter}. It must be loaded by one. */
public final class CountedRun {
  private static final Map<String, Instance> SHOPS = new HashMap<>();

  private static final int HOURS =
      RuledShops.SHIFTS | RuledShops.DOWNTIME | RuledShops.UNBROKEN | RuledShops.SETUPS_WAIT;
  private static final int RULES =
      RuledShops.PINS | RuledShops.DEADLINES | RuledShops.FORBIDDEN | RuledShops.MAX_MOVES;
  private static final int LINKS = RuledShops.STEPS | RuledShops.TOOLS | RuledShops.CREW;

  /** Kinds of shop beside the generators' families. */
  private static final Map<String, Integer> MIXES =
      Map.of(
          "hours",
          HOURS | RuledShops.FORBIDDEN,
          "rules",
          RULES,
          "steps",
          LINKS,
          "both",
          LINKS | HOURS);

  private final long started = StepCounter.steps();
  private final long nanosPerStep;
  private final long stopAt;
  private final Search search;
  private long lastLook;
  private long longest;
  private String where = "";

  private CountedRun(long steps, long nanosPerStep, long stopAt) {
    this.nanosPerStep = nanosPerStep;
    this.stopAt = stopAt;
    search = new Search(new Budget(Budget.UNLIMITED, steps * nanosPerStep), 1, this::look);
  }

  /**
   * The most steps that passed between two looks at the clock, or from the end of the time or from
   * Ctrl-C until the return; and the place where that stretch ended.
   *
   * @param algorithm a name and any parameters, as in {@code ga elite=0}; or {@code bound}
   * @param shop as in {@code lines 1500 50}, which an objective may follow
   * @param stopAt the steps before Ctrl-C, which is pressed at the next look
   */
  public static Map.Entry<Long, String> longestStretch(
      String algorithm, String shop, long steps, long nanosPerStep, long stopAt) {
    Instance instance = SHOPS.computeIfAbsent(shop, CountedRun::generate);
    if (algorithm.equals("bound")) {
      CountedRun run = new CountedRun(steps, nanosPerStep, stopAt);
      Auto.bound(instance, run.search);
      return run.end(steps);
    }
    String[] words = algorithm.split(" ", -1);
    Solver solver = Solvers.named(words[0]);
    Parameters parameters =
        Parameters.of(
            solver,
            Arrays.stream(words, 1, words.length)
                .map(word -> word.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    CountedRun run = new CountedRun(steps, nanosPerStep, stopAt);
    Schedule schedule = solver.solve(instance, parameters, run.search);
    Map.Entry<Long, String> longest = run.end(steps);
    if (schedule.cost(instance) != run.search.best()) {
      throw new AssertionError("a run that was cut short reported another schedule's cost");
    }
    return longest;
  }

  private static Instance generate(String shop) {
    String[] words = shop.split(" ", -1);
    if (words[0].equals("jobshop")) {
      return jobShop(Integer.parseInt(words[1]), Integer.parseInt(words[2]));
    } else if (MIXES.containsKey(words[0])) {
      return RuledShops.random(
          1,
          Integer.parseInt(words[1]),
          Integer.parseInt(words[2]),
          MIXES.get(words[0]),
          Objective.parse(words.length > 3 ? words[3] : "tardiness"));
    }
    Instance instance =
        Generator.named(words[0])
            .generate(Integer.parseInt(words[1]), Integer.parseInt(words[2]), 1, 1);
    return words.length > 3 ? instance.withObjective(Objective.parse(words[3])) : instance;
  }

  /** Orders of two steps and nothing else, which go to the tabu search. */
  private static Instance jobShop(int jobs, int machines) {
    SplittableRandom random = new SplittableRandom(1);
    InstanceBuilder builder = Instance.builder("jobshop");
    IntStream.range(0, machines).forEach(m -> builder.machine("F", "M" + m));
    for (int j = 0; j < jobs; j++) {
      builder.job(
          "J" + j, null, random.longs(machines, 1, 100).mapToObj(BigDecimal::valueOf).toList());
      if (j % 2 == 1) {
        builder.after("J" + j, "J" + (j - 1));
      }
    }
    return builder.build();
  }

  private long look() {
    long now = StepCounter.steps() - started;
    if (now - lastLook > longest) {
      longest = now - lastLook;
      where =
          StackWalker.getInstance()
              .walk(frames -> frames.skip(1).limit(7).map(Object::toString).toList())
              .toString();
    }
    lastLook = now;
    if (now > stopAt && search != null) {
      search.stop();
    }
    return now * nanosPerStep;
  }

  private Map.Entry<Long, String> end(long steps) {
    long now = StepCounter.steps() - started;
    long late = now - Math.min(lastLook, Math.min(steps, stopAt));
    return late > longest ? Map.entry(late, "the return") : Map.entry(longest, where);
  }
}

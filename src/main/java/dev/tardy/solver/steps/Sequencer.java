package dev.tardy.solver.steps;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Links;
import dev.tardy.solver.LevelSearch;
import dev.tardy.solver.Pace;
import dev.tardy.solver.Search;
import dev.tardy.solver.Typical;
import dev.tardy.solver.edd.Dispatcher;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Annealing for any objective and rules, where machines wait for each other. It starts from the
 * best of some dispatching rules, and cools in cycles that grow, each from the best schedule so
 * far. The plain makespan is left to {@link Tabu} and {@link Reinsertion}.
 */
@SuppressWarnings("EnumOrdinal") // measures are held in arrays, for speed
public final class Sequencer implements LevelSearch {
  // Dispatching rules are tried so often, within this share of the budget.
  private static final int RULES = 60;
  private static final double RULES_SHARE = 0.25;

  /** The first cycle's edits, for each job; and how cycles grow. */
  private static final double FIRST_EDITS = 500;

  private static final double GROWTH = 1.4;

  private static final double EARLY = 0.3;

  private static final int MOST_JOBS_FOR_PATHS = 3000;

  // For each job, in the first run; and how runs grow.
  private static final double REINSERTIONS_BESIDE_TABU = 300;
  private static final double REINSERTIONS_GROWTH = 1.1;

  /** By run: their first temperature, in mean jobs. A large shop gets only one run. */
  private static final double[] HEAT = {0.08, 0.3, 0.3, 1};

  // The temperature is steered so that these shares of the uphill edits are kept.
  private static final double HOT_RATE = 0.2;
  private static final double COLD_RATE = 0.008;
  private static final double GAIN = 0.05;

  /** With fewer edits than this for each job, a cycle is cooler in proportion. */
  private static final double ENOUGH_EDITS = 2000;

  /** The highest temperature, in typical moves. */
  private static final double HOTTEST = 8;

  private final Instance instance;
  private final int level;
  private final Search search;
  private final UniformRandomProvider random;
  private final Typical typical;
  private final Sequence list;
  private final Edits edits;
  private final int[][] machinesFor;
  private final long[] costs;
  private Onlooker onlooker = (measures, schedule) -> {};
  private Schedule best;
  private long[] bestCosts;
  private int gainedIn;
  private int cycle;

  public Sequencer(Instance instance, int level, Search search) {
    this.instance = instance;
    this.level = level;
    this.search = search;
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(search.seed());
    typical = new Typical(instance);
    costs = new long[Prices.levels(instance).size()];
    Dispatcher dispatcher = new Dispatcher(instance);
    list = new Sequence(instance);
    machinesFor = dispatcher.machinesFor();
    edits = new Edits(instance, list, machinesFor, random);
    best = search.start().orElseGet(() -> dispatcher.plan(0, 0, 0, () -> search.overAt(1)));
    bestCosts = ShopRules.costs(instance, best);
    search.spend(1);
    offer(best);
    if (level == 0) {
      dispatch(dispatcher);
    }
  }

  @Override
  public Schedule best() {
    return best;
  }

  @Override
  public void showTo(Onlooker onlooker) {
    this.onlooker = onlooker;
  }

  /** Keeps the schedule unless it is worse than the best. */
  private void offer(Schedule schedule) {
    long[] own = ShopRules.costs(instance, schedule);
    if (Arrays.compare(own, bestCosts) <= 0) {
      best = schedule;
      bestCosts = own;
    }
    report();
  }

  @Override
  public void run(long bound, int patience) {
    if (level == 0 && isLongestPath() && Reinsertion.suits(instance)) {
      shortenPaths();
    }
    double length = Math.min(FIRST_EDITS, 10 * instance.jobs()) * instance.jobs();
    for (; !search.overAt(1) && bestCosts[level] > bound && cycle - gainedIn <= patience; cycle++) {
      cool(length, bound);
      length *= patience == Integer.MAX_VALUE || cycle % 4 == 3 ? GROWTH : 1;
    }
  }

  /** Whether the cost is the makespan, and a longest path through jobs that take some time. */
  private boolean isLongestPath() {
    return Prices.of(instance).isJust(Measure.MAKESPAN)
        && Set.of(Rule.STEPS, Rule.TOOLS).containsAll(instance.rules())
        && !instance.hasSetups()
        && (instance.factories() == 1 || Links.of(instance).transfer() == 0)
        && instance.jobs() <= MOST_JOBS_FOR_PATHS
        && IntStream.range(0, instance.jobs())
            .allMatch(j -> Arrays.stream(machinesFor[j]).allMatch(m -> instance.time(m, j) > 0));
  }

  /** Tabu search orders steps best, but knows no tools, and is poor at evening out loads. */
  private void shortenPaths() {
    boolean tools = instance.rules().contains(Rule.TOOLS);
    Reinsertion reinsertion = new Reinsertion(instance, machinesFor, random);
    Tabu tabu = new Tabu(instance, machinesFor, random);
    double moves = (tools ? 2.0 * instance.jobs() : REINSERTIONS_BESIDE_TABU) * instance.jobs();
    for (int run = 0; !search.overAt(1); run++, moves *= REINSERTIONS_GROWTH) {
      if (!tools) {
        tabu.run(best, search, this::offer);
      }
      reinsertion.run(best, HEAT[run % HEAT.length] * typical.time(), moves, search, this::offer);
    }
  }

  /** Varies the best rule so far, one setting at a time. */
  private void dispatch(Dispatcher dispatcher) {
    // The longer the queues, the further weight should bring a job forward.
    double[] settings = {2, Math.max(1, 0.25 * instance.jobs() / instance.machines()), 2};
    long[] least = {Long.MAX_VALUE};
    for (int i = 0;
        i < Math.min(RULES, instance.jobs() / 4 + 1) && !search.overAt(RULES_SHARE);
        i++) {
      double[] tried = settings.clone();
      tried[i % tried.length] *=
          i == 0 ? 1 : StrictMath.pow(i < RULES / 2 ? 8 : 2, 2 * random.nextDouble() - 1);
      Schedule plan = dispatcher.plan(tried[0], tried[1], tried[2], () -> search.overAt(1));
      search.spend(16L * instance.jobs());
      offer(plan);
      long[] own = ShopRules.costs(instance, plan);
      if (Arrays.compare(own, least) <= 0) {
        least = own;
        settings = tried;
      }
    }
  }

  /** One cycle. If no other would fit after it, it takes all that is left of the budget. */
  private void cool(double length, long bound) {
    Blend blend = new Blend(instance, typical, level, cycle);
    list.load(best);
    edits.blame(blend);
    Pace pace = new Pace(search, length, 3);
    // While the budget holds many more cycles, every other one begins with edits that are all kept.
    int melt = cycle % 2 == 0 && cycle > 0 && pace.began() < EARLY ? 2 * instance.jobs() + 8 : 0;
    double temperature = bestCosts[0] < ShopRules.BROKEN ? 0.01 : blend.ofBreach();
    double rate = 0;
    int kept = 0;
    for (long count = 0; !search.over() && bestCosts[level] > bound; count++) {
      if (count % 32 == 0) {
        double done = pace.done(count, 1);
        if (done >= 1) {
          return;
        }
        double plenty =
            (pace.isFitted() ? (double) count / done : length) / instance.jobs() / ENOUGH_EDITS;
        double hot = Math.max(COLD_RATE, HOT_RATE * Math.min(1, plenty));
        rate = hot * StrictMath.pow(COLD_RATE / hot, done);
      }
      search.spend(1);
      if (!edits.draw()) {
        continue;
      }
      double limit =
          count < melt ? Double.MAX_VALUE : -temperature * StrictMath.log(1 - random.nextDouble());
      double change = list.price(blend, limit);
      search.spend(list.timed());
      if (change > 0) {
        temperature =
            Math.min(
                bestCosts[0] < ShopRules.BROKEN ? HOTTEST : HOTTEST * blend.ofBreach(),
                Math.max(
                    1e-9,
                    temperature
                        * (1 + GAIN * ((change <= limit ? -1 : 0) + rate) / Math.sqrt(rate))));
      }
      if (change > limit) {
        list.undo();
        continue;
      }
      list.keep();
      search.spend(list.timed());
      consider();
      if (++kept % 16 == 0) {
        list.sort();
        consider();
      }
      edits.blame(blend);
    }
  }

  private void consider() {
    long[] totals = list.totals();
    long breach =
        totals[Sequence.BREACH] + ShopRules.breach(instance, totals[Measure.MOVES.ordinal()]);
    ShopRules.price(instance, totals, breach, costs);
    if (breach == 0) {
      onlooker.see(totals, list::schedule);
    }
    if (Arrays.compare(costs, bestCosts) < 0) {
      best = list.schedule();
      bestCosts = costs.clone();
      gainedIn = cycle;
      report();
    }
  }

  private void report() {
    if (level == 0) {
      search.reached(bestCosts[0]);
    }
  }
}

package dev.tardy.solver.auto;

import dev.tardy.model.Instance;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Budget;
import dev.tardy.solver.LevelSearch;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Stages;
import dev.tardy.solver.anneal.Anneal;
import dev.tardy.solver.anneal.Annealer;
import dev.tardy.solver.anneal.Levels;
import dev.tardy.solver.anneal.Population;
import dev.tardy.solver.bound.Meter;
import dev.tardy.solver.simple.Impossibility;
import dev.tardy.solver.simple.SimpleBound;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Annealing, a lower bound and a try at a proof within one budget. It stops when they meet. */
public class Auto extends Anneal {
  /** The share of the budget that proving may have. */
  private static final double PROOF = 0.75;

  /** Where proving comes first, the share for the schedule that guides it. */
  private static final double GUIDE = 0.1;

  // What the later levels' proof may have: a share of what is left, and a tenth of a second or so.
  private static final double LATER_SHARE = 0.2;
  private static final double LATER_EVALUATIONS = 5e6;

  // What the search for a near plan may have, once it is proven that none keeps the rules.
  private static final double BRIEF_NANOS = 5e8;
  private static final double BRIEF_EVALUATIONS = 5e6;

  private static final int MEGABYTES = 256;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public int revision() {
    return 6;
  }

  /**
   * Spends a budget on the bound alone, but for the short search that guides it. In ticks, and
   * {@link ShopRules#BROKEN} if no plan keeps the rules.
   */
  public static long bound(Instance instance, Budget budget) {
    return bound(instance, new Search(budget, 1));
  }

  /** As above, within a search that can be stopped. */
  public static long bound(Instance instance, Search search) {
    if (Impossibility.isProven(instance, () -> search.overAt(1))) {
      return ShopRules.BROKEN;
    }
    if (Links.of(instance).exist()) {
      proveSimply(instance, search);
    } else {
      proveFirst(instance, new Annealer(instance, search), search, MEGABYTES, 1);
    }
    return search.bound().orElseThrow();
  }

  @Override
  public Schedule solve(Instance instance, Parameters parameters, Search search) {
    if (!Impossibility.isProven(instance, () -> search.overAt(1))) {
      return super.solve(instance, parameters, search);
    }
    Budget budget = search.budget();
    double share =
        Math.max(
            BRIEF_NANOS / (double) budget.nanos(),
            BRIEF_EVALUATIONS / (double) budget.evaluations());
    Search brief = Stages.begin(search, Math.min(1, share), search.start().orElse(null));
    LevelSearch annealer = Levels.search(instance, 0, brief);
    annealer.run();
    Stages.end(search, brief, 1);
    search.prove(ShopRules.BROKEN);
    return annealer.best();
  }

  @Override
  protected Schedule lead(
      Instance instance, Parameters parameters, Search search, Population population) {
    if (Links.of(instance).exist()) {
      proveSimply(instance, search);
      return super.lead(instance, parameters, search, population);
    }
    Annealer annealer = new Annealer(instance, 0, search, population);
    proveSimply(instance, search);
    Turns turns = new Turns(annealer, search);
    prove(instance, annealer, search, MEGABYTES, new Meter(search, turns::proving, PROOF));
    annealer.run();
    return annealer.best();
  }

  @Override
  protected Schedule proveLaterLevels(Instance instance, Schedule best, Search search) {
    List<Prices> levels = Prices.levels(instance);
    long[] costs = ShopRules.costs(instance, best);
    boolean open = false;
    for (int level = 1; level < costs.length; level++) {
      if (Stages.bound(search, level) == 0 && costs[level] > 0 && Stages.mayGoOn(search)) {
        long bound = SimpleBound.of(instance, levels.get(level), () -> !Stages.mayGoOn(search));
        Stages.prove(search, level, bound);
      }
      open |= Stages.bound(search, level) < costs[level];
    }
    if (open
        && !Links.of(instance).exist()
        && instance.jobs() <= Exhaustion.MAX_JOBS
        && Stages.mayGoOn(search)) {
      Search stage = Stages.begin(search, LATER_SHARE, null);
      DoubleSupplier used =
          () -> Math.max(stage.progress(), (double) stage.evaluations() / LATER_EVALUATIONS);
      Optional<Schedule> optimal =
          new Exhaustion(instance, levels, new Meter(stage, used, 1), bytes(MEGABYTES))
              .improve(best);
      Stages.end(search, stage);
      if (optimal.isPresent()) {
        long[] optima = ShopRules.costs(instance, optimal.get());
        search.reached(optima[0]);
        search.prove(Math.min(ShopRules.BROKEN, optima[0]));
        for (int level = 1; level < optima.length; level++) {
          Stages.prove(search, level, optima[level]);
        }
        return optimal.get();
      }
    }
    return best;
  }

  /** Proves until that share is spent, whatever annealing would gain. Returns as {@link #prove}. */
  static Optional<String> proveFirst(
      Instance instance, Annealer annealer, Search search, int megabytes, double share) {
    proveSimply(instance, search);
    annealer.cycle(GUIDE);
    return prove(instance, annealer, search, megabytes, new Meter(search, search::progress, share));
  }

  private static void proveSimply(Instance instance, Search search) {
    search.prove(SimpleBound.of(instance, Prices.of(instance), () -> search.overAt(1)));
  }

  /** Returns what stood in the way of a proof, unless that was the end of its share. */
  private static Optional<String> prove(
      Instance instance, Annealer annealer, Search search, int megabytes, Meter meter) {
    return new Prover(instance, annealer, search, meter, bytes(megabytes)).prove();
  }

  private static long bytes(int megabytes) {
    return Math.min((long) megabytes << 20, Runtime.getRuntime().maxMemory() / 2);
  }
}

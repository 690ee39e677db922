package dev.tardy.solver.auto;

import dev.tardy.model.Instance;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Stages;
import dev.tardy.solver.anneal.Anneal;
import dev.tardy.solver.anneal.Levels;
import dev.tardy.solver.anneal.Population;
import dev.tardy.solver.simple.Impossibility;
import dev.tardy.solver.simple.SimpleBound;
import java.util.List;

/** Annealing, a lower bound and a try at a proof within one budget. It stops when they meet. */
public class Auto extends Anneal {
  // What the search for a near plan may have, once it is proven that none keeps the rules.
  private static final double BRIEF_NANOS = 5e8;
  private static final double BRIEF_EVALUATIONS = 5e6;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public int revision() {
    return 7;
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
    Proofs.of(instance, search).bound();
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
    Schedule nearest = Levels.search(instance, 0, brief).run();
    Stages.end(search, brief, 1);
    search.prove(ShopRules.BROKEN);
    return nearest;
  }

  @Override
  protected Schedule lead(
      Instance instance, Parameters parameters, Search search, Population population) {
    return Proofs.of(instance, search).inTurns(population);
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
    return open ? Proofs.of(instance, search).settleLevels(best) : best;
  }
}

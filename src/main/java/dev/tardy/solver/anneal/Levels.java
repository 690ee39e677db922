package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Links;
import dev.tardy.solver.LevelSearch;
import dev.tardy.solver.Search;
import dev.tardy.solver.Stages;
import dev.tardy.solver.steps.Sequencer;

/** Anneals the later levels of an objective in turn, each from the best schedule so far. */
public final class Levels {
  // The first level's share of the budget, if it needs it all.
  private static final double FIRST_OF_NAMED = 0.7;
  private static final double FIRST_BEFORE_TIES = 0.97;

  /** A later level's share of what is left, unless it is the last. */
  private static final double LATER = 0.6;

  /** Ties that nobody asked to have broken are left after so many cycles without a gain. */
  private static final int PATIENCE = 16;

  private Levels() {}

  /** The search that suits the shop. */
  public static LevelSearch search(Instance instance, int level, Search search) {
    return search(instance, level, search, new Population(instance, level, search));
  }

  static LevelSearch search(Instance instance, int level, Search search, Population population) {
    return Links.of(instance).exist()
        ? new Sequencer(instance, level, search)
        : new Annealer(instance, level, search, population);
  }

  static double firstShare(Search search) {
    return Stages.breaksTiesUnasked(search) ? FIRST_BEFORE_TIES : FIRST_OF_NAMED;
  }

  static Schedule improve(Instance instance, Schedule first, Search search) {
    Schedule best = first;
    int levels = Prices.levels(instance).size();
    for (int level = 1;
        level < levels && search.best() < ShopRules.BROKEN && Stages.mayGoOn(search);
        level++) {
      long bound = Stages.bound(search, level);
      if (ShopRules.costs(instance, best)[level] > bound) {
        Search stage = Stages.begin(search, level + 1 < levels ? LATER : 1, best);
        LevelSearch annealer = search(instance, level, stage);
        annealer.run(bound, Stages.breaksTiesUnasked(search) ? PATIENCE : Integer.MAX_VALUE);
        best = annealer.best();
        Stages.end(search, stage);
        search.reached(best.cost(instance));
      }
    }
    return best;
  }
}

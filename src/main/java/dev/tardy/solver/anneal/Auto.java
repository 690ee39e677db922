package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Search;
import dev.tardy.solver.bound.LagrangianBound;
import dev.tardy.solver.bound.SimpleBound;

/** Annealing and a lower bound within one budget. It stops when the two meet. */
public final class Auto extends Anneal {
  private static final double FIRST_SEARCH = 0.1;

  @Override
  public String name() {
    return "auto";
  }

  /** Spends a budget on the bound alone, but for the short search that guides it. In ticks. */
  public static long bound(Instance instance, Budget budget) {
    Search search = new Search(budget, 1);
    guideAndBound(instance, search, 1);
    return search.bound().orElseThrow();
  }

  @Override
  Schedule lead(Instance instance, Search search) {
    Annealer annealer = guideAndBound(instance, search, 0.55);
    annealer.runUntil(1);
    return annealer.best();
  }

  private static Annealer guideAndBound(Instance instance, Search search, double share) {
    search.prove(SimpleBound.of(instance));
    Annealer annealer = new Annealer(instance, search);
    annealer.cycle(FIRST_SEARCH);
    LagrangianBound.raise(instance, annealer.best(), search, share);
    return annealer;
  }
}

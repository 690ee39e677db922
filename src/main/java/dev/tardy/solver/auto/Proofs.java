package dev.tardy.solver.auto;

import dev.tardy.model.Instance;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Search;
import dev.tardy.solver.anneal.Levels;
import dev.tardy.solver.anneal.Population;
import dev.tardy.solver.simple.SimpleBound;

/**
 * How a shop's search and its proof share a budget. Here the proof is the simple bounds, which hold
 * for every shop. {@link MachineProofs} goes further where machines do not wait for each other.
 */
class Proofs {
  final Instance instance;
  final Search search;

  Proofs(Instance instance, Search search) {
    this.instance = instance;
    this.search = search;
  }

  static Proofs of(Instance instance, Search search) {
    return Links.of(instance).exist()
        ? new Proofs(instance, search)
        : new MachineProofs(instance, search);
  }

  /** Spends the budget on the bound alone. */
  void bound() {
    proveSimply();
  }

  /** Searching and proving take turns. */
  Schedule inTurns(Population population) {
    proveSimply();
    return Levels.search(instance, 0, search).run();
  }

  /** Proving comes first, and a remark says what stood in its way. */
  Schedule proofFirst(Population population, int megabytes) {
    search.remark(
        "exact has only the simple bounds for a shop with steps, tools or a setup crew. It searches until its plan meets them or its budget ends.");
    return inTurns(population);
  }

  /** Tries briefly to settle all levels at once. Returns a schedule that is no worse. */
  Schedule settleLevels(Schedule best) {
    return best;
  }

  final void proveSimply() {
    search.prove(SimpleBound.of(instance, Prices.of(instance), () -> search.overAt(1)));
  }
}

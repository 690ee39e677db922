package dev.tardy.solver.auto;

import dev.tardy.model.Instance;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Search;
import dev.tardy.solver.Stages;
import dev.tardy.solver.anneal.Annealer;
import dev.tardy.solver.anneal.Population;
import dev.tardy.solver.bound.Meter;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** The proofs that take each machine by itself: the {@link Prover}, and {@link Exhaustion}. */
final class MachineProofs extends Proofs {
  // The share of the budget that proving may have: in turns, and where it comes first.
  private static final double IN_TURNS = 0.75;
  private static final double FIRST = 0.95;

  /** Where proving comes first, the share for the schedule that guides it. */
  private static final double GUIDE = 0.1;

  // What the later levels' proof may have: a share of what is left, and a tenth of a second or so.
  private static final double LATER_SHARE = 0.2;
  private static final double LATER_EVALUATIONS = 5e6;

  private static final int MEGABYTES = 256;

  MachineProofs(Instance instance, Search search) {
    super(instance, search);
  }

  @Override
  void bound() {
    proveFirst(new Annealer(instance, search), MEGABYTES, 1);
  }

  @Override
  Schedule inTurns(Population population) {
    Annealer annealer = new Annealer(instance, 0, search, population);
    proveSimply();
    Turns turns = new Turns(annealer, search);
    prove(annealer, MEGABYTES, new Meter(search, turns::proving, IN_TURNS));
    return annealer.run();
  }

  @Override
  Schedule proofFirst(Population population, int megabytes) {
    Annealer annealer = new Annealer(instance, 0, search, population);
    proveFirst(annealer, megabytes, FIRST)
        .ifPresent(
            reason ->
                search.remark(
                    "exact cannot prove this instance: "
                        + reason
                        + ". It anneals for the rest of its budget."));
    return annealer.run();
  }

  @Override
  Schedule settleLevels(Schedule best) {
    if (instance.jobs() > Exhaustion.MAX_JOBS || !Stages.mayGoOn(search)) {
      return best;
    }
    Search stage = Stages.begin(search, LATER_SHARE, null);
    DoubleSupplier used =
        () -> Math.max(stage.progress(), (double) stage.evaluations() / LATER_EVALUATIONS);
    Optional<Schedule> optimal =
        new Exhaustion(
                instance, Prices.levels(instance), new Meter(stage, used, 1), bytes(MEGABYTES))
            .improve(best);
    Stages.end(search, stage);
    if (optimal.isPresent()) {
      long[] optima = ShopRules.costs(instance, optimal.get());
      search.reached(optima[0]);
      search.prove(Math.min(ShopRules.BROKEN, optima[0]));
      for (int level = 1; level < optima.length; level++) {
        Stages.prove(search, level, optima[level]);
      }
    }
    return optimal.orElse(best);
  }

  /** Proves until that share is spent, whatever annealing would gain. Returns as {@link #prove}. */
  private Optional<String> proveFirst(Annealer annealer, int megabytes, double share) {
    proveSimply();
    annealer.cycle(GUIDE);
    return prove(annealer, megabytes, new Meter(search, search::progress, share));
  }

  /** Returns what stood in the way of a proof, unless that was the end of its share. */
  private Optional<String> prove(Annealer annealer, int megabytes, Meter meter) {
    return new Prover(instance, annealer, search, meter, bytes(megabytes)).prove();
  }

  private static long bytes(int megabytes) {
    return Math.min((long) megabytes << 20, Runtime.getRuntime().maxMemory() / 2);
  }
}

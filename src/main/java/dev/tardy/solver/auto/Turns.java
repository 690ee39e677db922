package dev.tardy.solver.auto;

import dev.tardy.solver.Search;
import dev.tardy.solver.anneal.Annealer;

/**
 * Shares one thread between annealing and proving. Proving may have as much of the budget as is
 * expected to cost the schedule next to nothing. So it waits while annealing gains much, and hands
 * the thread back when it has used what it may.
 */
final class Turns {
  /**
   * The share of the cost that the time for proving may be expected to lose. It is set low, because
   * annealing gains in bursts, and proving gets its turns in the lulls.
   */
  private static final double TOLERATED_LOSS = 0.001;

  // The first bound tells the most, so this share of the budget may be expected to lose more.
  private static final double FIRST_BOUND = 0.1;
  private static final double LOSS_FOR_FIRST_BOUND = 0.003;

  /** The shortest turn at proving, as a share of the budget. */
  private static final double TURN = 0.05;

  /** Proving waits for the first cycle of annealing, but no longer than this share. */
  private static final double FIRST_SCHEDULE = 0.1;

  /** Annealing has the budget from this share on. */
  private static final double LAST = 0.9;

  private final Annealer annealer;
  private final Search search;
  private double annealed;

  /** Anneals until the first turn at proving. */
  Turns(Annealer annealer, Search search) {
    this.annealer = annealer;
    this.search = search;
    while (!annealer.hasCooled() && !search.overAt(FIRST_SCHEDULE)) {
      annealer.step();
    }
    annealUntilAllowed(0);
  }

  /**
   * The share of the budget that proving has had, or 1 if it will get no more. If it has had what
   * it may for now, annealing takes its turn first.
   */
  double proving() {
    double now = search.progress();
    double used = now - annealed;
    if (used > allowance()) {
      annealUntilAllowed(used);
      now = used + annealed;
    }
    return now >= LAST ? 1 : used;
  }

  private void annealUntilAllowed(double used) {
    while (allowance() < used + TURN && !search.overAt(LAST)) {
      annealer.step();
    }
    annealed = search.progress() - used;
  }

  private double allowance() {
    return Math.max(
        shareLosing(TOLERATED_LOSS), Math.min(FIRST_BOUND, shareLosing(LOSS_FOR_FIRST_BOUND)));
  }

  /** Leaving annealing 1 - share of the budget loses its prospect times -ln(1 - share). */
  private double shareLosing(double loss) {
    double gap = 1 - (double) search.bound().orElse(0) / (double) search.best();
    return 1 - StrictMath.exp(-loss / Math.min(gap, annealer.prospect()));
  }
}

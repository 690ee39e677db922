package dev.tardy.solver;

/**
 * How far a run of cooling has come. It goes by its own length, or by the budget where little else
 * would fit after it. So the last run is cold just as the budget ends.
 */
public final class Pace {
  private final Search search;
  private final double began;
  private final double length;
  private final int room;
  private boolean fitted;

  /** A run of so many steps, from now. It keeps that length if {@code room} such runs would fit. */
  public Pace(Search search, double length, int room) {
    this.search = search;
    this.length = length;
    this.room = room;
    began = search.progress();
  }

  /** The share of the budget that was spent when the run began. */
  public double began() {
    return began;
  }

  /**
   * The share of the run that is done after so many steps, if it must end by that share of the
   * budget. It is 1 or more once the run is over.
   */
  public double done(long steps, double share) {
    double ofBudget = (search.progress() - began) / (share - began);
    double ofLength = (double) steps / length;
    fitted = steps > 0 && !(room * ofBudget <= ofLength);
    double done = fitted ? ofBudget : ofLength;
    return Double.isNaN(done) ? 1 : done;
  }

  /** Whether {@link #done} last went by the budget. */
  public boolean isFitted() {
    return fitted;
  }
}

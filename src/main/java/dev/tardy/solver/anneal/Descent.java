package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.solver.Search;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Local search that looks only where the schedule has changed. A job is awake from the time it gets
 * a new neighbour until no move of it improves.
 */
final class Descent {
  // With setups, jobs that follow each other well must move together.
  private static final int LONGEST_WITHIN = 12;
  private static final int LONGEST_BETWEEN = 3;

  private static final int OTHER_MACHINES = 3;

  private final Instance instance;
  private final Shop shop;
  private final Preferences preferences;
  private final Batches batches;
  private final Search search;
  private final UniformRandomProvider random;
  private final Choice choice;
  private final Within within;
  private final Between between;
  private final Scans scans;

  private final int[] awake;
  private final boolean[] isAwake;
  private int awakeCount;

  Descent(
      Instance instance,
      Shop shop,
      Preferences preferences,
      Batches batches,
      Search search,
      UniformRandomProvider random) {
    this.instance = instance;
    this.shop = shop;
    this.preferences = preferences;
    this.batches = batches;
    this.search = search;
    this.random = random;
    choice = new Choice(shop, search);
    within = new Within(instance, choice);
    between = new Between(instance, choice);
    scans = new Scans(choice);
    awake = new int[instance.jobs()];
    isAwake = new boolean[instance.jobs()];
  }

  void wakeAll() {
    for (int job = 0; job < awake.length; job++) {
      wake(job);
    }
  }

  void sleep() {
    while (awakeCount > 0) {
      isAwake[awake[--awakeCount]] = false;
    }
  }

  /** Makes the move that the lines have drafted, and wakes the jobs at its seams. */
  void make(Line one, Line other) {
    shop.apply(one, other);
    if (!shop.energy.isTardiness) { // a higher energy may still have the better costs
      shop.best.consider(shop.cost);
    }
    wakeSeams(one);
    wakeSeams(other);
  }

  /** Goes on until all jobs sleep, or the search is over. */
  void settle() {
    for (boolean more = true; more && !search.over(); ) {
      more = step();
    }
  }

  /** Makes the best move of one job that is awake, if any improves. False once all sleep. */
  boolean step() {
    if (awakeCount == 0) {
      return false;
    }
    int pick = (int) (((random.nextLong() >>> 32) * awakeCount) >>> 32);
    int job = awake[pick];
    awake[pick] = awake[--awakeCount];
    isAwake[job] = false;
    if (bestMove(job) < 0 && !search.over()) {
      choice.draft();
      make(choice.one, choice.other);
      wake(job);
    }
    return true;
  }

  /** Leaves the move in the choice, and returns its change. */
  long bestMove(int job) {
    Line line = shop.lines[shop.machineOf[job]];
    int at = shop.positionOf[job];
    choice.change = 0;
    int longest =
        batches.exist()
            ? batches.end(line, at) - at
            : Math.min(instance.hasSetups() ? LONGEST_WITHIN : 1, line.size + 1 - at);
    for (int length = 1; length <= longest && choice.change == 0; length++) {
      // Of a batch, one job moves, or all the rest.
      if (length == 1 || length == longest || !batches.exist()) {
        if (shop.energy.isTardiness) {
          within.later(line, at, at + length);
          within.earlier(line, at, at + length);
        } else if (shop.energy.orderMatters()) {
          scans.along(line, at, length, 0);
        }
      }
    }
    if (choice.change == 0 && shop.energy.isTardiness) {
      within.swaps(line, at, -1);
      within.swaps(line, at, 1);
    } else if (choice.change == 0 && shop.energy.orderMatters()) {
      scans.along(line, at, 1, 1);
    }
    int machines = instance.machines();
    long bits = random.nextLong();
    int last = line.machine;
    for (int i = 1; i <= Math.min(OTHER_MACHINES, machines - 1); i++, bits >>>= 5) {
      int m =
          machines <= OTHER_MACHINES + 1
              ? (line.machine + i) % machines
              : preferences.machine(job, (int) bits);
      if (m != line.machine && m != last && instance.allows(m, job)) {
        scan(
            line,
            at,
            batches.exist() ? longest : Math.min(longest, LONGEST_BETWEEN),
            shop.lines[m]);
        last = m;
      }
    }
    return choice.change;
  }

  private void scan(Line line, int at, int longest, Line other) {
    for (int length = 1; length <= longest && other.allows(line, at, length); length++) {
      if (length == 1 || length == longest || !batches.exist()) {
        if (shop.energy.isTardiness) {
          between.insertions(line, at, length, other);
        } else {
          scans.across(line, at, length, other, 0);
        }
      }
    }
    if (shop.energy.isTardiness) {
      between.swaps(line, at, other);
    } else {
      scans.across(line, at, 1, other, 1);
    }
    if (preferences.indifferent() && choice.change == 0) {
      between.trades(line, at, other);
    }
  }

  private void wakeSeams(Line line) {
    for (int part = 0; part < 4; part++) {
      int seam = line.seam(part);
      for (int k = Math.max(1, seam - 1); k <= Math.min(line.size, seam); k++) {
        wake(line.job[k]);
      }
    }
  }

  void wake(int job) {
    if (!isAwake[job]) {
      isAwake[job] = true;
      awake[awakeCount++] = job;
    }
  }
}

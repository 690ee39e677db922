package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Search;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The schedule under search, the way back to a marked one, and the best one that it has been. */
final class Shop {
  final Line[] lines;
  final int[] machineOf;
  final int[] positionOf;

  /** The energy. */
  long cost;

  private int moved;

  // The lines changed since the mark, and for each machine its list and size then, or -1.
  private final int[] changed;
  private final int[][] markedJobs;
  private final int[] markedSize;
  private int changedCount;

  final Energy energy;
  final Best best;

  Shop(Energy energy, Schedule start) {
    Instance instance = energy.instance;
    this.energy = energy;
    lines =
        IntStream.range(0, instance.machines())
            .mapToObj(m -> energy.isTardiness ? new Line(instance, m) : new EnergyLine(energy, m))
            .toArray(Line[]::new);
    best = new Best(energy, lines);
    machineOf = new int[instance.jobs()];
    positionOf = new int[instance.jobs()];
    changed = new int[lines.length];
    markedJobs = new int[lines.length][0];
    markedSize = new int[lines.length];
    Arrays.fill(markedSize, -1);
    load(start);
  }

  void load(Schedule schedule) {
    for (int m = 0; m < lines.length; m++) {
      int[] jobs =
          IntStream.concat(IntStream.of(Instance.NONE), Arrays.stream(schedule.jobs(m))).toArray();
      load(lines[m], jobs, jobs.length - 1);
    }
    mark();
  }

  /** Makes the edits that two lines, or one named twice, have drafted. */
  void apply(Line one, Line other) {
    remember(one);
    remember(other);
    cost -= one.cost() + (one == other ? 0 : other.cost());
    edit(one, other);
    cost += one.cost() + (one == other ? 0 : other.cost());
  }

  /** Whether the drafted edits keep the limit on moves, or at least come no further from it. */
  boolean keepsMoves(Line one, Line other) {
    int most = energy.instance.maxMoves();
    if (most == Integer.MAX_VALUE || one == other) {
      return true;
    }
    int more = one.movedChange() + other.movedChange();
    return more <= 0 || moved + more <= most;
  }

  void recount() {
    cost = 0;
    for (Line line : lines) {
      cost += line.cost();
    }
  }

  /**
   * Sets the schedule that {@link #undo} goes back to, and keeps it if it is the best. The energy's
   * targets follow the best, so that may change the cost.
   */
  void mark() {
    while (changedCount > 0) {
      markedSize[changed[--changedCount]] = -1;
    }
    best.consider(cost);
    if (!energy.isTardiness) {
      energy.shiftTolls(lines, moved);
      if (energy.aim(best.measures)) {
        reprice();
      }
      recount();
    }
  }

  void undo() {
    for (int i = 0; i < changedCount; i++) {
      load(lines[changed[i]], markedJobs[changed[i]], markedSize[changed[i]]);
    }
    mark();
  }

  Schedule current() {
    return Line.schedule(lines);
  }

  /** Tells the search of the best cost. True if that is new. Later levels have nothing to tell. */
  boolean report(Search search) {
    return energy.level == 0 && search.reached(best.costs[0]);
  }

  /** Takes the prices of that cycle. */
  void weigh(int cycle) {
    if (!energy.isTardiness) {
      energy.weigh(cycle);
      energy.aim(best.measures);
      reprice();
    }
  }

  private void reprice() {
    for (Line line : lines) {
      line.reprice();
    }
    recount();
  }

  void load(Line line, int[] jobs, int count) {
    cost -= line.cost();
    moved -= line.moved();
    index(line, line.load(jobs, count));
    moved += line.moved();
    cost += line.cost();
  }

  /**
   * As {@link #apply}, but touches only what belongs to those lines. {@link #recount} must follow.
   */
  void edit(Line one, Line other) {
    one.stage();
    if (other != one) {
      other.stage();
      commit(other);
    }
    commit(one);
  }

  private void remember(Line line) {
    int m = line.machine;
    if (markedSize[m] < 0) {
      if (markedJobs[m].length <= line.size) {
        markedJobs[m] = new int[line.job.length];
      }
      System.arraycopy(line.job, 1, markedJobs[m], 1, line.size);
      markedSize[m] = line.size;
      changed[changedCount++] = m;
    }
  }

  private void commit(Line line) {
    int before = line.moved();
    index(line, line.commit());
    if (line.moved()
        != before) { // it is read only under a limit, where threads do not share a shop
      moved += line.moved() - before;
    }
  }

  private void index(Line line, int from) {
    for (int k = from; k <= line.size; k++) {
      machineOf[line.job[k]] = line.machine;
      positionOf[line.job[k]] = k;
    }
    best.changed(line);
  }
}

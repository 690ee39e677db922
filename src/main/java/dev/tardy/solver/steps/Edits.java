package dev.tardy.solver.steps;

import dev.tardy.model.Instance;
import dev.tardy.model.links.Links;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random edits of a {@link Sequence}. Most work on a critical path: the chain of jobs, each the
 * cause of the next one's start, that leads to a job that costs something.
 */
final class Edits {
  // Chances in a hundred: that a job is taken from a critical path, that it gets another machine,
  // and that it then trades with a job there.
  private static final int CRITICAL = 60;
  private static final int OTHER_MACHINE = 45;
  private static final int TRADE = 35;

  /** The most places in the list that are searched for a machine's next job. */
  private static final int FARTHEST = 2000;

  private final Instance instance;
  private final Links links;
  private final Sequence list;
  private final UniformRandomProvider random;
  private final int[][] machinesFor;
  private final double[] blameUpTo;
  private final int[] buffer;

  // Marked with the number of the edit: the jobs that move, and the machines that hold one.
  private final long[] jobMark;
  private final long[] machineMark;
  private long edit;

  Edits(Instance instance, Sequence list, int[][] machinesFor, UniformRandomProvider random) {
    this.instance = instance;
    this.list = list;
    this.machinesFor = machinesFor;
    this.random = random;
    links = Links.of(instance);
    blameUpTo = new double[instance.jobs()];
    buffer = new int[instance.jobs()];
    jobMark = new long[instance.jobs()];
    machineMark = new long[instance.machines()];
  }

  /** Notes which jobs the kept list's energy comes from. A root spreads the edits over more. */
  void blame(Blend blend) {
    double sum = 0;
    for (int job = 0; job < blameUpTo.length; job++) {
      double own = blend.blame(job, list.end[job], list.breach[job], list.totals());
      sum += own > 0 ? Math.sqrt(own) : 0;
      blameUpTo[job] = sum;
    }
  }

  /** Edits the list, or returns false and leaves it. */
  boolean draw() {
    int job =
        chance(CRITICAL) && blameUpTo[blameUpTo.length - 1] > 0
            ? critical()
            : random.nextInt(buffer.length);
    if (machinesFor[job].length > 1 && chance(OTHER_MACHINE)) {
      return reassign(job);
    }
    int blocker = list.cause[job];
    if (blocker == Instance.NONE
        || chance(15)) { // a step of some size, with all that is in its way
      int reach = 1 + random.nextInt(1 + (buffer.length >> random.nextInt(5)));
      return shift(job, list.positionOf[job] + (chance(50) ? reach : -reach), false);
    }
    // The job passes one of those that hold it up, or that one lets it pass.
    while (list.cause[blocker] != Instance.NONE && chance(45)) {
      blocker = list.cause[blocker];
    }
    boolean gently = chance(80);
    return chance(50)
        ? shift(job, list.positionOf[blocker], gently)
        : shift(blocker, list.positionOf[job], gently);
  }

  private int critical() {
    int found =
        Arrays.binarySearch(blameUpTo, random.nextDouble() * blameUpTo[blameUpTo.length - 1]);
    int chosen = Math.min(blameUpTo.length - 1, found < 0 ? -found - 1 : found);
    int length = 0;
    for (int job = chosen; job != Instance.NONE; job = list.cause[job]) {
      buffer[length++] = job;
    }
    return buffer[random.nextInt(chance(50) ? length : Math.min(length, 8))];
  }

  /** To a machine that is fast for it, at about its present time or a little sooner. */
  private boolean reassign(int job) {
    int[] machines = machinesFor[job];
    int own = list.machineOf[job];
    int machine = own;
    for (int draws = 1 + random.nextInt(Math.min(machines.length, 6)); draws > 0; draws--) {
      int rival = machines[random.nextInt(machines.length)];
      machine =
          rival != own
                  && (machine == own || instance.time(rival, job) < instance.time(machine, job))
              ? rival
              : machine;
    }
    if (machine == own) {
      return false;
    }
    int at = list.positionOf[job];
    int direction = chance(65) ? -1 : 1;
    int neighbour = at + direction;
    while (neighbour >= 0
        && neighbour < buffer.length
        && Math.abs(neighbour - at) < FARTHEST
        && list.machineOf[list.order[neighbour]] != machine) {
      neighbour += direction;
    }
    boolean found =
        neighbour >= 0
            && neighbour < buffer.length
            && list.machineOf[list.order[neighbour]] == machine;
    if (found && chance(TRADE) && instance.allows(own, list.order[neighbour])) {
      list.edit(Math.min(at, neighbour), Math.max(at, neighbour));
      list.machineOf[list.order[neighbour]] = own;
    } else if (!found || chance(50) || !shift(job, neighbour, true)) {
      list.edit(at, at);
    }
    list.machineOf[job] = machine;
    return true;
  }

  /**
   * Moves the job to that position. What it must stay behind goes along if it moves forward, and
   * what must stay behind it if it moves back.
   *
   * @param gently whether those also take along their machine's jobs, so that no other order
   *     changes
   */
  private boolean shift(int job, int wanted, boolean gently) {
    int at = list.positionOf[job];
    int target = Math.max(0, Math.min(buffer.length - 1, wanted));
    int direction = Integer.signum(target - at);
    if (direction == 0) {
      return false;
    }
    edit++;
    jobMark[job] = edit;
    int movers = 0;
    for (int k = at; k != target + direction; k += direction) {
      int next = list.order[k];
      if (jobMark[next] == edit || machineMark[list.machineOf[next]] == edit) {
        jobMark[next] = edit;
        buffer[movers++] = next;
        if (gently && next != job) {
          machineMark[list.machineOf[next]] = edit;
        }
        for (int tied : direction < 0 ? links.before(next) : links.following(next)) {
          jobMark[tied] = edit;
        }
      }
    }
    if (jobMark[list.order[target]] == edit && (gently || movers > Math.abs(target - at))) {
      return false;
    }
    list.edit(Math.min(at, target), Math.max(at, target));
    int write = at;
    for (int k = at; k != target + direction; k += direction) {
      if (jobMark[list.order[k]] != edit) {
        list.order[write] = list.order[k];
        write += direction;
      }
    }
    for (int i = 0; i < movers; i++, write += direction) {
      list.order[write] = buffer[i];
    }
    return true;
  }

  private boolean chance(int percent) {
    return (((random.nextLong() >>> 32) * 100) >>> 32) < percent;
  }
}

package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import org.apache.commons.rng.UniformRandomProvider;

/** Random moves, which throw the search out of a local optimum. */
final class Kicks {
  private static final int[] NUDGE = {0, 0, 0, 0, -1, 1, 1, 2};
  private static final int TOURNAMENT = 8;

  // Chances in sixteenths: that a move stays on its machine; that such a move, where there are
  // setups, looks for a cheap one; and that alike machines trade their tails.
  private static final int INTRA = 4;
  private static final int GUIDED = 12;
  private static final int TAILS = 2;

  private final Instance instance;
  private final Shop shop;
  private final UniformRandomProvider random;
  private final Preferences preferences;

  /** With setups, jobs that follow each other well should move together. */
  private final int[] blockLengths;

  private int a;
  private int b;
  private long bits;

  Kicks(Instance instance, Shop shop, Preferences preferences, UniformRandomProvider random) {
    this.instance = instance;
    this.shop = shop;
    this.random = random;
    this.preferences = preferences;
    blockLengths =
        instance.hasSetups()
            ? new int[] {1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 8, 11}
            : new int[] {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2};
  }

  /** Drafts a move, or returns false if the one drawn is not possible. */
  boolean draw() {
    long first = random.nextLong();
    bits = random.nextLong();
    int job = (int) (((first >>> 32) * instance.jobs()) >>> 32);
    a = shop.machineOf[job];
    int at = shop.positionOf[job];
    int length = Math.min(blockLengths[take(4)], shop.lines[a].size + 1 - at);
    int kind = take(4);
    if (kind < INTRA) {
      b = a;
    } else if (kind == INTRA) { // now and then any machine, so that every schedule can be reached
      b = (int) (((first & 0xFFFFFFFFL) * instance.machines()) >>> 32);
    } else {
      b = preferences.machine(job, (int) first);
      b = b != a ? b : preferences.machine(job, (int) first >> 5);
    }
    return a == b ? within(at, length) : between(at, length);
  }

  /** The line that the drafted move starts from. */
  Line source() {
    return shop.lines[a];
  }

  Line target() {
    return shop.lines[b];
  }

  /** The block moves along its machine, or changes places with another: mostly not far. */
  private boolean within(int at, int length) {
    Line line = shop.lines[a];
    int before = at - 1;
    int after = line.size + 1 - at - length;
    boolean back = after == 0 || (before > 0 && take(1) == 0);
    int room = back ? before : after;
    if (room == 0) {
      return false;
    }
    int distance = 1 + below(1 + ((room - 1) >> take(2)));
    int otherLength = take(1) == 0 ? 0 : Math.min(distance, blockLengths[take(4)]);
    if (instance.hasSetups() && take(4) < GUIDED) {
      distance = cheapestToJoin(line, at, length, back ? -1 : 1, room);
      otherLength = 0;
    }
    if (back) {
      line.swap(at - distance, otherLength, at, length);
    } else {
      line.swap(at, length, at + length + distance - otherLength, otherLength);
    }
    return true;
  }

  /** Of a few random distances, the one at which inserting the block adds the least setup time. */
  private int cheapestToJoin(Line line, int at, int length, int direction, int room) {
    long cheapest = Long.MAX_VALUE;
    int chosen = 1;
    long draws = random.nextLong();
    int reach = 1 + ((room - 1) >> take(1));
    for (int i = 0; i < TOURNAMENT; i++, draws >>>= 8) {
      int distance = 1 + (int) (((draws & 255) * reach) >>> 8);
      int after = direction < 0 ? at - distance - 1 : at + length - 1 + distance;
      long added = instance.setup(a, line.job[after], line.job[at]);
      if (after < line.size) {
        added +=
            instance.setup(a, line.job[at + length - 1], line.job[after + 1])
                - instance.setup(a, line.job[after], line.job[after + 1]);
      }
      chosen = added < cheapest ? distance : chosen;
      cheapest = Math.min(cheapest, added);
    }
    return chosen;
  }

  /** The block goes to another machine at about its present time, often in trade for one of its. */
  private boolean between(int at, int length) {
    Line one = shop.lines[a];
    Line other = shop.lines[b];
    int entry = near(other, one, at);
    int style = take(3);
    int from = entry;
    int count = 0;
    int before = at;
    if (preferences.indifferent() && take(4) < TAILS) { // the machines trade all that follows
      length = one.size + 1 - at;
      count = other.size + 1 - from;
    } else if (style > 0 && other.size > 0) {
      if (style < 4) { // each takes the other's place
        entry = Math.min(entry, other.size);
        from = entry;
      } else { // each keeps its own time
        from = 1 + below(other.size);
        before = near(one, other, from);
      }
      count = Math.min(blockLengths[take(4)], other.size + 1 - from);
    }
    one.replace(at, length, other, from, count, before);
    other.replace(from, count, one, at, length, entry);
    return other.allows(one, at, length) && one.allows(other, from, count);
  }

  /** A position in the target at about the time of a position in the source. */
  private int near(Line target, Line source, int position) {
    long middle = (source.end[position - 1] + source.end[position]) / 2;
    return Math.max(1, Math.min(target.size + 1, target.positionAt(middle) + NUDGE[take(3)]));
  }

  /** One 64-bit draw serves all the small choices of a move. */
  private int take(int count) {
    int taken = (int) bits & ((1 << count) - 1);
    bits >>>= count;
    return taken;
  }

  private int below(int bound) {
    return (int) (((long) take(20) * bound) >>> 20);
  }
}

package dev.tardy.solver.simple;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for the most work among jobs of which no two can run at once: a clique of greatest weight.
 * From each known clique it forces one job in, drops those that could run beside it, fills up
 * greedily, and keeps what gains.
 */
final class Cliques {
  static final int MOST_JOBS = 2000;
  private static final int MOST_STEPS = 2_000_000;

  private final List<BitSet> known;
  private final long[] times;
  private final BooleanSupplier timeIsUp;
  private final BitSet[] rivals;

  /** The jobs that have rivals, with the most rival work first. */
  private final int[] order;

  private int steps;

  /** Takes sets of jobs that are each a clique. */
  Cliques(List<List<Integer>> exclusive, long[] times, BooleanSupplier timeIsUp) {
    this.times = times;
    this.timeIsUp = timeIsUp;
    rivals = Stream.generate(BitSet::new).limit(times.length).toArray(BitSet[]::new);
    known = exclusive.stream().map(this::join).toList();
    long[] rivalWork = Arrays.stream(rivals).mapToLong(this::work).toArray();
    order =
        IntStream.range(0, times.length)
            .filter(job -> rivalWork[job] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(job -> -rivalWork[job]))
            .mapToInt(job -> job)
            .toArray();
  }

  List<Integer> heaviest() {
    return Stream.concat(
            Stream.of(new BitSet()),
            known.stream().sorted(Comparator.comparingLong(clique -> -work(clique))))
        .map(this::improved)
        .max(Comparator.comparingLong(this::work))
        .orElseThrow()
        .stream()
        .boxed()
        .toList();
  }

  private BitSet join(List<Integer> jobs) {
    BitSet clique = new BitSet();
    jobs.forEach(clique::set);
    jobs.forEach(job -> rivals[job].or(clique));
    return clique;
  }

  private BitSet improved(BitSet first) {
    BitSet best = first;
    long most = work(best);
    for (int i = 0, idle = 0; idle < order.length && steps < MOST_STEPS; i++, idle++) {
      int job = order[i % order.length];
      if (!best.get(job)) {
        BitSet tried = with(best, job);
        if (work(tried) > most) {
          best = tried;
          most = work(tried);
          idle = 0;
        }
        steps = timeIsUp.getAsBoolean() ? MOST_STEPS : steps + order.length;
      }
    }
    return best;
  }

  private BitSet with(BitSet clique, int job) {
    BitSet open = (BitSet) rivals[job].clone();
    for (int j = clique.nextSetBit(0); j >= 0; j = clique.nextSetBit(j + 1)) {
      if (rivals[job].get(j)) {
        open.and(rivals[j]);
      }
    }
    // A job is its own rival, so the members stay in this set, and at the end nothing else does.
    for (int j : order) {
      if (open.get(j) && !clique.get(j)) {
        open.and(rivals[j]);
      }
    }
    return open;
  }

  private long work(BitSet jobs) {
    long work = 0;
    for (int j = jobs.nextSetBit(0); j >= 0; j = jobs.nextSetBit(j + 1)) {
      work += times[j];
    }
    return work;
  }
}

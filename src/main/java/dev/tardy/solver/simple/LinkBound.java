package dev.tardy.solver.simple;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Prices;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;

/** Bounds from paths through the steps, and from each {@link Resource} as a {@link FastMachine}. */
final class LinkBound {
  // The multipliers' rounds on one resource, and the jobs that all rounds together may time.
  private static final int MOST_ROUNDS = 100;
  private static final int MOST_TIMED = 200_000;

  /** The share of a number that rounding may have added to it. */
  private static final double ROUNDING = 1e-9;

  private final Instance instance;
  private final Links links;
  private final long[] shortest;
  private final long[] earliest;
  private final BooleanSupplier timeIsUp;

  /** No job starts sooner, but for one that is running. */
  private final long[] head;

  /** Raises each job's earliest end by the paths that lead to it, while there is time. */
  LinkBound(Instance instance, long[] shortest, long[] earliest, BooleanSupplier timeIsUp) {
    this.instance = instance;
    this.shortest = shortest;
    this.earliest = earliest;
    this.timeIsUp = timeIsUp;
    links = Links.of(instance);
    head = new long[shortest.length];
    boolean hurried = false;
    for (int k = 0; k < head.length; k++) {
      int job = links.inOrder()[k];
      hurried = hurried || (k % 256 == 255 && timeIsUp.getAsBoolean());
      head[job] = instance.release(job);
      for (int earlier : links.before(job)) {
        head[job] = Math.max(head[job], earliest[earlier]);
      }
      if (hurried || links.before(job).length == 0) {
        continue;
      }
      long end = Long.MAX_VALUE;
      for (int m = 0; m < instance.machines(); m++) {
        end =
            instance.allows(m, job)
                ? Math.min(end, ShopRules.end(instance, m, job, head[job]))
                : end;
      }
      earliest[job] = Math.max(earliest[job], end);
    }
  }

  /** Under the greatest end less due date, or 0. Jackson's rule runs the longest tail first. */
  long lateness(IntToLongFunction due) {
    long[] tail = new long[head.length];
    for (int k = head.length - 1; k >= 0; k--) {
      int job = links.inOrder()[k];
      tail[job] = -due.applyAsLong(job);
      for (int next : links.following(job)) {
        tail[job] = Math.max(tail[job], shortest[next] + tail[next]);
      }
    }
    long bound = 0;
    for (Resource resource : Resource.of(instance, shortest, timeIsUp)) {
      if (timeIsUp.getAsBoolean()) {
        break;
      }
      FastMachine fast = new FastMachine(resource, head, shortest);
      fast.run(Comparator.comparingLong(i -> -tail[fast.jobs[i]]));
      for (int i = 0; i < fast.jobs.length; i++) {
        bound =
            Math.max(bound, (long) Math.ceil(fast.end[i] * (1 - ROUNDING)) + tail[fast.jobs[i]]);
      }
    }
    return bound;
  }

  /**
   * Under the weighted tardiness that waiting for one resource adds to that of each job alone. A
   * step answers for the most pressing job that it leads to, and on a resource only the longest
   * step answers for a job.
   */
  long waiting(IntToLongFunction due) {
    double horizon = Prices.most(instance, Measure.MAKESPAN);
    int[] owner = new int[head.length];
    long[] latest = new long[head.length]; // a later end makes the owner later than it is alone
    for (int k = head.length - 1; k >= 0; k--) {
      int job = links.inOrder()[k];
      latest[job] = Math.max(due.applyAsLong(job), earliest[job]);
      owner[job] = instance.weight(job) > 0 && (double) latest[job] < horizon ? job : Instance.NONE;
      for (int next : links.following(job)) {
        if (owner[next] != Instance.NONE
            && (owner[job] == Instance.NONE || latest[next] - shortest[next] <= latest[job])) {
          owner[job] = owner[next];
          latest[job] = latest[next] - shortest[next];
        }
      }
    }
    List<FastMachine> machines = new ArrayList<>();
    for (Resource resource : Resource.of(instance, shortest, timeIsUp)) {
      if (timeIsUp.getAsBoolean()) {
        break;
      }
      Map<Integer, Integer> steps = new TreeMap<>();
      resource.jobs().stream()
          .filter(job -> owner[job] != Instance.NONE)
          .forEach(
              job -> steps.merge(owner[job], job, (a, b) -> shortest[a] >= shortest[b] ? a : b));
      machines.add(new FastMachine(new Resource(steps.values(), resource.share()), head, shortest));
    }
    int timed = machines.stream().mapToInt(fast -> fast.jobs.length).sum();
    int rounds = Math.min(MOST_ROUNDS, 1 + MOST_TIMED / (timed + 1));
    return machines.stream()
        .mapToLong(fast -> waiting(fast, job -> instance.weight(owner[job]), latest, rounds))
        .max()
        .orElse(0);
  }

  /**
   * For any multipliers between 0 and the weights, tardiness is at least the sum of multiplier
   * times lateness. A job ends at least half its time after its mean busy time, and Smith's rule on
   * the fast machine gives the least weighted sum of those (Goemans 1997). Each round raises the
   * multipliers of the late jobs, and lowers the others.
   */
  private long waiting(FastMachine fast, IntToLongFunction weight, long[] latest, int rounds) {
    double[] most =
        Arrays.stream(fast.jobs).mapToDouble(job -> (double) weight.applyAsLong(job)).toArray();
    double[] multiplier = most.clone();
    double[] ratio = new double[most.length];
    double work = Arrays.stream(fast.length).sum();
    double bound = 0;
    for (int round = 0; round < rounds && !timeIsUp.getAsBoolean(); round++) {
      Arrays.setAll(ratio, i -> multiplier[i] / fast.length[i]);
      fast.run((a, b) -> Double.compare(ratio[b], ratio[a]));
      double step = 2 * StrictMath.pow(0.02, (double) round / rounds);
      double sum = 0;
      for (int i = 0; i < most.length; i++) {
        double end = fast.middle[i] + (double) shortest[fast.jobs[i]] / 2;
        double due = (double) latest[fast.jobs[i]];
        sum += multiplier[i] * (end - due - ROUNDING * (end + Math.abs(due)));
        double pull = Math.max(-1, Math.min(1, 4 * (end - due) / work));
        multiplier[i] = Math.min(most[i], multiplier[i] * StrictMath.exp(step * pull));
      }
      bound = Math.max(bound, sum);
    }
    return (long) Math.ceil(bound);
  }
}

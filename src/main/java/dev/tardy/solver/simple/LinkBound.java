package dev.tardy.solver.simple;

import dev.tardy.model.Instance;
import dev.tardy.model.ShopRules;
import dev.tardy.model.links.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bounds from paths through the steps, and from what jobs share: a set of machines, a tool, or
 * tools of which each two of them need the same one. Each such resource is pooled into one fast
 * machine that may interrupt jobs, which Jackson's rule schedules best.
 */
final class LinkBound {
  private static final int MOST_SETS = 64;
  private static final int MOST_JOBS_FOR_CLIQUES = 2000;

  private final Instance instance;
  private final Links links;
  private final long[] shortest;
  private final BooleanSupplier timeIsUp;

  /** No job starts sooner, but for one that is running. */
  private final long[] head;

  /** Raises each job's earliest end by the paths that lead to it, while there is time. */
  LinkBound(Instance instance, long[] shortest, long[] earliest, BooleanSupplier timeIsUp) {
    this.instance = instance;
    this.shortest = shortest;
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

  /** Under the greatest end less due date. It may be negative. */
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
    Map<BitSet, List<Integer>> byMachines = new LinkedHashMap<>();
    List<Map<Integer, Integer>> byTool =
        Stream.<Map<Integer, Integer>>generate(TreeMap::new).limit(links.tools().size()).toList();
    for (int job = 0; job < head.length && (job % 256 < 255 || !timeIsUp.getAsBoolean()); job++) {
      BitSet machines = new BitSet();
      Arrays.stream(instance.machinesFor(job)).forEach(machines::set);
      byMachines.computeIfAbsent(machines, none -> new ArrayList<>()).add(job);
      for (int i = 0; i < links.toolsOf(job).length; i++) {
        byTool.get(links.toolsOf(job)[i]).put(job, links.needsOf(job)[i]);
      }
    }
    BitSet all = new BitSet();
    byMachines.keySet().forEach(all::or);
    for (BitSet pool :
        Stream.concat(
                Stream.of(all),
                byMachines.keySet().stream()
                    .sorted(
                        Comparator.comparingInt(
                            set -> -byMachines.getOrDefault(set, List.of()).size())))
            .limit(MOST_SETS)
            .toList()) {
      if (!timeIsUp.getAsBoolean()) {
        List<Integer> confined =
            byMachines.entrySet().stream()
                .filter(own -> own.getKey().stream().allMatch(pool::get))
                .flatMap(own -> own.getValue().stream())
                .toList();
        bound = Math.max(bound, jackson(confined, job -> 1.0 / pool.cardinality(), tail));
      }
    }
    for (int tool = 0; tool < byTool.size() && !timeIsUp.getAsBoolean(); tool++) {
      Map<Integer, Integer> needs = byTool.get(tool);
      double stock = links.stock(tool);
      bound =
          Math.max(bound, jackson(needs.keySet(), job -> needs.getOrDefault(job, 0) / stock, tail));
      if (stock == 1 && head.length <= MOST_JOBS_FOR_CLIQUES) {
        bound = Math.max(bound, jackson(clique(needs.keySet()), job -> 1, tail));
      }
    }
    return bound;
  }

  /** These jobs, and the longest others that can run beside none of those taken so far. */
  private List<Integer> clique(Set<Integer> core) {
    List<Integer> clique = new ArrayList<>(core);
    IntStream.range(0, head.length)
        .filter(job -> !core.contains(job) && links.toolsOf(job).length > 1)
        .boxed()
        .sorted(Comparator.comparingLong(job -> -shortest[job]))
        .takeWhile(job -> !timeIsUp.getAsBoolean())
        .forEachOrdered(
            job -> {
              if (clique.stream().allMatch(other -> shareASingleTool(job, other))) {
                clique.add(job);
              }
            });
    return clique;
  }

  private boolean shareASingleTool(int job, int other) {
    for (int tool : links.toolsOf(job)) {
      if (links.stock(tool) == 1 && Arrays.binarySearch(links.toolsOf(other), tool) >= 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Of the jobs that have come, the one with the longest tail runs. Each takes its share's time.
   */
  private long jackson(Collection<Integer> jobs, IntToDoubleFunction share, long[] tail) {
    List<Integer> coming =
        jobs.stream().sorted(Comparator.comparingLong(job -> head[job])).toList();
    double[] left =
        coming.stream()
            .mapToDouble(job -> (double) shortest[job] * share.applyAsDouble(job))
            .toArray();
    PriorityQueue<Integer> waiting =
        new PriorityQueue<>(Comparator.comparingLong(i -> -tail[coming.get(i)]));
    double clock = 0;
    long bound = 0;
    for (int next = 0; next < left.length || !waiting.isEmpty(); ) {
      double arrival =
          next < left.length ? (double) head[coming.get(next)] : Double.POSITIVE_INFINITY;
      if (waiting.isEmpty() || clock + left[waiting.element()] > arrival) {
        if (!waiting.isEmpty()) {
          left[waiting.element()] -= arrival - clock;
        }
        clock = arrival;
        waiting.add(next++);
      } else {
        int done = waiting.remove();
        clock += left[done];
        // Less what rounding may have added.
        bound = Math.max(bound, (long) Math.ceil(clock * (1 - 1e-9)) + tail[coming.get(done)]);
      }
    }
    return bound;
  }
}

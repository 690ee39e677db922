package dev.tardy.solver.simple;

import dev.tardy.model.Instance;
import dev.tardy.model.links.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Something that jobs share, and the part of it that each holds while it runs. At no time do those
 * parts add up to more than 1.
 */
record Resource(Collection<Integer> jobs, IntToDoubleFunction share) {
  private static final int MOST_SETS = 64;

  /** Sets of machines, tools, and {@link Cliques}: as many as there is time to find. */
  static List<Resource> of(Instance instance, long[] shortest, BooleanSupplier timeIsUp) {
    Links links = Links.of(instance);
    Map<BitSet, List<Integer>> byMachines = new LinkedHashMap<>();
    List<Map<Integer, Integer>> byTool =
        Stream.<Map<Integer, Integer>>generate(TreeMap::new).limit(links.tools().size()).toList();
    for (int job = 0;
        job < shortest.length && (job % 256 < 255 || !timeIsUp.getAsBoolean());
        job++) {
      if (shortest[job] > 0) {
        BitSet machines = new BitSet();
        Arrays.stream(instance.machinesFor(job)).forEach(machines::set);
        byMachines.computeIfAbsent(machines, none -> new ArrayList<>()).add(job);
        for (int i = 0; i < links.toolsOf(job).length; i++) {
          byTool.get(links.toolsOf(job)[i]).put(job, links.needsOf(job)[i]);
        }
      }
    }
    List<Resource> found = new ArrayList<>(pools(byMachines, timeIsUp));
    List<List<Integer>> exclusive = new ArrayList<>();
    for (int tool = 0; tool < byTool.size() && !timeIsUp.getAsBoolean(); tool++) {
      Map<Integer, Integer> needs = byTool.get(tool);
      double stock = links.stock(tool);
      found.add(new Resource(needs.keySet(), job -> needs.getOrDefault(job, 0) / stock));
      exclusive.add(
          needs.keySet().stream().filter(job -> 2 * needs.getOrDefault(job, 0) > stock).toList());
    }
    if (!exclusive.isEmpty() && shortest.length <= Cliques.MOST_JOBS) {
      byMachines.entrySet().stream()
          .filter(own -> own.getKey().cardinality() == 1)
          .forEach(own -> exclusive.add(own.getValue()));
      found.add(0, new Resource(new Cliques(exclusive, shortest, timeIsUp).heaviest(), job -> 1));
    }
    return found;
  }

  /** All machines, and the sets that most jobs choose from, with the jobs confined to each. */
  private static List<Resource> pools(
      Map<BitSet, List<Integer>> byMachines, BooleanSupplier timeIsUp) {
    BitSet all = new BitSet();
    byMachines.keySet().forEach(all::or);
    return Stream.concat(
            Stream.of(all),
            byMachines.keySet().stream()
                .sorted(
                    Comparator.comparingInt(
                        set -> -byMachines.getOrDefault(set, List.of()).size())))
        .distinct()
        .limit(MOST_SETS)
        .takeWhile(pool -> !timeIsUp.getAsBoolean())
        .map(
            pool -> {
              double share = 1.0 / pool.cardinality();
              return new Resource(
                  byMachines.entrySet().stream()
                      .filter(own -> own.getKey().stream().allMatch(pool::get))
                      .flatMap(own -> own.getValue().stream())
                      .toList(),
                  job -> share);
            })
        .toList();
  }
}

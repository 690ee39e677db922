package dev.tardy.model.links;

import dev.tardy.model.Fingerprint;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Machine;
import dev.tardy.model.Names;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Rule;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An instance's predecessors, tools and setup crew, in ticks. Tools are numbered by name. The
 * arrays that it hands out are its own, and must not be changed.
 */
public final class Links {
  /** In place of the crew's size, if any number of setups may run at once. */
  public static final int ANY_CREW = Integer.MAX_VALUE;

  private static final int MAX_PIECES = 1_000_000;
  private static final int[] NOTHING = {};

  private final int[][] before;
  private final int[][] following;
  private final int[] inOrder;
  private final int[] factory;
  private final long transfer;
  private final List<String> tools;
  private final int[] stock;
  private final int[] pieces;
  private final int[][] toolsOf;
  private final int[][] needsOf;
  private final int crew;
  private final Map<Integer, String> orders;
  private final Set<Rule> rules = EnumSet.noneOf(Rule.class);

  /** Refuses an unknown predecessor, a cycle, and a need beyond the stock. */
  public Links(
      LinkDraft draft,
      Map<String, Integer> jobs,
      List<Machine> machines,
      boolean setups,
      long tick) {
    List<String> names = List.copyOf(jobs.keySet());
    before = new int[names.size()][];
    Arrays.setAll(
        before,
        j ->
            draft.after.containsKey(j) ? numbers(names.get(j), draft.after.get(j), jobs) : NOTHING);
    following = inverse(before);
    inOrder = sort(names);
    Map<String, Integer> factories = new HashMap<>();
    factory =
        machines.stream()
            .mapToInt(m -> factories.computeIfAbsent(m.factory(), name -> factories.size()))
            .toArray();
    transfer = draft.transfer / tick;
    tools = List.copyOf(draft.stock.keySet());
    stock = draft.stock.values().stream().mapToInt(Integer::intValue).toArray();
    toolsOf = new int[names.size()][];
    needsOf = new int[names.size()][];
    Arrays.fill(toolsOf, NOTHING);
    Arrays.fill(needsOf, NOTHING);
    new TreeMap<>(draft.needs).forEach((job, own) -> hold(job, names.get(job), own));
    pieces = countPieces();
    crew = draft.crew;
    orders = Map.copyOf(draft.orders);
    if (!draft.after.isEmpty()) {
      rules.add(Rule.STEPS);
    }
    if (!draft.needs.isEmpty()) {
      rules.add(Rule.TOOLS);
    }
    if (setups && crew < machines.size()) {
      rules.add(Rule.SETUP_CREW);
    }
  }

  private int[] countPieces() {
    int[] counts = new int[stock.length];
    for (int j = 0; j < toolsOf.length; j++) {
      for (int i = 0; i < toolsOf[j].length; i++) {
        int tool = toolsOf[j][i];
        counts[tool] = Math.min(stock[tool], counts[tool] + needsOf[j][i]);
      }
    }
    if (Arrays.stream(counts).sum() > MAX_PIECES) {
      throw new InputException(
          "the jobs could hold more than "
              + MAX_PIECES
              + " pieces of tools at once. Leave out those that are never short, or count in larger units.");
    }
    return counts;
  }

  /** How many of the tool can be in use: its stock, or less if all jobs together need less. */
  int pieces(int tool) {
    return pieces[tool];
  }

  public static Links of(Instance instance) {
    return Restrictions.of(instance).links();
  }

  /** Whether a job's start can depend on another machine. {@link Dispatch} then times the jobs. */
  public boolean exist() {
    return !rules.isEmpty();
  }

  public Set<Rule> rules() {
    return Collections.unmodifiableSet(rules);
  }

  /** The jobs that must end before this one starts. */
  public int[] before(int job) {
    return before[job];
  }

  public int[] following(int job) {
    return following[job];
  }

  /** All jobs, each after those that it waits for. */
  public int[] inOrder() {
    return inOrder;
  }

  public long transfer() {
    return transfer;
  }

  /** The wait between a job on one machine and a later step on the other. */
  public long transfer(int from, int to) {
    return factory[from] == factory[to] ? 0 : transfer;
  }

  public List<String> tools() {
    return tools;
  }

  public int stock(int tool) {
    return stock[tool];
  }

  public int[] toolsOf(int job) {
    return toolsOf[job];
  }

  /** How many of each of {@link #toolsOf} it holds. */
  public int[] needsOf(int job) {
    return needsOf[job];
  }

  /** Or {@link #ANY_CREW}. */
  public int crew() {
    return crew;
  }

  /** The name of the order that the job is a step of, if it was given one. */
  public Optional<String> order(int job) {
    return Optional.ofNullable(orders.get(job));
  }

  public void addTo(Fingerprint hash) {
    for (int j = 0; j < before.length; j++) {
      if (before[j].length + toolsOf[j].length > 0) {
        hash.add("links")
            .add(j)
            .add(longs(before[j]))
            .add(longs(toolsOf[j]))
            .add(longs(needsOf[j]));
      }
    }
    if (transfer > 0 || crew != ANY_CREW || !tools.isEmpty()) {
      tools.forEach(hash::add);
      hash.add("stock").add(longs(stock)).add(transfer, crew);
    }
  }

  public void addTo(LinkDraft draft, List<String> names, long tick) {
    for (int j = 0; j < before.length; j++) {
      for (int earlier : before[j]) {
        draft.after(j, names.get(earlier));
      }
      for (int i = 0; i < toolsOf[j].length; i++) {
        draft.needs(j, tools.get(toolsOf[j][i]), needsOf[j][i]);
      }
    }
    IntStream.range(0, stock.length).forEach(tool -> draft.stock(tools.get(tool), stock[tool]));
    draft.orders.putAll(orders);
    draft.transfer = transfer * tick;
    draft.crew = crew;
  }

  private void hold(int job, String name, Map<String, Integer> needs) {
    toolsOf[job] =
        needs.keySet().stream().mapToInt(tool -> Collections.binarySearch(tools, tool)).toArray();
    needsOf[job] = needs.values().stream().mapToInt(Integer::intValue).toArray();
    for (int i = 0; i < toolsOf[job].length; i++) {
      int tool = toolsOf[job][i];
      if (needsOf[job][i] > stock[tool]) {
        throw new InputException(
            "job %s needs %s of tool %s, and the stock is %s. Raise the stock, or lower the need."
                .formatted(
                    Names.quote(name), needsOf[job][i], Names.quote(tools.get(tool)), stock[tool]));
      }
    }
  }

  private int[] sort(List<String> names) {
    int[] waiting = Arrays.stream(before).mapToInt(own -> own.length).toArray();
    int[] first = IntStream.range(0, waiting.length).filter(j -> waiting[j] == 0).toArray();
    int[] order = Arrays.copyOf(first, waiting.length);
    int count = first.length;
    for (int i = 0; i < count; i++) {
      for (int next : following[order[i]]) {
        if (--waiting[next] == 0) {
          order[count++] = next;
        }
      }
    }
    if (count < order.length) {
      Set<Integer> path = new LinkedHashSet<>();
      int job =
          IntStream.range(0, waiting.length).filter(j -> waiting[j] > 0).findFirst().orElseThrow();
      while (path.add(job)) {
        job = Arrays.stream(before[job]).filter(j -> waiting[j] > 0).findFirst().orElseThrow();
      }
      int entry = job;
      throw new InputException(
          "these jobs form a cycle, in which each comes after the next: %s. Remove one of those links."
              .formatted(
                  Names.list(
                      Stream.concat(path.stream().dropWhile(j -> j != entry), Stream.of(entry))
                          .map(names::get)
                          .toList())));
    }
    return order;
  }

  private static int[] numbers(String job, Set<String> earlier, Map<String, Integer> jobs) {
    return earlier.stream()
        .mapToInt(
            name -> {
              Integer number = jobs.get(name);
              if (number == null) {
                throw new InputException(
                    "job %s comes after %s, which is no job. Correct the name, or remove it if that job is done."
                        .formatted(Names.quote(job), Names.quote(name)));
              }
              return number;
            })
        .sorted()
        .toArray();
  }

  private static int[][] inverse(int[][] lists) {
    int[] counts = new int[lists.length];
    Arrays.stream(lists).flatMapToInt(Arrays::stream).forEach(j -> counts[j]++);
    int[][] inverse =
        Arrays.stream(counts)
            .mapToObj(count -> count == 0 ? NOTHING : new int[count])
            .toArray(int[][]::new);
    for (int j = lists.length - 1; j >= 0; j--) {
      for (int earlier : lists[j]) {
        inverse[earlier][--counts[earlier]] = j;
      }
    }
    return inverse;
  }

  private static long[] longs(int[] values) {
    return Arrays.stream(values).asLongStream().toArray();
  }
}

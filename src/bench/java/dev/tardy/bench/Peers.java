package dev.tardy.bench;

import static dev.tardy.bench.Targets.print;
import static java.util.stream.Collectors.joining;

import dev.tardy.model.Checker;
import dev.tardy.model.Instance;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tardy's annealing beside Timefold and CP-SAT, one after another and warm. It has one thread. */
public final class Peers {
  private final double seconds;
  private final List<Peer> peers;

  /**
   * How many times sooner anneal matches a peer: than its time limit, and than the time it used.
   * Both are 0 where the peer wins, with a better plan in the same time.
   */
  private record Lead(Peer peer, double onLimit, double onUsed, boolean wins) {}

  private Peers(double seconds, List<Peer> peers) {
    this.seconds = seconds;
    this.peers = peers;
  }

  /**
   * Takes the seconds that each solver gets, a group, a peer and the folder of the public sets: by
   * default 10, all, both and none.
   */
  public static void main(String[] args) {
    double seconds = args.length > 0 ? Double.parseDouble(args[0]) : 10;
    List<Peer> peers = chosen(args, 2, List.of(new Timefold(), new CpSat()), Peer::name);
    List<PeerGroup> groups = chosen(args, 1, List.of(PeerGroup.values()), PeerGroup::toString);
    print(
        "instance, anneal's cost; then for each peer its cost, and how many times sooner anneal matches it");
    for (PeerGroup group : groups) {
      List<Peer> able =
          peers.stream().filter(peer -> peer.knowsLinks() || !group.isLinked()).toList();
      if (able.isEmpty()) {
        print("%s is left out: only cp-sat has a model of it", group);
      } else if (group.isPublic() && args.length < 4) {
        print("%s is left out: it needs PUBLIC_DIR", group);
      } else {
        new Peers(seconds, able).run(group, Path.of(args.length < 4 ? "" : args[3]));
      }
    }
  }

  private static <T> List<T> chosen(String[] args, int at, List<T> all, Function<T, String> name) {
    if (args.length <= at || args[at].equals("all")) {
      return all;
    }
    List<String> names = all.stream().map(name).toList();
    if (!names.contains(args[at])) {
      throw new IllegalArgumentException("no " + args[at] + " among " + names);
    }
    return List.of(all.get(names.indexOf(args[at])));
  }

  private void run(PeerGroup group, Path folder) {
    List<Instance> warmUps = group.warmUps(folder);
    Stream.of(warmUps.get(0), warmUps.get(warmUps.size() - 1))
        .forEach(instance -> peers.forEach(peer -> peer.solve(instance, Math.min(3, seconds))));
    warmUps.forEach(instance -> anneal(instance, Math.min(2, seconds)));
    List<Lead> leads = new ArrayList<>();
    for (Instance instance : group.instances(folder)) {
      Schedule own = anneal(instance, seconds).schedule();
      System.out.printf(Locale.ROOT, "%-32s %10s", instance.name(), written(instance, own));
      peers.forEach(peer -> leads.add(race(instance, own, peer)));
      System.out.println();
    }
    for (Peer peer : peers) {
      List<Lead> own = leads.stream().filter(lead -> lead.peer.equals(peer)).toList();
      print(
          "%s on %s: median %.0fx sooner than its %s s, and %.0fx than the time that it used; it wins %d of %d",
          peer.name(),
          group,
          Targets.median(own.stream().map(Lead::onLimit).toList()),
          seconds,
          Targets.median(own.stream().map(Lead::onUsed).toList()),
          own.stream().filter(Lead::wins).count(),
          own.size());
    }
  }

  private Lead race(Instance instance, Schedule own, Peer peer) {
    long started = System.nanoTime();
    Optional<Schedule> found = peer.solve(instance, seconds);
    double used = Math.min(seconds, (System.nanoTime() - started) / 1e9);
    found.ifPresent(schedule -> check(instance, schedule));
    Optional<long[]> costs = found.map(plan -> ShopRules.costs(instance, plan));
    boolean wins =
        costs.isPresent() && Arrays.compare(costs.get(), ShopRules.costs(instance, own)) < 0;
    double matched = wins ? Double.POSITIVE_INFINITY : secondsToReach(instance, costs);
    System.out.printf(
        Locale.ROOT,
        "  %s %10s %7.0fx",
        peer.name(),
        found.map(schedule -> written(instance, schedule)).orElse("none"),
        seconds / matched);
    if (used < 0.9 * seconds) {
      System.out.printf(Locale.ROOT, " (it ended after %.2f s)", used);
    }
    if (wins) {
      System.out.printf(Locale.ROOT, " (%s wins)", peer.name());
    }
    return new Lead(peer, seconds / matched, used / matched, wins);
  }

  /**
   * The time of the first run, with budgets that grow by 40% from 1 ms, that is at least as good
   * over all levels.
   */
  private double secondsToReach(Instance instance, Optional<long[]> costs) {
    for (double budget = 0.001; budget <= seconds; budget *= 1.4) {
      Outcome outcome = anneal(instance, budget);
      if (costs.isEmpty()
          || Arrays.compare(ShopRules.costs(instance, outcome.schedule()), costs.get()) <= 0) {
        return outcome.seconds();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static Outcome anneal(Instance instance, double seconds) {
    return Targets.run("anneal", instance, Targets.search(seconds));
  }

  private static void check(Instance instance, Schedule schedule) {
    Checker.Verdict verdict = Checker.check(instance, schedule.timetable(instance));
    if (!verdict.feasible()) {
      throw new IllegalStateException("a peer's model is wrong: " + verdict.violations());
    }
  }

  private static String written(Instance instance, Schedule schedule) {
    long[] costs = ShopRules.costs(instance, schedule);
    return IntStream.range(0, costs.length)
        .mapToObj(level -> Prices.levels(instance).get(level).toCost(costs[level]).toPlainString())
        .collect(joining(","));
  }
}

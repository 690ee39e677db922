package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Plain annealing, which finds the rough shape of a large schedule far sooner than descents do.
 *
 * <p>Several threads work on one schedule. For a moment the machines are dealt into groups, and
 * each {@link Walker} moves jobs only within its own. What one reads of another group is just that
 * a job is there, which no move changes, so the result does not depend on the threads' timing.
 */
final class Walk {
  /** A move takes about as long as a descent does to screen this many. */
  static final int WORK_PER_DRAW = 4;

  // A smaller shop gains more from a search of its own on each thread.
  private static final int LEAST_JOBS_TO_SHARE = 400;
  private static final int LEAST_MACHINES_IN_A_GROUP = 4;

  /** Each walker's steps between two deals: about a millisecond. */
  private static final int STEPS_PER_DEAL = 48;

  private final Shop shop;
  private final Search search;
  private final UniformRandomProvider random;
  private final List<Walker> walkers = new ArrayList<>();
  private final int[] groupOf;
  private final BooleanSupplier charge;
  private long unkept;

  Walk(
      Instance instance,
      Shop shop,
      Preferences preferences,
      Batches batches,
      Search search,
      UniformRandomProvider random) {
    this.shop = shop;
    this.search = search;
    this.random = random;
    groupOf = new int[instance.machines()];
    int[] order = instance.jobsByDueDate();
    for (int i = 0; i < threads(instance, search); i++) {
      UniformRandomProvider own = RandomSource.XO_RO_SHI_RO_128_PP.create(random.nextLong());
      walkers.add(
          new Walker(shop, order, new Proposals(instance, shop, preferences, batches, own), own));
    }
    charge =
        () -> {
          search.spend(WORK_PER_DRAW);
          return search.over();
        };
  }

  /**
   * Whether a long walk gains far more than hops would. It does with setups if jobs arrive over
   * time, or on one machine, for a descent cannot rebuild such chains.
   */
  static boolean pays(Instance instance) {
    return instance.hasSetups() && (instance.hasReleases() || instance.machines() == 1);
  }

  /** How many of the search's threads can work on one schedule of this instance. */
  static int threads(Instance instance, Search search) {
    return instance.jobs() < LEAST_JOBS_TO_SHARE
            || Links.of(instance).exist()
            || instance.maxMoves() < Integer.MAX_VALUE
        ? 1
        : Math.max(1, Math.min(search.threads(), instance.machines() / LEAST_MACHINES_IN_A_GROUP));
  }

  /** The moves that one step draws, on all threads together. */
  int drawsPerStep() {
    return Walker.DRAWS * (walkers.size() == 1 ? 1 : STEPS_PER_DEAL * walkers.size());
  }

  void heat() {
    walkers.forEach(Walker::heat);
  }

  /** Makes some moves at the temperature for that share of the walk. */
  void step(double done) {
    if (walkers.size() == 1) {
      walkers.get(0).step(done, machine -> true, charge);
    } else {
      deal();
      IntStream.range(0, walkers.size())
          .parallel()
          .forEach(
              group -> {
                IntPredicate own = machine -> groupOf[machine] == group;
                for (int i = 0; i < STEPS_PER_DEAL; i++) {
                  walkers.get(group).step(done, own, () -> false);
                }
              });
      search.spend((long) WORK_PER_DRAW * drawsPerStep());
    }
    shop.recount();
    // To keep every best schedule would take as long as the moves do.
    unkept += drawsPerStep();
    if (unkept >= 2L * shop.machineOf.length) {
      keep();
    }
  }

  /** Reports the schedule, and keeps it if it is the best. */
  void keep() {
    unkept = 0;
    shop.mark();
    shop.report(search);
  }

  /** Mostly into runs of neighbours, for those are often alike; else at random. */
  private void deal() {
    int offset = random.nextInt(groupOf.length);
    Arrays.setAll(groupOf, m -> (m + offset) % groupOf.length * walkers.size() / groupOf.length);
    if (random.nextInt(4) == 0) {
      ArraySampler.shuffle(random, groupOf);
    }
  }
}

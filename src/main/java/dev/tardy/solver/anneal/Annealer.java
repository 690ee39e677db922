package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.LevelSearch;
import dev.tardy.solver.Pace;
import dev.tardy.solver.Search;
import dev.tardy.solver.edd.Edd;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * One thread's search, in cycles. A cycle makes {@link Hops} from the best schedule, or melts it in
 * a {@link Walk} to found the {@link Population}, or breeds a generation by {@link Crossover}.
 * Where a population does not pay, hops take turns with growing walks, and the last is fitted to
 * the budget.
 */
public final class Annealer implements LevelSearch {
  private static final double FIRST_HOPS_PER_JOB = 10;
  private static final double HOPS_GROWTH = 1.2;

  /** The share of the work that goes to hops, beside a population. */
  private static final double HOPS_SHARE = 0.5;

  private static final double HOPS_SHARE_WITH_SETUPS = 0.1;

  /** The first walk without a population, over the square of the jobs; and how walks grow. */
  private static final double FIRST_DRAWS = 50;

  private static final double DRAWS_GROWTH = 1.5;

  /** The share of what is left that a walk may take, and that where hops gain more. */
  private static final double WALK_SHARE = 0.85;

  private static final double SHORT_WALK_SHARE = 0.4;

  /** The first cycle is given up, from the first share on, if it would not end by the second. */
  private static final double TRIAL = 0.01;

  private static final double FIRST_CYCLE = 0.1;

  /** With less work than this for each job, descents get further than a walk. */
  private static final double LEAST_WORK_PER_JOB = 3000;

  private enum Stage {
    BETWEEN_CYCLES,
    WALKING,
    SETTLING,
    HOPPING,
    BREEDING
  }

  private final Instance instance;
  private final Search search;
  private final Shop shop;
  private final Descent descent;
  private final Walk walk;
  private final Hops hops;
  private final Crossover crossover;
  private final Population population;
  private final UniformRandomProvider random;
  private int cycles;
  private boolean cooled;
  private double hopsPerCycle;
  private double drawsPerCycle;
  private long work;
  private long workOfHops;

  /** How many hops follow the descent under way. */
  private double hopsAhead;

  // The stage under way, its steps so far, and the share of it that is done.
  private Stage stage = Stage.BETWEEN_CYCLES;
  private Pace pace;
  private long steps;
  private double done;

  /** The children of the generation under way. */
  private int children;

  /** A search on the first level. */
  public Annealer(Instance instance, Search search) {
    this(instance, 0, search, new Population(instance, 0, search));
  }

  public Annealer(Instance instance, int level, Search search, Population population) {
    this.population = population;
    this.instance = instance;
    this.search = search;
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(search.seed());
    Schedule first =
        level == 0 ? Edd.schedule(instance, () -> search.overAt(1)) : search.start().orElseThrow();
    shop = new Shop(new Energy(instance, level), search.start().orElse(first));
    if (level == 0 && search.start().isPresent()) {
      shop.load(first);
      shop.load(best());
    }
    search.spend(1);
    shop.report(search);
    Preferences preferences = new Preferences(instance, search, random);
    Batches batches = new Batches(instance);
    Proposals proposals = new Proposals(instance, shop, preferences, batches, random);
    descent = new Descent(instance, shop, preferences, batches, search, random);
    walk = new Walk(instance, shop, preferences, batches, search, random);
    hops = new Hops(shop, proposals, descent, search, random);
    hopsPerCycle = FIRST_HOPS_PER_JOB * instance.jobs();
    drawsPerCycle = FIRST_DRAWS * instance.jobs() * instance.jobs();
    crossover = new Crossover(shop, descent, search, random);
    pace = new Pace(search, 0, 2);
  }

  @Override
  public Schedule best() {
    return shop.best.schedule();
  }

  @Override
  public void showTo(Onlooker onlooker) {
    shop.best.onlooker = onlooker;
  }

  /** Whether a cycle has run to its cold end. */
  public boolean hasCooled() {
    return cooled;
  }

  /**
   * An estimate of the share of the cost that e times as many hops would save. It is how far the
   * logarithm of the best cost lies below its mean over all hops, which is exact if that has been
   * falling evenly with the logarithm of the hops.
   */
  public double prospect() {
    return hops.prospect();
  }

  /** Takes a schedule found elsewhere to its local optimum, and keeps that if it is the best. */
  public void polish(Schedule schedule) {
    walk.keep();
    Schedule interrupted = stage == Stage.BETWEEN_CYCLES ? null : shop.current();
    shop.load(schedule);
    shop.report(search);
    descent.wakeAll();
    while (!search.overAt(1) && descent.step()) {
      shop.mark();
      shop.report(search);
    }
    if (interrupted != null) {
      shop.load(interrupted);
    }
    if (stage == Stage.SETTLING) {
      descent.wakeAll();
    }
  }

  @Override
  public void run(long bound, int patience) {
    long gains = shop.best.gains;
    int gainedIn = 0;
    while (!search.overAt(1)
        && shop.best.costs[shop.energy.level] > bound
        && cycles - gainedIn <= patience) {
      step();
      gainedIn = gains < shop.best.gains ? cycles : gainedIn;
      gains = shop.best.gains;
    }
  }

  /** Does a little of the cycle under way. Cycles are fitted to the whole budget. */
  public void step() {
    step(1);
  }

  /** Cools once, in the cycle's own length or by the time that share of the budget is spent. */
  public void cycle(double share) {
    while (!cooled && !search.overAt(share)) {
      step(share);
    }
    stage = stage == Stage.HOPPING ? Stage.BETWEEN_CYCLES : stage;
  }

  private void step(double share) {
    long before = search.evaluations();
    switch (stage) {
      case BETWEEN_CYCLES -> begin();
      case WALKING -> {
        walk.step(done);
        double most =
            shop.energy.isTardiness && !Walk.pays(instance) ? SHORT_WALK_SHARE : WALK_SHARE;
        if (advance(pace.began() + most * (share - pace.began()))) {
          walk.keep();
          hopsAhead = pace.isFitted() && hopsAhead > 0 ? Double.POSITIVE_INFINITY : hopsAhead;
          descent.wakeAll();
          enter(Stage.SETTLING, 0);
        }
      }
      case SETTLING -> {
        boolean awake = descent.step();
        shop.mark();
        hops.report();
        if (!awake && hopsAhead == 0) {
          offer();
          enter(Stage.BETWEEN_CYCLES, 0);
        } else if (!awake) {
          hops.heat();
          enter(Stage.HOPPING, hopsAhead);
        }
      }
      case HOPPING -> {
        hops.step(done);
        workOfHops += search.evaluations() - before;
        if (advance(share)) {
          hopsPerCycle *= HOPS_GROWTH;
          cooled = true;
          offer();
          enter(Stage.BETWEEN_CYCLES, 0);
        }
      }
      case BREEDING -> {
        List<Member> parents = population.parents(random);
        crossover.breed(parents.get(0), parents.get(1));
        descent.settle();
        shop.mark();
        hops.report();
        offer();
        if (++steps >= children) {
          enter(Stage.BETWEEN_CYCLES, 0);
        }
      }
    }
    work += search.evaluations() - before;
    if (cycles == 1 && !cooled && isTooLargeForHopsAlone(share)) {
      descent.sleep();
      begin();
    }
  }

  private void begin() {
    shop.load(best());
    shop.weigh(cycles);
    boolean breeds = population.pays();
    double hopsShare = instance.hasSetups() ? HOPS_SHARE_WITH_SETUPS : HOPS_SHARE;
    children = population.generation(search.progress());
    hopsAhead = hopsPerCycle;
    boolean hopsLag = (double) workOfHops < hopsShare * (double) work;
    if ((breeds && cycles > 1) ? hopsLag : cycles % 2 == 0) {
      descent.wakeAll();
      enter(Stage.SETTLING, 0);
    } else if (children > 0) {
      enter(Stage.BREEDING, 0);
    } else {
      hopsAhead = breeds ? 0 : hopsPerCycle;
      walk.heat();
      enter(Stage.WALKING, (breeds ? population.nextWalk() : drawsPerCycle) / walk.drawsPerStep());
      drawsPerCycle *= DRAWS_GROWTH;
    }
    cycles++;
  }

  private void offer() {
    if (population.pays()) {
      search.spend(instance.jobs());
      population.offer(new Member(shop), search.progress());
    }
  }

  private void enter(Stage next, double length) {
    stage = next;
    pace = new Pace(search, length, 2);
    steps = 0;
    done = 0;
  }

  /** Counts a step of a stage that must end by that share of the budget. True if it is done. */
  private boolean advance(double share) {
    done = pace.done(++steps, share);
    return done >= 1;
  }

  private boolean isTooLargeForHopsAlone(double share) {
    double progress = search.progress();
    double hopped = stage == Stage.HOPPING ? (double) steps / hopsPerCycle : 0;
    return progress > TRIAL * share
        && (progress < 2 * FIRST_CYCLE * share || Walk.pays(instance))
        && progress > Math.min(1, hopped + 0.1) * FIRST_CYCLE
        && Anneal.work(search) * share > LEAST_WORK_PER_JOB * instance.jobs();
  }
}

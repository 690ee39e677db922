package dev.tardy.bench;

import static dev.tardy.generators.Generator.BARRED;
import static dev.tardy.generators.Generator.CORRELATED;
import static dev.tardy.generators.Generator.PLANT;
import static dev.tardy.generators.Generator.RELEASES;
import static dev.tardy.generators.Generator.SETUPS;
import static dev.tardy.generators.Generator.SPREAD;

import dev.tardy.Examples;
import dev.tardy.generators.Generator;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Measure;
import dev.tardy.model.Objective;
import dev.tardy.solver.edd.Edd;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The instances on which {@link Peers} compares the solvers. */
enum PeerGroup {
  PAPER,
  HARDER,
  PLANTS,
  MAKESPAN,
  /** Tardiness and then makespan, with due dates so loose that many plans tie on the first. */
  LEVELS,
  /** The plants over two weeks, with shifts, downtime and pinned jobs. */
  SHIFTS,
  /** Eight of the public flexible job shops, evenly through their list. */
  STEPS,
  /** Seven of the public test schedules, likewise. */
  TOOLS,
  /** Distributed hybrid flow shops under tardiness. */
  FLOWSHOP;

  boolean isPublic() {
    return this == STEPS || this == TOOLS;
  }

  boolean isLinked() {
    return isPublic() || this == FLOWSHOP;
  }

  /** Takes the folder of the public sets. */
  List<Instance> instances(Path folder) {
    return switch (this) {
      case PAPER ->
          IntStream.of(73, 88, 96, 14, 9, 36)
              .mapToObj(c -> PaperBenchmark.generate(c, 1, Targets.UNSEEN_SEED))
              .toList();
      case STEPS -> sample(folder, 8);
      case TOOLS -> sample(folder, 7);
      case FLOWSHOP -> flowShops(Targets.UNSEEN_SEED, 20, 35, 50, 100, 150, 200);
      default -> generate(Generator.DEFAULT_JOBS, Generator.DEFAULT_MACHINES, Targets.UNSEEN_SEED);
    };
  }

  /** Other instances of the same kinds. */
  List<Instance> warmUps(Path folder) {
    return switch (this) {
      case PAPER -> List.of(PaperBenchmark.generate(1, 1, 1), PaperBenchmark.generate(80, 1, 1));
      case STEPS, TOOLS -> {
        List<Known> set = Known.set(toString(), folder);
        yield List.of(set.get(0).instance(), set.get(2).instance());
      }
      case FLOWSHOP -> flowShops(1, 30, 60);
      default -> generate(60, 5, 1);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The middle one of each of so many equal parts of the set. */
  private List<Instance> sample(Path folder, int count) {
    List<Known> set = Known.set(toString(), folder);
    return IntStream.range(0, count)
        .mapToObj(i -> set.get((2 * i + 1) * set.size() / (2 * count)).instance())
        .toList();
  }

  private static List<Instance> flowShops(long seed, int... orders) {
    return IntStream.of(orders)
        .mapToObj(count -> Generator.FLOWSHOP.generate(count, count < 100 ? 10 : 20, 1, seed))
        .toList();
  }

  private List<Instance> generate(int jobs, int machines, long seed) {
    Stream<Generator> families =
        this == MAKESPAN || this == LEVELS
            ? Stream.of(SPREAD, RELEASES, SETUPS, BARRED, CORRELATED, PLANT)
            : Examples.withoutSteps().stream()
                .filter(family -> Examples.isPlant(family) == (this == PLANTS || this == SHIFTS));
    return families
        .map(family -> family.generate(jobs, machines, 1, seed))
        .map(
            instance ->
                switch (this) {
                  case MAKESPAN -> instance.withObjective(Objective.of(Measure.MAKESPAN));
                  case LEVELS ->
                      loosened(instance)
                          .withObjective(Objective.of(Measure.TARDINESS, Measure.MAKESPAN));
                  case SHIFTS -> new ShiftPlants(instance, 2, seed).withShiftsAndPins();
                  default -> instance;
                })
        .toList();
  }

  /**
   * Each due date is later by the worst lateness that the due-date rule leaves, so that rule is
   * just on time.
   */
  private static Instance loosened(Instance shop) {
    long delay = Edd.schedule(shop).cost(shop.withObjective(Objective.of(Measure.WORST)));
    InstanceBuilder builder = Instance.builder(shop.name());
    for (int m = 0; m < shop.machines(); m++) {
      builder.machine(
          shop.machine(m).factory(), shop.machine(m).name(), shop.toTime(shop.ready(m)));
    }
    for (int j = 0; j < shop.jobs(); j++) {
      int job = j;
      builder.job(
          shop.jobName(j),
          shop.toTime(shop.due(j) + delay),
          shop.toWeight(shop.weight(j)),
          shop.toTime(shop.release(j)),
          shop.family(j),
          IntStream.range(0, shop.machines())
              .mapToObj(m -> shop.allows(m, job) ? shop.toTime(shop.time(m, job)) : null)
              .toList());
    }
    for (int m = 0; m < shop.machines(); m++) {
      for (int i = Instance.NONE; i < shop.jobs(); i++) {
        for (int j = 0; j < shop.jobs(); j++) {
          builder.setup(
              m,
              i == Instance.NONE ? null : shop.family(i),
              shop.family(j),
              shop.toTime(shop.setup(m, i, j)));
        }
      }
    }
    return builder.build();
  }
}

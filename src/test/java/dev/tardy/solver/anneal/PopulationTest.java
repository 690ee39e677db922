package dev.tardy.solver.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.RuledShops;
import dev.tardy.generators.Generator;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.edd.Edd;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class PopulationTest {
  private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1);
  private final Search search = new Search(Budget.ofEvaluations(1L << 30), 1);

  private static Member member(Instance instance, Schedule schedule) {
    return new Member(new Shop(new Energy(instance, 0), schedule));
  }

  private Member anyMember(Instance instance) {
    int[] order = IntStream.range(0, instance.jobs()).toArray();
    ArraySampler.shuffle(random, order);
    int[] machineOf = new int[order.length];
    Arrays.setAll(
        machineOf, j -> instance.machinesFor(j)[random.nextInt(instance.machinesFor(j).length)]);
    return member(instance, Schedule.of(instance.machines(), order, machineOf));
  }

  @Test
  void aChildHasEveryJobOnceOnAMachineThatMayRunItAndKnowsItsCost() {
    Objective tardiness = Objective.parse("tardiness");
    for (int seed = 0; seed < 256; seed++) {
      Instance instance =
          seed % 2 == 0
              ? Examples.random(seed, 16, 4, seed / 2 % Examples.MIXES)
              : RuledShops.random(seed, 16, 4, seed, tardiness);
      Shop shop = new Shop(new Energy(instance, 0), Edd.schedule(instance));
      Descent descent =
          new Descent(
              instance,
              shop,
              new Preferences(instance, search, random),
              new Batches(instance),
              search,
              random);
      new Crossover(shop, descent, search, random).breed(anyMember(instance), anyMember(instance));
      assertThat(
              Arrays.stream(shop.lines)
                  .flatMapToInt(line -> Arrays.stream(line.jobs()))
                  .sorted()
                  .toArray())
          .isEqualTo(IntStream.range(0, 16).toArray());
      for (int job = 0; job < 16; job++) {
        assertThat(shop.lines[shop.machineOf[job]].job[shop.positionOf[job]]).isEqualTo(job);
        assertThat(instance.allows(shop.machineOf[job], job)).isTrue();
      }
      assertThat(shop.best.present(shop.cost)[0]).isEqualTo(shop.current().cost(instance));
    }
  }

  @Test
  void theDistanceIsTheShareOfTardinessThatFallsOnOtherJobs() {
    Instance instance = Examples.parse("job,due,F/M", "a,0,2", "b,0,3");
    Member ab = member(instance, new Schedule(new int[][] {{0, 1}})); // 2 and 5 late
    Member ba = member(instance, new Schedule(new int[][] {{1, 0}})); // 5 and 3 late
    assertThat(ab.distance(ba)).isEqualTo((3.0 + 2) / (7 + 8));
    assertThat(ab.beats(ba)).isTrue();
  }

  @Test
  void aTwinIsNotKeptSoOneScheduleCannotBreed() {
    Instance instance = Generator.SPREAD.generate(20, 4, 1, 1);
    Population population = new Population(instance, 0, search);
    population.offer(member(instance, Edd.schedule(instance)), 0);
    population.offer(member(instance, Edd.schedule(instance)), 0);
    assertThat(population.generation(0.5)).isZero();
    population.offer(anyMember(instance), 0.5);
    assertThat(population.generation(0.5)).isEqualTo(2);
  }

  @Test
  void threadsThatShareItReachWhatExactProves() {
    Instance instance = Generator.SETUPS.generate(10, 3, 1, 1);
    Outcome proven = Examples.solve("exact", instance, 50_000_000, 1);
    assertThat(proven.provenOptimal()).isTrue();
    Search timed = new Search(Budget.ofSeconds(60), 1, 3, null);
    timed.prove(proven.schedule().cost(instance));
    assertThat(new Population(instance, 0, timed).pays()).isTrue();
    Solver solver = new Anneal();
    assertThat(Outcome.of(solver, instance, Parameters.of(solver, Map.of()), timed).objective())
        .isEqualTo(proven.objective());
  }
}

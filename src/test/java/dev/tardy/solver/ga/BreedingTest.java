package dev.tardy.solver.ga;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Examples;
import dev.tardy.model.Checker;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class BreedingTest {
  @Test
  void aChildHasTheMothersHeadsAndThenTheFathersOrder() {
    Instance instance = Examples.random(1, 5, 2, 0);
    Chromosome child = new Chromosome(instance);
    new Breeding(instance, RandomSource.SPLIT_MIX_64.create(1L))
        .cross(
            chromosome(instance, 3, 0, 1, 2, 3, 4),
            chromosome(instance, 2, 4, 3, 2, 0, 1),
            new int[] {1, 1},
            child);
    assertThat(child.toSchedule()).isEqualTo(new Schedule(new int[][] {{0, 4}, {3, 2, 1}}));
  }

  @Test
  void everyChildIsFeasibleAndPricedAsInFull() {
    for (int extras = 0; extras < Examples.MIXES; extras++) {
      Instance instance = Examples.random(extras, 9, 4, extras);
      Breeding breeding = new Breeding(instance, RandomSource.SPLIT_MIX_64.create(extras));
      Chromosome father = breeding.founder();
      father.price();
      for (int step = 0; step < 100; step++) {
        Chromosome child = new Chromosome(instance);
        breeding.cross(breeding.founder(), father, child);
        breeding.mutate(child);
        assertThat(Checker.check(instance, child.toSchedule().timetable(instance)).violations())
            .isEmpty();
        assertThat(child.price()).isEqualTo(child.toSchedule().cost(instance));
        father = child;
      }
    }
  }

  private static Chromosome chromosome(Instance instance, int onFirst, int... jobs) {
    Chromosome chromosome = new Chromosome(instance);
    System.arraycopy(jobs, 0, chromosome.jobs, 0, jobs.length);
    chromosome.first[1] = onFirst;
    chromosome.first[2] = jobs.length;
    return chromosome;
  }
}

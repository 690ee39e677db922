package dev.tardy.solver.ga;

import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Parameter;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.PlanCost;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A generational genetic algorithm after the outline of Behnamian and Fatemi Ghomi (2013): job
 * lists for each machine, tournament selection, crossover, mutation and elitism.
 */
public final class Ga implements Solver {
  private static final Parameter POPULATION =
      Parameter.integer("population", 100, 2, 100_000, "the number of chromosomes");
  private static final Parameter ELITE =
      Parameter.integer(
          "elite", 2, 0, 100_000, "how many of the best pass unchanged to the next generation");
  private static final Parameter TOURNAMENT =
      Parameter.integer(
          "tournament", 2, 1, 1000, "a parent is the best of this many, drawn at random");
  private static final Parameter CROSSOVER =
      Parameter.real("crossover", 0.8, 0, 1, "the chance that a child has two parents");
  private static final Parameter MUTATION =
      Parameter.real(
          "mutation", 0.2, 0, 1, "the chance that such a child mutates; a copy always does");

  @Override
  public String name() {
    return "ga";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(POPULATION, ELITE, TOURNAMENT, CROSSOVER, MUTATION);
  }

  @Override
  public void check(Parameters values) {
    if (values.integer(ELITE) >= values.integer(POPULATION)) {
      throw new InputException(
          "elite is "
              + values.integer(ELITE)
              + ", which leaves no child in a population of "
              + values.integer(POPULATION)
              + ". Use fewer.");
    }
  }

  @Override
  public double secondsPerEvaluation(int jobs, int machines) {
    return 1.5e-7 + 2e-9 * jobs + 3e-8 * machines;
  }

  @Override
  public boolean handles(Objective objective) {
    return true;
  }

  @Override
  public boolean handles(Rule rule) {
    return true;
  }

  @Override
  public Schedule solve(Instance instance, Parameters values, Search search) {
    PlanCost cost = new PlanCost(instance);
    return cost.minimise(search, run -> evolve(instance, values, run, cost));
  }

  private static Schedule evolve(
      Instance instance, Parameters values, Search search, PlanCost cost) {
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(search.seed());
    Breeding breeding = new Breeding(instance, random);
    int size = values.integer(POPULATION);
    int elite = values.integer(ELITE);
    int tournament = values.integer(TOURNAMENT);
    double crossover = values.real(CROSSOVER);
    double mutation = values.real(MUTATION);
    Chromosome best = new Chromosome(instance);
    List<Chromosome> parents = new ArrayList<>();
    List<Chromosome> children = new ArrayList<>();
    do {
      Chromosome founder = breeding.founder();
      evaluate(founder, best, search, cost);
      parents.add(founder);
      children.add(new Chromosome(instance));
    } while (parents.size() < size && !search.over());

    while (!search.over()) {
      for (int i = 0; i < elite && !search.over(); i++) {
        moveBestTo(i, parents);
        children.get(i).copyFrom(parents.get(i));
      }
      for (int i = elite; i < size && !search.over(); i++) {
        Chromosome child = children.get(i);
        boolean crossed = random.nextDouble() < crossover;
        if (crossed) {
          breeding.cross(
              select(parents, tournament, random), select(parents, tournament, random), child);
        } else {
          child.copyFrom(select(parents, tournament, random));
        }
        if (!crossed || random.nextDouble() < mutation) {
          breeding.mutate(child);
        }
        evaluate(child, best, search, cost);
      }
      List<Chromosome> spent = parents;
      parents = children;
      children = spent;
    }
    return cost.schedule(best.jobs());
  }

  private static void evaluate(
      Chromosome chromosome, Chromosome best, Search search, PlanCost cost) {
    if (search.evaluated(chromosome.price(cost))) {
      best.copyFrom(chromosome);
    }
  }

  private static void moveBestTo(int place, List<Chromosome> population) {
    for (int i = place + 1; i < population.size(); i++) {
      if (population.get(i).cost < population.get(place).cost) {
        Collections.swap(population, place, i);
      }
    }
  }

  private static Chromosome select(
      List<Chromosome> population, int tournament, UniformRandomProvider random) {
    Chromosome winner = population.get(random.nextInt(population.size()));
    for (int i = 1; i < tournament; i++) {
      Chromosome rival = population.get(random.nextInt(population.size()));
      winner = rival.cost < winner.cost ? rival : winner;
    }
    return winner;
  }
}

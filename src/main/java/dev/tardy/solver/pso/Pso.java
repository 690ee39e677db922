package dev.tardy.solver.pso;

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
import java.util.List;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A particle swarm after the outline of Hulett, Damodaran and Amouie (2017), with inertia, personal
 * best and swarm best. A position is HICA's two strings as 2n numbers from 0 to 1.
 */
public final class Pso implements Solver {
  private static final Parameter PARTICLES =
      Parameter.integer("particles", 100, 1, 100_000, "the size of the swarm");
  private static final Parameter INERTIA =
      Parameter.real("inertia", 0.7298, 0, 2, "the share of its velocity that a particle keeps");
  private static final Parameter COGNITIVE =
      Parameter.real("cognitive", 1.49618, 0, 10, "the pull of the particle's own best position");
  private static final Parameter SOCIAL =
      Parameter.real("social", 1.49618, 0, 10, "the pull of the swarm's best position");
  private static final Parameter MAX_VELOCITY =
      Parameter.real("max_velocity", 0.5, 0, 1, "the longest step in one coordinate");

  @Override
  public String name() {
    return "pso";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(PARTICLES, INERTIA, COGNITIVE, SOCIAL, MAX_VELOCITY);
  }

  @Override
  public double secondsPerEvaluation(int jobs, int machines) {
    return 8.5e-9 * jobs;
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
    return new PlanCost(instance).minimise(search, run -> fly(instance, values, run));
  }

  private static Schedule fly(Instance instance, Parameters values, Search search) {
    Flight flight =
        new Flight(
            2 * instance.jobs(),
            RandomSource.XO_RO_SHI_RO_128_PP.create(search.seed()),
            (float) values.real(INERTIA),
            (float) values.real(COGNITIVE),
            (float) values.real(SOCIAL),
            (float) values.real(MAX_VELOCITY));
    Decoder decoder = new Decoder(instance);
    int size = values.integer(PARTICLES);
    List<Particle> swarm = new ArrayList<>();
    float[] swarmBest = new float[2 * instance.jobs()];
    int turn = 0;
    do {
      if (turn == swarm.size()) {
        swarm.add(flight.launch());
      } else {
        flight.move(swarm.get(turn), swarmBest);
      }
      Particle particle = swarm.get(turn);
      long cost = decoder.price(particle.position, particle.bestCost());
      particle.remember(cost);
      if (search.evaluated(cost)) {
        System.arraycopy(particle.position, 0, swarmBest, 0, swarmBest.length);
      }
      turn = turn + 1 == size ? 0 : turn + 1;
    } while (!search.over());
    return decoder.schedule(swarmBest);
  }
}

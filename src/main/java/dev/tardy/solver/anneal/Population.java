package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.solver.Search;
import dev.tardy.solver.Typical;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Good schedules that are unlike each other, the best first. Threads may share it.
 *
 * <p>Walks found it, each longer than the last, so that a larger budget gives both more founders
 * and better ones. After that a child takes the place of worse members that are near it, or else of
 * the worst. What counts as near shrinks to nothing with the budget, so the members converge just
 * as it ends (after Segura et al., 2017).
 */
public final class Population {
  /** The least budget for a population, in a walk's draws over the square of the jobs. */
  private static final double LEAST_BUDGET = 60;

  private static final double LEAST_BUDGET_IF_WALKS_PAY = 200;

  /** In the same unit: how much longer each founder's walk is than the last, at least. */
  private static final double LONGER = 0.25;

  /** The founders' share of the budget. */
  private static final double FOUNDING = 0.3;

  private static final int MOST_MEMBERS = 100;

  /** What is near at first, as a share of the founders' mean distance. */
  private static final double NEAR = 0.7;

  /** The share of the budget at which only equal members are near. */
  private static final double CONVERGED = 0.97;

  private final List<Member> members = new ArrayList<>();
  private final double longer;
  private final boolean pays;
  private int founders;

  // Once it is founded: its size, the members' mean distance, and the share of the budget then.
  private int room;
  private double spread;
  private double foundedAt;

  /** For a search on that level, with its budget and threads. */
  public Population(Instance instance, int level, Search search) {
    double draws = Anneal.work(search) / Walk.WORK_PER_DRAW;
    double squaredJobs = (double) instance.jobs() * instance.jobs();
    longer = Math.max(LONGER * squaredJobs, 2 * FOUNDING * draws / (MOST_MEMBERS * MOST_MEMBERS));
    pays =
        instance.machines() > 1
            && new Typical(instance).share(level, Measure.TARDINESS) > 0
            && draws / squaredJobs
                >= (Walk.pays(instance) ? LEAST_BUDGET_IF_WALKS_PAY : LEAST_BUDGET);
  }

  /** It does under tardiness, on several machines, if the budget holds enough walks. */
  boolean pays() {
    return pays;
  }

  /** The draws of the next founder's walk. */
  synchronized double nextWalk() {
    founders = Math.min(MOST_MEMBERS, founders + 1);
    return longer * founders;
  }

  /** How many children to breed next, at that share of the budget. None while founders lack. */
  synchronized int generation(double progress) {
    if (room == 0 && members.size() > 1 && (progress > FOUNDING || founders == MOST_MEMBERS)) {
      room = Math.max(founders, members.size());
      foundedAt = progress;
      for (int i = 0; i < members.size(); i++) {
        spread += members.get(i).distance(members.get((i + 1) % members.size())) / members.size();
      }
    }
    return members.size() > 1 ? room : 0;
  }

  synchronized void offer(Member child, double progress) {
    double near = NEAR * spread * Math.max(0, (CONVERGED - progress) / (1 - foundedAt));
    if (room > 0 && members.size() == room && !child.beats(members.get(room - 1))) {
      return;
    }
    int at = 0;
    for (; at < members.size() && members.get(at).beats(child); at++) {
      if (child.distance(members.get(at)) <= near) {
        return;
      }
    }
    members.subList(at, members.size()).removeIf(worse -> child.distance(worse) <= near);
    members.add(at, child);
    if (members.size() > (room > 0 ? room : MOST_MEMBERS)) {
      members.remove(members.size() - 1);
    }
  }

  /** The better of two members, and any other. */
  synchronized List<Member> parents(UniformRandomProvider random) {
    int size = members.size();
    int first = Math.min(random.nextInt(size), random.nextInt(size));
    int second = (first + 1 + random.nextInt(Math.max(1, size - 1))) % size;
    return List.of(members.get(first), members.get(second));
  }
}

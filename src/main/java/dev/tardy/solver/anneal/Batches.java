package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.solver.Families;
import java.util.stream.IntStream;

/** The runs of one family's jobs on a machine, and each job's kin: its family, by due date. */
final class Batches {
  private final int[] family;
  private final int[] byFamily;
  private final int[] place;
  private final int families;

  /** Without setups, or where most families have one job, each job is a batch of its own. */
  Batches(Instance instance) {
    Families named = new Families(instance);
    int jobs = instance.jobs();
    families =
        instance.hasSetups() && 2 * named.members.length <= jobs ? named.members.length : jobs;
    family = families < jobs ? named.familyOf : IntStream.range(0, jobs).toArray();
    int[] next = new int[families + 1];
    for (int own : family) {
      next[own + 1]++;
    }
    for (int f = 0; f < families; f++) {
      next[f + 1] += next[f];
    }
    byFamily = new int[family.length];
    place = new int[family.length];
    for (int job : exist() ? instance.jobsByDueDate() : family) {
      place[job] = next[family[job]]++;
      byFamily[place[job]] = job;
    }
  }

  boolean exist() {
    return families < family.length;
  }

  int families() {
    return families;
  }

  /** The job of the same family that is due so many places later, or {@link Instance#NONE}. */
  int kin(int job, int places) {
    int i = place[job] + places;
    return i >= 0 && i < byFamily.length && family[byFamily[i]] == family[job]
        ? byFamily[i]
        : Instance.NONE;
  }

  /** The first position of the batch at a position. */
  int start(Line line, int position) {
    int own = family[line.job[position]];
    while (position > 1 && family[line.job[position - 1]] == own) {
      position--;
    }
    return position;
  }

  /** The position after that batch. */
  int end(Line line, int position) {
    int own = family[line.job[position]];
    while (position < line.size && family[line.job[position + 1]] == own) {
      position++;
    }
    return position + 1;
  }
}

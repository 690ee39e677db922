package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.solver.Search;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Makes a child of two schedules. It is the host, with one patch as the donor has it: a window of
 * time, a few machines, or both. Jobs that the patch displaces go where they cost least.
 */
final class Crossover {
  private final Instance instance;
  private final Shop shop;
  private final Descent descent;
  private final Search search;
  private final UniformRandomProvider random;
  private final int[] list;
  private final int[] displaced;

  // The patch holds the jobs that end in [from, to) on these machines.
  private final boolean[] machines;
  private long from;
  private long to;

  Crossover(Shop shop, Descent descent, Search search, UniformRandomProvider random) {
    instance = shop.energy.instance;
    this.shop = shop;
    this.descent = descent;
    this.search = search;
    this.random = random;
    machines = new boolean[instance.machines()];
    list = new int[instance.jobs() + 1];
    displaced = new int[instance.jobs()];
  }

  /** Leaves the child in the shop, and wakes its jobs that run as in neither parent. */
  void breed(Member host, Member donor) {
    drawPatch(host, donor);
    for (Line line : shop.lines) {
      graft(line, host, donor);
    }
    int count = 0;
    for (int job = 0; job < displaced.length; job++) {
      if (inPatch(host, job) && !inPatch(donor, job)) {
        displaced[count++] = job;
      }
    }
    ArraySampler.shuffle(random, displaced, 0, count);
    for (int i = 0; i < count; i++) {
      insert(i);
    }
    shop.recount();
    shop.mark();
    search.spend(4L * displaced.length);
    for (Line line : shop.lines) {
      for (int k = 1; k <= line.size; k++) {
        if (!host.hasAsIn(line, k) && !donor.hasAsIn(line, k)) {
          descent.wake(line.job[k]);
          descent.wake(line.job[Math.max(1, k - 1)]);
        }
      }
    }
  }

  private void drawPatch(Member host, Member donor) {
    int kind = machines.length < 3 ? 0 : random.nextInt(4); // window, window, both, machines
    long one = host.end[anyJob()];
    long other =
        random.nextBoolean() ? host.end[anyJob()] : random.nextBoolean() ? 0 : Long.MAX_VALUE;
    from = kind == 3 ? 0 : Math.min(one, other);
    to = kind == 3 ? Long.MAX_VALUE : Math.max(one, other);
    Arrays.fill(machines, kind < 2);
    machines[donor.machineOf[anyJob()]] = true;
    // Machines between which the parents have swapped jobs, for then few jobs are displaced.
    int more = kind < 2 ? 0 : random.nextInt(machines.length / 2 + 1);
    for (int tries = 4 * displaced.length; more > 0 && tries > 0; tries--) {
      int job = anyJob();
      if (machines[donor.machineOf[job]] != machines[host.machineOf[job]]) {
        machines[donor.machineOf[job]] = true;
        machines[host.machineOf[job]] = true;
        more--;
      }
    }
  }

  private void graft(Line line, Member host, Member donor) {
    int count = 0;
    int[] own = host.jobs[line.machine];
    int k = 0;
    for (; k < own.length && host.end[own[k]] < from; k++) {
      if (!inPatch(donor, own[k])) {
        list[++count] = own[k];
      }
    }
    for (int job : donor.jobs[line.machine]) {
      if (inPatch(donor, job)) {
        list[++count] = job;
      }
    }
    for (; k < own.length; k++) {
      if (!inPatch(host, own[k]) && !inPatch(donor, own[k])) {
        list[++count] = own[k];
      }
    }
    shop.load(line, list, count);
  }

  /** Once the search is over, any place will do. */
  private void insert(int index) {
    long least = Long.MAX_VALUE;
    Line best = shop.lines[0];
    int before = 0;
    for (Line line : shop.lines) {
      if (instance.allows(line.machine, displaced[index])) {
        for (int k = line.size + 1; k > 0 && (before == 0 || !search.over()); k--) {
          line.insert(displaced, index, k);
          long price = line.estimate() < least ? line.price() : least;
          search.spend(2);
          if (price < least) {
            least = price;
            best = line;
            before = k;
          }
        }
      }
    }
    best.insert(displaced, index, before);
    shop.edit(best, best);
  }

  private boolean inPatch(Member member, int job) {
    return machines[member.machineOf[job]] && member.end[job] >= from && member.end[job] < to;
  }

  private int anyJob() {
    return random.nextInt(displaced.length);
  }
}

package dev.tardy.plans;

import dev.tardy.model.Instance;
import dev.tardy.model.Restrictions;
import dev.tardy.model.links.Links;
import java.util.List;

/** How long each step of a plan lies ready while its machine is open. Times are in ticks. */
final class Waits {
  private final long[] starts;
  private final long[] ends;
  private final int[] longest;

  Waits(Instance instance, List<MachinePlan> machines) {
    starts = new long[instance.jobs()];
    ends = new long[instance.jobs()];
    longest = new int[instance.jobs()];
    int[] on = new int[instance.jobs()];
    for (MachinePlan plan : machines) {
      for (int at = 0; at < plan.size(); at++) {
        starts[plan.job(at)] = plan.start(at);
        ends[plan.job(at)] = plan.end(at);
        on[plan.job(at)] = plan.machine();
      }
    }
    Links links = Links.of(instance);
    long[] most = new long[instance.jobs()];
    for (int job : links.inOrder()) {
      long ready = Math.max(instance.release(job), Restrictions.of(instance).fixedStart(job));
      longest[job] = Instance.NONE;
      for (int step : links.before(job)) {
        long arrives = ends[step] + links.transfer(on[step], on[job]);
        if (arrives > ready) {
          ready = arrives;
          longest[job] = longest[step];
          most[job] = most[step];
        }
      }
      long wait = starts[job] <= ready ? 0 : machines.get(on[job]).open(ready, starts[job]);
      if (wait > most[job]) {
        longest[job] = job;
        most[job] = wait;
      }
    }
  }

  long start(int job) {
    return starts[job];
  }

  long end(int job) {
    return ends[job];
  }

  /**
   * The step that waits longest among the job, the predecessor that it got last, that one's, and so
   * on. {@link Instance#NONE} if none waits.
   */
  int longestUpTo(int job) {
    return longest[job];
  }
}

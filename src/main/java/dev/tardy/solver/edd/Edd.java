package dev.tardy.solver.edd;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Takes the jobs by earliest due date, and puts each on the machine where it ends first. */
public final class Edd implements Solver {
  @Override
  public String name() {
    return "edd";
  }

  @Override
  public double secondsPerEvaluation(int jobs, int machines) {
    return 0; // it makes one evaluation, whatever the budget
  }

  @Override
  public Schedule solve(Instance instance, Parameters parameters, Search search) {
    Schedule schedule = schedule(instance);
    search.evaluated(schedule.cost(instance));
    return schedule;
  }

  public static Schedule schedule(Instance instance) {
    int[] order = instance.jobsByDueDate();
    long[] free = IntStream.range(0, instance.machines()).mapToLong(instance::ready).toArray();
    int[] last = new int[instance.machines()];
    Arrays.fill(last, Instance.NONE);
    int[] machineOf = new int[instance.jobs()];
    for (int job : order) {
      long earliest = Long.MAX_VALUE;
      for (int m = 0; m < free.length; m++) {
        long end =
            instance.allows(m, job) ? instance.end(m, last[m], free[m], job) : Long.MAX_VALUE;
        if (end < earliest) {
          earliest = end;
          machineOf[job] = m;
        }
      }
      free[machineOf[job]] = earliest;
      last[machineOf[job]] = job;
    }
    return Schedule.of(instance.machines(), order, machineOf);
  }
}

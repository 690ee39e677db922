package dev.tardy.api;

import dev.tardy.model.Assignment;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Machine;
import dev.tardy.model.Names;
import dev.tardy.model.Restrictions;
import dev.tardy.model.ShopRules;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Pins the beginning of an earlier plan. */
final class Freeze {
  private Freeze() {}

  /**
   * The shop with each job fixed that the plan starts before that time. Not so a job that the plan
   * has done by time 0, as it is still on the list, nor one that the list itself pins otherwise.
   */
  static Instance of(Instance shop, List<Assignment> plan, BigDecimal until) {
    Map<String, Integer> jobs = Names.jobNumbers(shop);
    Map<Machine, Integer> machines = Names.machineNumbers(shop);
    Restrictions rules = Restrictions.of(shop);
    InstanceBuilder builder = shop.toBuilder();
    boolean underWay = plan.stream().anyMatch(line -> line.start().signum() < 0);
    Set<Machine> begun = new HashSet<>();
    try {
      for (Assignment line :
          plan.stream().sorted(Comparator.comparing(Assignment::start)).toList()) {
        Integer job = jobs.remove(line.job());
        Integer m = machines.get(line.machine());
        if (job == null
            || line.start().compareTo(until) >= 0
            || (line.start().signum() < 0 && line.end().signum() <= 0)) {
          continue;
        }
        int pin = rules.fixedMachine(job);
        if (rules.fixedStart(job) != Restrictions.FREE
            || (pin != Instance.NONE && (m == null || pin != m))) {
          continue;
        } else if (m == null) {
          throw new InputException(
              "job %s is on machine %s, which is gone."
                  .formatted(Names.quote(line.job()), Names.quote(line.machine())));
        }
        builder.fixedMachine(line.job(), m).fixedStart(line.job(), line.start());
        // Its setup began before now, or followed a job that is done.
        if (begun.add(line.machine())
            && underWay
            && line.start().signum() >= 0
            && ShopRules.start(shop, m, Instance.NONE, shop.toTime(shop.ready(m)), job)
                    .compareTo(line.start())
                > 0) {
          builder.setup(m, null, shop.family(job), BigDecimal.ZERO);
        }
      }
      return builder.build();
    } catch (InputException e) {
      throw new InputException(
          "the earlier plan cannot be frozen as it is: "
              + e.getMessage()
              + " Or freeze less, or take that job out of the earlier plan.");
    }
  }
}

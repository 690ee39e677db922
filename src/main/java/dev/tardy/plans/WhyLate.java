package dev.tardy.plans;

import dev.tardy.model.Instance;
import dev.tardy.model.Names;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.model.hours.WorkingTime;
import dev.tardy.model.links.Links;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Why each late job is late, in a line: the first of some tests that holds. Those of the job alone
 * leave out setups, so they hold in any plan. The others are of this plan. A late job takes one
 * binary search for each machine.
 */
public final class WhyLate {
  private final Instance instance;
  private final Restrictions rules;
  private final Links links;
  private final List<MachinePlan> machines;
  private final Waits waits;

  /**
   * With steps, when each could end if no job held up another's machine, and transfers took no
   * time.
   */
  private final long[] earliest;

  /** The machines that a job is tried on. */
  private enum Among {
    LISTED,
    ALLOWED
  }

  private WhyLate(Instance instance, Schedule schedule) {
    this.instance = instance;
    rules = Restrictions.of(instance);
    links = Links.of(instance);
    machines = MachinePlan.allOf(instance, schedule);
    waits = new Waits(instance, machines);
    earliest = new long[instance.jobs()];
    for (int job : links.rules().contains(Rule.STEPS) ? links.inOrder() : new int[0]) {
      long from = Math.max(instance.release(job), rules.fixedStart(job));
      for (int step : links.before(job)) {
        from = Math.max(from, earliest[step]);
      }
      earliest[job] = rules.isRunning(job) ? waits.end(job) : endAlone(job, Among.ALLOWED, from);
    }
  }

  /** By the late jobs' names, machine by machine and in order of time. */
  public static Map<String, String> of(Instance instance, Schedule schedule) {
    WhyLate why = new WhyLate(instance, schedule);
    Map<String, String> lines = new LinkedHashMap<>();
    why.machines.forEach(machine -> why.explain(machine, lines));
    return Collections.unmodifiableMap(lines);
  }

  private void explain(MachinePlan plan, Map<String, String> lines) {
    // The places of the jobs so far that no later one could pass.
    Deque<Integer> ahead = new ArrayDeque<>();
    for (int at = 0; at < plan.size(); at++) {
      int job = plan.job(at);
      while (!ahead.isEmpty() && outranks(plan.job(ahead.element()), job)) {
        ahead.pop();
      }
      if (plan.end(at) > instance.due(job)) {
        String alone = alone(job);
        int behind = ahead.isEmpty() ? 0 : ahead.element() + 1;
        lines.put(
            instance.jobName(job),
            !alone.isEmpty()
                ? alone
                : links.exist() ? amongLinked(job) : amongOthers(plan, at, behind));
      }
      ahead.push(at);
    }
  }

  /** What makes the job late in any plan, or nothing. */
  private String alone(int job) {
    long release = instance.release(job);
    long pin = rules.fixedStart(job);
    if (instance.due(job) < 0) {
      return "it was late before the start";
    } else if (rules.isRunning(job)) {
      return "it is running, and began too late";
    } else if (release < instance.due(job) && !fits(job, Among.LISTED, 0)) {
      return "there is too little time for it, even alone";
    } else if (!fits(job, Among.LISTED, release)) {
      return release > 0
          ? "its material comes too late, at " + moment(release)
          : "there is too little time for it, even alone";
    } else if (!fits(job, Among.ALLOWED, Math.max(release, pin))) {
      return pin == Restrictions.FREE
          ? "it is pinned to a machine that cannot finish it in time"
          : "it is pinned to start at " + moment(pin);
    } else if (earliest[job] > instance.due(job)) {
      return "its steps cannot end before " + moment(earliest[job]) + ", even alone";
    }
    return "";
  }

  /** Where machines wait for each other, only what holds of this plan's times is said. */
  private String amongLinked(int job) {
    if (links.before(job).length == 0) {
      return "it waits for " + awaited(job);
    }
    int step = waits.longestUpTo(job);
    if (step == Instance.NONE) {
      return "no step waits, but "
          + (links.transfer() > 0 ? "transfers or " : "")
          + "the machines chosen take too long";
    }
    return "step %s waits longest, until %s, for %s"
        .formatted(Names.quote(instance.jobName(step)), moment(waits.start(step)), awaited(step));
  }

  private String awaited(int job) {
    return Stream.of(
            "its machine",
            links.toolsOf(job).length > 0 ? "its tools" : "",
            links.rules().contains(Rule.SETUP_CREW) ? "the setup crew" : "")
        .filter(what -> !what.isEmpty())
        .collect(Collectors.joining(" or "));
  }

  /** From the place {@code behind} up to its own, every job outranks it. */
  private String amongOthers(MachinePlan plan, int at, int behind) {
    int job = plan.job(at);
    if (plan.isOnTimeAt(behind, job)) {
      return "it waits behind more urgent work, from "
          + Names.quote(instance.jobName(plan.job(behind)))
          + " on";
    } else if (machines.stream().noneMatch(other -> hasRoom(other, plan, at))) {
      return instance.machinesFor(job).length == 1
          ? "its machine is full"
          : "its machines are full";
    }
    return plan.isOnTimeAt(0, job)
        ? "it waits behind other work on its machine"
        : "it could not be on time as this machine's first job either";
  }

  /** Whether it is heavier, or as heavy and due sooner. A pinned job is ahead for its pin. */
  private boolean outranks(int job, int other) {
    return rules.fixedStart(job) == Restrictions.FREE
        && instance.hasDue(job)
        && (instance.weight(job) == instance.weight(other)
            ? instance.due(job) < instance.due(other)
            : instance.weight(job) > instance.weight(other));
  }

  private boolean fits(int job, Among among, long from) {
    return endAlone(job, among, from) <= instance.due(job);
  }

  private long endAlone(int job, Among among, long from) {
    long end = Long.MAX_VALUE;
    for (int m = 0; m < instance.machines(); m++) {
      long time = among == Among.LISTED ? rules.listedTime(m, job) : instance.time(m, job);
      WorkingTime open = rules.workingTime(m);
      long unbroken = rules.isUnbroken(job) ? time : 0;
      if (time != Instance.BARRED && (open == null || unbroken <= open.longestWindow())) {
        end =
            Math.min(
                end, open == null ? from + time : open.after(open.opening(from, unbroken), time));
      }
    }
    return end;
  }

  /** Whether setups and other jobs leave it enough open time between its release and due date. */
  private boolean hasRoom(MachinePlan other, MachinePlan own, int at) {
    int job = own.job(at);
    long due = instance.due(job);
    long from = Math.max(instance.release(job), instance.ready(other.machine()));
    if (!instance.allows(other.machine(), job) || from > due) {
      return false;
    }
    long itself = other.machine() == own.machine() ? own.open(own.start(at), due) : 0;
    return other.idle(from, due) + itself >= instance.time(other.machine(), job);
  }

  private String moment(long ticks) {
    return instance.format(instance.toTime(ticks));
  }
}

package dev.tardy.model.links;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tardy.model.Assignment;
import dev.tardy.model.Instance;
import dev.tardy.model.Rule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A shop's jobs as the steps of orders, by the jobs' names. A job that names no order is one of its
 * own, unless it has no due date and all jobs that come after it are of one order.
 */
public final class Orders {
  private final Instance instance;
  private final Links links;
  private final Map<String, Integer> jobs = new HashMap<>();
  private final String[] orders;
  private final Map<String, Integer> sizes = new HashMap<>();

  public Orders(Instance instance) {
    this.instance = instance;
    links = Links.of(instance);
    orders = new String[instance.jobs()];
    int[] inOrder = links.inOrder();
    for (int i = inOrder.length - 1; i >= 0; i--) {
      int job = inOrder[i];
      orders[job] = links.order(job).orElseGet(() -> implied(job));
      sizes.merge(orders[job], 1, Integer::sum);
      jobs.put(instance.jobName(job), job);
    }
  }

  /** Whether any job has an order or a predecessor. If none has, plans speak of jobs. */
  public static boolean existIn(Instance instance) {
    Links links = Links.of(instance);
    return links.rules().contains(Rule.STEPS)
        || IntStream.range(0, instance.jobs()).anyMatch(job -> links.order(job).isPresent());
  }

  public int count() {
    return sizes.size();
  }

  /** How many orders have a late step. Jobs that the shop lacks are passed over. */
  public int late(List<Assignment> timetable) {
    return (int)
        timetable.stream().filter(this::isLate).map(line -> order(line.job())).distinct().count();
  }

  public String order(String job) {
    return orders[number(job)];
  }

  /** The job's name within its order: 20 for A/20, and nothing if it is the whole order. */
  public String step(String job) {
    String order = order(job);
    if (job.equals(order) && requireNonNull(sizes.get(order)) == 1) {
      return "";
    }
    return job.startsWith(order + "/") ? job.substring(order.length() + 1) : job;
  }

  /** As an order list has them: {@code die-7, 2 x clamp}. */
  public String tools(String job) {
    int[] tools = links.toolsOf(number(job));
    int[] needs = links.needsOf(number(job));
    return IntStream.range(0, tools.length)
        .mapToObj(i -> (needs[i] > 1 ? needs[i] + " x " : "") + links.tools().get(tools[i]))
        .collect(joining(", "));
  }

  private String implied(int job) {
    List<String> later =
        Arrays.stream(links.following(job)).mapToObj(next -> orders[next]).distinct().toList();
    return !instance.hasDue(job) && later.size() == 1 ? later.get(0) : instance.jobName(job);
  }

  private boolean isLate(Assignment line) {
    Integer job = jobs.get(line.job());
    return job != null
        && instance.hasDue(job)
        && line.end().compareTo(instance.toTime(instance.due(job))) > 0;
  }

  private int number(String job) {
    return requireNonNull(jobs.get(job));
  }
}

package dev.tardy.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.tardy.api.Plan;
import dev.tardy.cli.terminal.Columns;
import dev.tardy.model.Assignment;
import dev.tardy.model.CostText;
import dev.tardy.model.Instance;
import dev.tardy.model.Machine;
import dev.tardy.model.Measure;
import dev.tardy.model.Names;
import dev.tardy.model.Objective;
import dev.tardy.model.Restrictions;
import dev.tardy.model.Slot;
import dev.tardy.model.hours.WorkingTime;
import dev.tardy.model.links.Orders;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A plan in words and tables, for the terminal. */
final class PlanText {
  private static final int MAX_LATE_JOBS = 20;

  private static final int BAR = 24;

  private PlanText() {}

  static String cost(Instance instance, BigDecimal cost, List<Assignment> timetable) {
    Orders orders = new Orders(instance);
    return "%s, with %s of %s %ss late."
        .formatted(
            CostText.headline(instance, cost),
            orders.late(timetable),
            orders.count(),
            noun(instance));
  }

  /** What JSON says of a shop with steps, besides its late jobs. */
  static Map<String, Integer> orderCounts(Instance instance, List<Assignment> timetable) {
    if (!Orders.existIn(instance)) {
      return Map.of();
    }
    Orders orders = new Orders(instance);
    return new TreeMap<>(Map.of("orders", orders.count(), "late_orders", orders.late(timetable)));
  }

  static String quality(String algorithm, Plan plan) {
    BigDecimal bound = plan.lowerBound().orElse(null);
    if (plan.provenOptimal()) {
      return "This is optimal: no plan costs less.";
    }
    if (bound == null) {
      return algorithm + " computes no lower bound, so the gap to the optimum is unknown.";
    }
    if (bound.signum() == 0) {
      return "No lower bound above 0 was found, so the gap to the optimum is unknown.";
    }
    BigDecimal percent =
        plan.cost().subtract(bound).movePointRight(2).divide(bound, 2, RoundingMode.CEILING);
    return "No plan costs less than "
        + bound.toPlainString()
        + ", so this one is at most "
        + percent
        + "% above the optimum.";
  }

  /** Each later level with what is proven of it, and then the setups. */
  static List<String> levels(Instance instance, Plan plan) {
    List<String> lines = new ArrayList<>();
    Map<Measure, BigDecimal> measures = plan.measures();
    List<Objective> levels = plan.objective().levels();
    for (int i = 1; i < levels.size(); i++) {
      lines.add(
          "Then "
              + CostText.of(instance, levels.get(i), levels.get(i).value(measures))
              + (i < plan.provenLevels() || levels.get(i).value(measures).signum() == 0
                  ? ", proven the least among such plans."
                  : ", the least found among such plans."));
    }
    if (instance.hasSetups()) {
      lines.add(
          "Setups: %s, which take %s%s."
              .formatted(
                  plan.slots().stream().filter(slot -> slot.setup().signum() > 0).count(),
                  brief(requireNonNull(measures.get(Measure.SETUPS))),
                  unit(instance)));
    }
    return lines;
  }

  /** A row for each plan: both levels, how they differ from the first plan's, and a bar. */
  static List<String> tradeOffs(Instance instance, List<Plan> plans) {
    List<Objective> levels = instance.objective().levels();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "plan",
            CostText.heading(instance, levels.get(0)),
            "more",
            CostText.heading(instance, levels.get(1)),
            "less",
            "late " + noun(instance) + "s",
            ""));
    Orders orders = new Orders(instance);
    BigDecimal most = levels.get(1).value(plans.get(0).measures());
    for (Plan plan : plans) {
      BigDecimal second = levels.get(1).value(plan.measures());
      double share = most.signum() == 0 ? 1 : second.doubleValue() / most.doubleValue();
      boolean first = rows.size() == 1;
      rows.add(
          List.of(
              String.valueOf(rows.size()),
              brief(plan.cost()),
              first ? "" : "+" + brief(plan.cost().subtract(plans.get(0).cost())),
              brief(second),
              first ? "" : String.format(Locale.ROOT, "%.1f%%", 100 * (1 - share)),
              String.valueOf(orders.late(plan.timetable())),
              "#".repeat((int) Math.round(BAR * share))));
    }
    List<String> lines = new ArrayList<>();
    lines.add("");
    lines.add(
        plans.size() == 1
            ? "No plan was found that is better on the second level."
            : "The plans found that no other beats on both levels:");
    lines.addAll(new Columns(rows, c -> c < 6).lines(rows));
    return lines;
  }

  /** The costliest late jobs, and then each factory's load. */
  static List<String> tables(Instance instance, Plan plan) {
    List<Slot> slots = plan.slots();
    List<String> lines = new ArrayList<>();
    List<Slot> late =
        slots.stream()
            .filter(Slot::late)
            .sorted(Comparator.comparing(slot -> slot.tardiness().multiply(slot.weight()).negate()))
            .toList();
    if (!late.isEmpty()) {
      lines.add("");
      lines.addAll(
          lateJobs(
              instance, late.subList(0, Math.min(late.size(), MAX_LATE_JOBS)), plan.whyLate()));
    }
    if (late.size() > MAX_LATE_JOBS) {
      lines.add(
          "and %s more%s, which cost no more each"
              .formatted(
                  late.size() - MAX_LATE_JOBS, Orders.existIn(instance) ? "" : " late jobs"));
    }
    lines.add("");
    lines.addAll(loads(instance, slots));
    return lines;
  }

  private static List<String> lateJobs(
      Instance instance, List<Slot> late, Map<String, String> reasons) {
    Orders orders = new Orders(instance);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        new ArrayList<>(
            List.of(
                "late " + noun(instance),
                "machine",
                "end",
                "due",
                (unit(instance) + " late").strip(),
                "weight",
                "why")));
    for (Slot slot : late) {
      rows.add(
          new ArrayList<>(
              List.of(
                  Names.shown(orders.order(slot.job())),
                  Names.shown(slot.machine().toString()),
                  instance.format(slot.end()),
                  instance.format(requireNonNull(slot.due())),
                  brief(slot.tardiness()),
                  slot.weight().toPlainString(),
                  requireNonNull(reasons.get(slot.job())))));
    }
    if (!instance.hasWeights()) {
      rows.forEach(row -> row.remove(5));
    }
    boolean steps = Orders.existIn(instance);
    for (int r = 0; steps && r < rows.size(); r++) {
      rows.get(r).add(1, r == 0 ? "step" : Names.shown(orders.step(late.get(r - 1).job())));
    }
    return new Columns(rows, c -> c >= (steps ? 3 : 2) && c < rows.get(0).size() - 1).lines(rows);
  }

  /** Load is the work and setups as a share of the machines' open time until the last job ends. */
  private static List<String> loads(Instance instance, List<Slot> slots) {
    BigDecimal horizon = lastEnd(slots);
    Map<String, List<Slot>> work =
        slots.stream().collect(groupingBy(slot -> slot.machine().factory()));
    Map<Machine, Integer> numbers = new HashMap<>();
    Map<String, List<Integer>> machines = new LinkedHashMap<>();
    for (int m = 0; m < instance.machines(); m++) {
      numbers.put(instance.machine(m), m);
      machines.computeIfAbsent(instance.machine(m).factory(), factory -> new ArrayList<>()).add(m);
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "factory",
            "machines",
            Orders.existIn(instance) ? "steps" : "jobs",
            "late",
            (unit(instance) + " busy").strip(),
            "load",
            "last end"));
    machines.forEach(
        (factory, members) -> {
          List<Slot> own = work.getOrDefault(factory, List.of());
          BigDecimal busy =
              own.stream()
                  .map(
                      slot ->
                          open(
                                  instance,
                                  requireNonNull(numbers.get(slot.machine())),
                                  slot.start(),
                                  slot.end())
                              .add(slot.setup()))
                  .reduce(BigDecimal.ZERO, BigDecimal::add);
          double open =
              members.stream()
                  .mapToDouble(m -> open(instance, m, BigDecimal.ZERO, horizon).doubleValue())
                  .sum();
          rows.add(
              List.of(
                  Names.shown(factory),
                  String.valueOf(members.size()),
                  String.valueOf(own.size()),
                  String.valueOf(own.stream().filter(Slot::late).count()),
                  brief(busy),
                  Math.round(100 * busy.doubleValue() / open) + "%",
                  own.isEmpty() ? "" : instance.format(lastEnd(own))));
        });
    return new Columns(rows, c -> c >= 1).lines(rows);
  }

  /** The machine's open time between two times of the plan, but for what is before its start. */
  private static BigDecimal open(Instance instance, int machine, BigDecimal from, BigDecimal to) {
    WorkingTime open = Restrictions.of(instance).workingTime(machine);
    long first = Math.max(0, from.divide(instance.toTime(1)).longValueExact());
    long last = to.divide(instance.toTime(1)).longValueExact();
    return instance.toTime(open == null ? last - first : open.worked(last) - open.worked(first));
  }

  private static BigDecimal lastEnd(List<Slot> slots) {
    return slots.stream().map(Slot::end).reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  private static String noun(Instance instance) {
    return Orders.existIn(instance) ? "order" : "job";
  }

  private static String unit(Instance instance) {
    return instance.timeline().map(timeline -> " " + timeline.unit()).orElse("");
  }

  /** To three decimals, and never 0 for what is more. */
  private static String brief(BigDecimal value) {
    BigDecimal rounded = value.setScale(3, RoundingMode.HALF_UP);
    return (rounded.signum() == 0 ? value : rounded).stripTrailingZeros().toPlainString();
  }
}

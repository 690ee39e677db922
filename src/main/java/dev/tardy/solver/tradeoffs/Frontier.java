package dev.tardy.solver.tradeoffs;

import dev.tardy.model.Instance;
import dev.tardy.model.Prices;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.LevelSearch;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The schedules seen so far that no other beats on both levels of an objective. */
final class Frontier implements LevelSearch.Onlooker {
  /** A schedule and its two costs, in ticks. */
  record Point(long first, long second, Schedule schedule) {}

  /** Past this many, a schedule is kept only if it replaces one. */
  private static final int MOST = 200;

  private final Instance instance;
  private final List<Prices> levels;

  /** By first cost, so the second costs fall. */
  private final NavigableMap<Long, Point> points = new TreeMap<>();

  Frontier(Instance instance) {
    this.instance = instance;
    levels = Prices.levels(instance);
  }

  @Override
  public void see(long[] measures, Supplier<Schedule> schedule) {
    long first = levels.get(0).total(measures);
    long second = levels.get(1).total(measures);
    Map.Entry<Long, Point> next = points.ceilingEntry(first);
    if (isUnbeaten(first, second)
        && (points.size() < MOST || next == null || next.getValue().second() >= second)) {
      add(schedule.get());
    }
  }

  void add(Schedule schedule) {
    long[] costs = ShopRules.costs(instance, schedule);
    if (costs[0] < ShopRules.BROKEN && isUnbeaten(costs[0], costs[1])) {
      points.tailMap(costs[0], true).values().removeIf(point -> point.second() >= costs[1]);
      points.put(costs[0], new Point(costs[0], costs[1], schedule));
    }
  }

  List<Point> points() {
    return List.copyOf(points.values());
  }

  private boolean isUnbeaten(long first, long second) {
    Map.Entry<Long, Point> before = points.floorEntry(first);
    return before == null || before.getValue().second() > second;
  }
}

package dev.tardy.solver.tradeoffs;

import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Objective;
import dev.tardy.model.Prices;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.model.ShopRules;
import dev.tardy.solver.LevelSearch;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Stages;
import dev.tardy.solver.anneal.Anneal;
import dev.tardy.solver.anneal.Levels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * Searches for the schedules that no other beats on both levels of an objective. It solves for each
 * level first, and then anneals weighted sums that lie along the steps between the schedules found.
 * All that those searches pass count, so it also finds schedules that no weighted sum would choose.
 */
public final class TradeOffs implements Solver {
  // Shares of what is left of the budget.
  private static final double FIRST_END = 0.3;
  private static final double SECOND_END = 0.2;

  private static final int SUMS = 10;

  private final Solver solver;
  private List<Schedule> found = List.of();

  /**
   * The solver, which finds the best schedule by the objective itself, must be an annealing one.
   */
  public TradeOffs(Solver solver, Objective objective) {
    if (!(solver instanceof Anneal)) {
      throw new InputException(
          solver.name() + " cannot show trade-offs. Use auto, anneal or exact.");
    } else if (objective.levels().size() != 2) {
      throw new InputException(
          "trade-offs are between two levels, and the objective is %s. Give two, as in --objective tardiness,setups."
              .formatted(objective));
    }
    this.solver = solver;
  }

  @Override
  public String name() {
    return solver.name();
  }

  @Override
  public boolean handles(Objective objective) {
    return solver.handles(objective);
  }

  @Override
  public boolean handles(Rule rule) {
    return solver.handles(rule);
  }

  /** What {@link #solve} found, by rising first cost. */
  public List<Schedule> found() {
    return found;
  }

  @Override
  public Schedule solve(Instance instance, Parameters parameters, Search search) {
    Frontier frontier = new Frontier(instance);
    Search stage = Stages.begin(search, FIRST_END, search.start().orElse(null));
    Schedule first = solver.solve(instance, parameters, stage);
    frontier.add(first);
    Stages.end(search, stage, 1);
    if (search.best() >= ShopRules.BROKEN) {
      return first;
    }
    Stages.prove(search, 1, Stages.bound(stage, 1));
    List<Objective> levels = instance.objective().levels();
    if (Stages.mayGoOn(search)) {
      stage = Stages.begin(search, SECOND_END, first);
      Instance reversed = instance.withObjective(levels.get(1).then(levels.get(0)));
      frontier.add(new Anneal().solve(reversed, parameters, stage));
      Stages.end(search, stage);
    }
    for (int i = 0; i < SUMS && Stages.mayGoOn(search); i++) {
      List<Frontier.Point> points = frontier.points();
      // In turn the whole range, its halves, and its quarters; the first level's end comes first.
      int parts = Integer.highestOneBit(i + 1);
      int from = (i + 1 - parts) * (points.size() - 1) / parts;
      int to =
          Math.min(
              points.size() - 1, Math.max(from + 1, (i + 2 - parts) * (points.size() - 1) / parts));
      stage = Stages.begin(search, 1.0 / (SUMS - i), points.get(from).schedule());
      LevelSearch annealer =
          Levels.search(along(instance, points.get(from), points.get(to)), 0, stage);
      annealer.showTo(frontier);
      annealer.run();
      frontier.add(annealer.best());
      Stages.end(search, stage);
    }
    found = frontier.points().stream().map(Frontier.Point::schedule).toList();
    search.reached(found.get(0).cost(instance));
    return found.get(0);
  }

  /** The shop under a weighted sum of its levels for which both points cost about the same. */
  private static Instance along(Instance instance, Frontier.Point one, Frontier.Point other) {
    List<Prices> prices = Prices.levels(instance);
    BigDecimal first = prices.get(0).toCost(Math.max(1, other.first() - one.first()));
    BigDecimal second = prices.get(1).toCost(Math.max(1, one.second() - other.second()));
    BigDecimal less = first.min(second);
    MathContext roughly = new MathContext(2);
    List<Objective> levels = instance.objective().levels();
    List<String> terms = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      BigDecimal factor =
          levels
              .get(0)
              .factor(measure)
              .multiply(second.divide(less, roughly))
              .add(levels.get(1).factor(measure).multiply(first.divide(less, roughly)));
      if (factor.signum() > 0) {
        terms.add(factor.setScale(6, RoundingMode.UP).toPlainString() + "*" + measure);
      }
    }
    try {
      return instance.withObjective(Objective.parse(String.join("+", terms)));
    } catch (InputException tooLargeToCount) {
      return instance.withObjective(levels.get(1));
    }
  }
}

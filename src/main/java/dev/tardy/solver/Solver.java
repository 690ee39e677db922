package dev.tardy.solver;

import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import dev.tardy.model.Rule;
import dev.tardy.model.Schedule;
import dev.tardy.model.Supported;
import java.util.List;

/**
 * An algorithm. It keeps no state between calls, accepts every instance that it says it handles,
 * and takes all its randomness from {@link Search#seed}. {@code docs/extending.md} shows how to add
 * one.
 */
@Supported
public interface Solver {
  /** The name that commands and experiment files use. */
  String name();

  /** Raise this whenever a seed's result changes, so that stored runs are not taken for current. */
  default int revision() {
    return 1;
  }

  default List<Parameter> parameters() {
    return List.of();
  }

  /** Throws an {@link InputException} for values that are valid singly but not together. */
  default void check(Parameters parameters) {}

  /** Whether it starts from {@link Search#start}, and so never returns a worse schedule. */
  default boolean takesStart() {
    return false;
  }

  /**
   * Whether it minimises this objective. It then reports the first level's costs, as {@link
   * Schedule#cost} gives them.
   */
  default boolean handles(Objective objective) {
    return objective.equals(Objective.TARDINESS);
  }

  /** Whether it keeps this rule. {@link Instance#end} and {@link Schedule#cost} know them all. */
  default boolean handles(Rule rule) {
    return false;
  }

  /** A rough figure for one warm core, by which sweeps pack their tasks. */
  default double secondsPerEvaluation(int jobs, int machines) {
    return 1.5e-7 + 3e-9 * jobs;
  }

  /**
   * Gives each candidate's cost to {@link Search#evaluated} until {@link Search#over}, and returns
   * the best of them.
   */
  Schedule solve(Instance instance, Parameters parameters, Search search);
}

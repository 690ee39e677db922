package dev.tardy.experiment;

import dev.tardy.model.Fingerprint;
import dev.tardy.solver.Budget;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm with a value for every parameter, and a budget.
 *
 * @param study the label of the grid or array that this setting is part of
 * @param factors the values that vary within that study
 */
public record Setting(
    String label,
    String algorithm,
    int revision,
    Map<String, String> parameters,
    Budget budget,
    @Nullable String study,
    Map<String, String> factors) {
  /** A hash of everything that decides a run's result, apart from the instance and the seed. */
  public String fingerprint() {
    Fingerprint hash =
        new Fingerprint().add(algorithm).add(revision, budget.evaluations(), budget.nanos());
    new TreeMap<>(parameters).forEach((name, value) -> hash.add(name).add(value));
    return hash.hex();
  }

  Setting withLabel(String newLabel) {
    return new Setting(newLabel, algorithm, revision, parameters, budget, study, factors);
  }
}

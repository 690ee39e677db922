package dev.tardy.solver.auto;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Parameter;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.anneal.Annealer;
import dev.tardy.solver.anneal.Population;
import java.util.List;

/** {@link Auto} with nearly all of the budget for the proof, and a word on why one was given up. */
public final class Exact extends Auto {
  private static final double PROOF = 0.95;
  private static final Parameter MEMORY =
      Parameter.integer(
          "memory_mb",
          1024,
          1,
          32_768,
          "megabytes that the proof may hold; at most half of Java's heap is used");

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(MEMORY);
  }

  @Override
  protected Schedule lead(
      Instance instance, Parameters parameters, Search search, Population population) {
    if (Links.of(instance).exist()) {
      return super.lead(instance, parameters, search, population);
    }
    Annealer annealer = new Annealer(instance, 0, search, population);
    proveFirst(instance, annealer, search, parameters.integer(MEMORY), PROOF)
        .ifPresent(
            reason ->
                search.remark(
                    "exact cannot prove this instance: "
                        + reason
                        + ". It anneals for the rest of its budget."));
    annealer.run();
    return annealer.best();
  }
}

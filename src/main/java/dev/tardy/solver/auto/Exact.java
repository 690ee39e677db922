package dev.tardy.solver.auto;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Parameter;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.anneal.Population;
import java.util.List;

/** {@link Auto} with nearly all of the budget for the proof, and a word on why one was given up. */
public final class Exact extends Auto {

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
    return Proofs.of(instance, search).proofFirst(population, parameters.integer(MEMORY));
  }
}

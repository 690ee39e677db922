package dev.tardy.solver;

import dev.tardy.model.InputException;
import java.util.List;
import java.util.ServiceLoader;

/** The algorithms on the class path, which name themselves through {@link ServiceLoader}. */
public final class Solvers {
  private Solvers() {}

  public static List<Solver> all() {
    return ServiceLoader.load(Solver.class).stream().map(ServiceLoader.Provider::get).toList();
  }

  public static Solver named(String name) {
    List<Solver> all = all();
    return all.stream()
        .filter(solver -> solver.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown("algorithm", name, all.stream().map(Solver::name).toList()));
  }
}

package dev.tardy.solver.hica;

import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.solver.Parameter;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import java.util.List;

/** HICA's parameters, and its two variants of section 4.3. {@link World} is the algorithm. */
public class Hica implements Solver {
  static final Parameter POPULATION =
      Parameter.integer("population", 100, 2, 100_000, "N, the number of countries");
  static final Parameter IMPERIALISTS =
      Parameter.integer("imperialists", 6, 1, 10_000, "N_im, the number of empires");
  static final Parameter ASSIMILATION =
      Parameter.real("assimilation", 0.7, 0, 1, "U_A1, the chance that a colony is assimilated");
  static final Parameter WEAKEST_ASSIMILATION =
      Parameter.real("weakest_assimilation", 0.8, 0, 1, "U_A2, the same in the weakest empire");
  static final Parameter REVOLUTION =
      Parameter.real("revolution", 0.3, 0, 1, "U_R1, the chance that a colony revolts");
  static final Parameter STRONGEST_REVOLUTION =
      Parameter.real("strongest_revolution", 0.1, 0, 1, "U_R2, the same in the strongest empire");
  static final Parameter WEAKEST_REVOLUTION =
      Parameter.real("weakest_revolution", 0.2, 0, 1, "U_R3, the same in the weakest empire");
  static final Parameter ALPHA =
      Parameter.real(
          "alpha",
          0.1,
          0,
          1000,
          "the relative spread of costs at which an empire inverts its rates");
  static final Parameter BETA =
      Parameter.integer(
          "beta",
          5,
          1,
          100_000,
          "how many of the best retained solutions teach the weakest empire");
  static final Parameter TRIES =
      Parameter.integer("revolution_tries", 8, 1, 100_000, "R, the candidates in one revolution");
  static final Parameter ZETA =
      Parameter.real("zeta", 0.1, 0, 1000, "the weight of the colonies in an empire's total cost");
  static final Parameter REBUILD =
      Parameter.flag("rebuild_empires", true, "build the empires in every generation, not once");
  static final Parameter KEEP_RETAINED =
      Parameter.flag("keep_retained", true, "the retained set lasts the run, not one generation");
  static final Parameter LOCAL_SEARCH =
      Parameter.flag("local_search", true, "apply the theorem's local search to the imperialists");
  static final Parameter DIVERSIFIED =
      Parameter.flag(
          "diversified",
          true,
          "the weakest empire learns from the retained set, not its imperialist");

  /** HICA1 has no local search. */
  public static final class WithoutLocalSearch extends Hica {
    public WithoutLocalSearch() {
      super("hica1", LOCAL_SEARCH.withDefault(false), DIVERSIFIED);
    }
  }

  /** In HICA2 every colony moves toward its own imperialist. Reading: the rates stay HICA's. */
  public static final class WithoutDiversification extends Hica {
    public WithoutDiversification() {
      super("hica2", LOCAL_SEARCH, DIVERSIFIED.withDefault(false));
    }
  }

  private final String name;
  private final List<Parameter> parameters;

  public Hica() {
    this("hica", LOCAL_SEARCH, DIVERSIFIED);
  }

  private Hica(String name, Parameter localSearch, Parameter diversified) {
    this.name = name;
    parameters =
        List.of(
            POPULATION,
            IMPERIALISTS,
            ASSIMILATION,
            WEAKEST_ASSIMILATION,
            REVOLUTION,
            STRONGEST_REVOLUTION,
            WEAKEST_REVOLUTION,
            ALPHA,
            BETA,
            TRIES,
            ZETA,
            REBUILD,
            KEEP_RETAINED,
            localSearch,
            diversified);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public void check(Parameters values) {
    if (values.integer(IMPERIALISTS) >= values.integer(POPULATION)) {
      throw new InputException(
          "imperialists is "
              + values.integer(IMPERIALISTS)
              + ", which leaves no colony in a population of "
              + values.integer(POPULATION)
              + ". Use fewer.");
    }
  }

  @Override
  public Schedule solve(Instance instance, Parameters values, Search search) {
    return new World(instance, values, search, new IncrementalEvaluator(instance)).run();
  }
}

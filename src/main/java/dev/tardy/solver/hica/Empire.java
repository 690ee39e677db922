package dev.tardy.solver.hica;

import java.util.ArrayList;
import java.util.List;

/** An imperialist and its colonies. */
final class Empire {
  final List<Country> colonies = new ArrayList<>();
  Country imperialist;

  Empire(Country imperialist) {
    this.imperialist = imperialist;
  }

  /** Equation 4. */
  double totalCost(double zeta) {
    return (double) imperialist.cost + zeta * meanColonyCost();
  }

  /**
   * Line 7 of Algorithm 2: whether the colonies are, on average, within alpha of the imperialist.
   */
  boolean isClose(double alpha) {
    return meanColonyCost() - (double) imperialist.cost < alpha * (double) imperialist.cost;
  }

  /** The exchange step: the best colony takes over if it is better than the imperialist. */
  void exchange() {
    for (int i = 0; i < colonies.size(); i++) {
      if (colonies.get(i).cost < imperialist.cost) {
        imperialist = colonies.set(i, imperialist);
      }
    }
  }

  Country removeWeakestColony() {
    int weakest = 0;
    for (int i = 1; i < colonies.size(); i++) {
      weakest = colonies.get(i).cost > colonies.get(weakest).cost ? i : weakest;
    }
    return colonies.remove(weakest);
  }

  int size() {
    return colonies.size() + 1;
  }

  /** Member 0 is the imperialist. */
  Country member(int index) {
    return index == 0 ? imperialist : colonies.get(index - 1);
  }

  private double meanColonyCost() {
    double sum = 0;
    for (int i = 0; i < colonies.size(); i++) {
      sum += (double) colonies.get(i).cost;
    }
    return colonies.isEmpty() ? 0 : sum / colonies.size();
  }
}

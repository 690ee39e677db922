package dev.tardy.solver.hica;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;

/** A solution: the two strings of section 3.1, and the schedule that they decode to. */
final class Country {
  /** The machine assignment string. */
  final int[] machine;

  /** The scheduling string. Only the order of keys matters, so whole numbers stand in for reals. */
  final int[] key;

  /** The jobs machine by machine: machine m runs {@code order[first[m] .. first[m + 1])}. */
  final int[] order;

  final int[] first;
  final long[] machineCost;
  long cost;

  Country(Instance instance) {
    machine = new int[instance.jobs()];
    key = new int[instance.jobs()];
    order = new int[instance.jobs()];
    first = new int[instance.machines() + 1];
    machineCost = new long[instance.machines()];
  }

  void copyFrom(Country other) {
    System.arraycopy(other.machine, 0, machine, 0, machine.length);
    System.arraycopy(other.key, 0, key, 0, key.length);
    System.arraycopy(other.order, 0, order, 0, order.length);
    System.arraycopy(other.first, 0, first, 0, first.length);
    System.arraycopy(other.machineCost, 0, machineCost, 0, machineCost.length);
    cost = other.cost;
  }

  Schedule toSchedule() {
    return Schedule.of(machineCost.length, order, machine);
  }
}

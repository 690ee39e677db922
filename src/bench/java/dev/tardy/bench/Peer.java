package dev.tardy.bench;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import java.util.Optional;

/** Another solver for {@code tardiness}, {@code makespan} or both in that order. */
interface Peer {
  String name();

  /** Whether it models steps and tools. */
  default boolean knowsLinks() {
    return false;
  }

  /** The best schedule found in the time, if any. Modelling the instance is not charged. */
  Optional<Schedule> solve(Instance instance, double seconds);
}

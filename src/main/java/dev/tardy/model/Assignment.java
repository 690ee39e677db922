package dev.tardy.model;

import java.math.BigDecimal;
import java.util.Comparator;

/** One line of a timetable, as anybody may write it: by name, and in the user's units. */
@Supported
public record Assignment(String job, Machine machine, BigDecimal start, BigDecimal end) {
  static final Comparator<Assignment> IN_TIME =
      Comparator.comparing(Assignment::start).thenComparing(Assignment::end);
}

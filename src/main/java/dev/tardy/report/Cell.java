package dev.tardy.report;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A value of a table, and how it is shown. */
record Cell(@Nullable Object value, String text, boolean bold) {
  static final Cell EMPTY = new Cell(null, "", false);

  static Cell text(@Nullable String text) {
    return text == null || text.isEmpty() ? EMPTY : new Cell(text, text, false);
  }

  static Cell count(@Nullable Number count) {
    return count == null ? EMPTY : new Cell(count, count.toString(), false);
  }

  static Cell number(@Nullable Double value, int decimals) {
    return value == null
        ? EMPTY
        : new Cell(value, String.format(Locale.ROOT, "%." + decimals + "f", value), false);
  }

  /** Three decimals, or as many more as show two digits. */
  static Cell seconds(@Nullable Double value) {
    return number(
        value,
        value == null || value == 0 ? 3 : (int) Math.max(3, Math.min(6, 2 - Math.log10(value))));
  }

  static Cell percent(@Nullable Double share) {
    return number(share == null ? null : 100 * share, 2);
  }

  static Cell pValue(double p) {
    return p < 0.001 ? new Cell(p, "< 0.001", false) : number(p, 3);
  }

  Cell boldIf(boolean best) {
    return new Cell(value, text, best);
  }
}

package dev.tardy.instances;

import dev.tardy.model.Names;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;

/**
 * A cell's text, without spaces at its ends. A workbook's dates and durations come as text too.
 *
 * @param typed whether the file holds it as a number, so that its decimal mark is surely a point
 */
record Cell(String text, boolean typed) {
  static final Cell EMPTY = new Cell("", false);

  /** A formula whose result was not saved. */
  static final Cell UNCALCULATED = new Cell("#UNCALCULATED!", false);

  private static final Set<String> DASHES = Set.of("", "-", "--", "---", "–", "—", "−", "－");
  private static final Set<String> REFUSALS =
      Set.of("n/a", "na", "n.a.", "n.a", "x", "×", "no", "none", "null");

  static Cell of(String text) {
    return new Cell(Names.clean(text), false);
  }

  static Cell of(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return new Cell(
        Math.abs((long) bare.scale()) < 40 ? bare.toPlainString() : bare.toString(), true);
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  boolean isEmptyOrDash() {
    return DASHES.contains(text);
  }

  /** Whether it is empty, or says so, as {@code -} and {@code n/a} do. */
  boolean isNothing() {
    return isEmptyOrDash()
        || (text.length() <= 4 && REFUSALS.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Whether it is a spreadsheet's error, such as {@code #REF!}. */
  boolean isError() {
    return text.startsWith("#") && text.matches("#(N/A|[A-Z][A-Z/0 ]+[!?])");
  }

  @Override
  public String toString() {
    return Names.quote(text);
  }
}

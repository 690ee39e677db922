package dev.tardy.instances;

import dev.tardy.model.InputException;
import dev.tardy.model.InstanceBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers of one file, whose decimal mark is a point or a comma throughout. */
final class Decimals {
  private static final Pattern POINT = pattern('.', ',');
  private static final Pattern COMMA = pattern(',', '.');
  private static final Pattern GROUPING = Pattern.compile("[.,'’\\h]");
  private static final int MAX_LENGTH = 40;

  private final boolean comma;
  private final boolean settled;
  private final char conventional;
  private int rounded;

  private Decimals(boolean comma, boolean settled, char separator) {
    this.comma = comma;
    this.settled = settled;
    conventional = separator == ';' ? ',' : '.';
  }

  /**
   * The first number that can be read in only one way settles the mark; else the separator does.
   */
  static Decimals of(Stream<String> cells, char separator) {
    return cells
        .filter(cell -> matches(POINT, cell) != matches(COMMA, cell))
        .findFirst()
        .map(cell -> new Decimals(matches(COMMA, cell), true, separator))
        .orElseGet(() -> new Decimals(separator == ';', false, separator));
  }

  /** The number, rounded to the decimals that an instance can hold. */
  BigDecimal parse(String cell) {
    if (cell.isEmpty()) {
      throw new InputException("the cell is empty. Enter a number.");
    }
    Matcher number = (comma ? COMMA : POINT).matcher(cell);
    if (cell.length() > MAX_LENGTH || !number.matches()) {
      throw new InputException(
          "'"
              + cell
              + "' is not a number. Write it like "
              + (comma ? "12,5" : "12.5")
              + ", with one decimal mark throughout the file.");
    }
    if (!settled && cell.indexOf(conventional == '.' ? ',' : '.') >= 0) {
      throw new InputException(
          "'"
              + cell
              + "' may have decimals or a thousands separator. Use '"
              + conventional
              + "' for decimals and leave out thousands separators.");
    }
    BigDecimal value =
        new BigDecimal(
            (number.group(1).isEmpty() || number.group(1).equals("+") ? "0" : "-0")
                + GROUPING.matcher(Objects.toString(number.group(2), "")).replaceAll("")
                + "."
                + Objects.toString(number.group(3), "")
                + Objects.toString(number.group(4), ""));
    if (value.stripTrailingZeros().scale() <= InstanceBuilder.MAX_DECIMALS) {
      return value;
    }
    rounded++;
    return value.setScale(InstanceBuilder.MAX_DECIMALS, RoundingMode.HALF_UP);
  }

  /** How many numbers had to be rounded so far. */
  int rounded() {
    return rounded;
  }

  private static boolean matches(Pattern pattern, String cell) {
    return cell.length() <= MAX_LENGTH && pattern.matcher(cell).matches();
  }

  /** The groups are the sign, the whole part, the decimals and the exponent. */
  private static Pattern pattern(char mark, char thousands) {
    return Pattern.compile(
        "([-+−]?)(?=["
            + mark
            + "]?\\d)(\\d+|[1-9]\\d{0,2}(?:["
            + thousands
            + "'’\\h]\\d{3})+)?(?:["
            + mark
            + "](\\d*))?([eE][-+]?\\d{1,2})?");
  }
}

package dev.tardy.values;

import dev.tardy.model.InputException;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.sheets.Cell;
import dev.tardy.words.Term;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table's cells as numbers, durations and points in time. Every column is made before any
 * cell is read, because one cell may settle the decimal mark or the date order for all.
 */
public final class Values {
  private static final BigDecimal MAX = BigDecimal.TEN.pow(12);

  private static final Pattern DATE_WITH_POINTS = Pattern.compile("\\d\\d?\\.\\d\\d?\\.");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\h?(\\p{L}{1,12}\\.?|%)");

  /** A length of time as it is written. Without a unit it is in the instance's. */
  public record Length(BigDecimal number, @Nullable Unit unit) {}

  private final TimeScale scale;
  private final Decimals decimals;
  private final Dates dates;

  public Values(TimeScale scale, Decimals decimals, Dates dates) {
    this.scale = scale;
    this.decimals = decimals;
    this.dates = dates;
  }

  /** Call it before any column is made. */
  public void expect(LocalDate day) {
    dates.expect(day);
  }

  /** What was settled by likelihood alone, once all cells are read. */
  public List<String> guesses() {
    return Stream.concat(dates.guess().stream(), decimals.guess().stream()).toList();
  }

  /** A column of these cells, whose heading may name a unit. */
  public Column column(Stream<Cell> cells, @Nullable Unit unit) {
    Column column = new Column(unit);
    cells.filter(cell -> !cell.typed() && !cell.isEmpty()).forEach(column::see);
    return column;
  }

  /** The date in a cell outside the columns, or null if it holds none. */
  public Dates.@Nullable Stamp date(Cell cell) {
    return dates.see(cell.text()) ? dates.parse(cell.text()) : null;
  }

  public final class Column {
    private final @Nullable Unit unit;
    private boolean dated;
    private @Nullable DayNumbers dayNumbers;

    private Column(@Nullable Unit unit) {
      this.unit = unit;
    }

    /** Lets these cells be dates that have lost their format, if they all look like that. */
    public Column orDayNumbers(Stream<Cell> cells) {
      dayNumbers = unit == null ? DayNumbers.of(cells) : null;
      return this;
    }

    public boolean isDated() {
      return dated || (dayNumbers != null && scale.isNear(dayNumbers));
    }

    public BigDecimal weight(Cell cell) {
      return notNegative(
          cell, scale.round(inRange(cell, decimals.parse(cell)), RoundingMode.HALF_UP));
    }

    /** With all its decimals. */
    public BigDecimal price(Cell cell) {
      return notNegative(cell, inRange(cell, decimals.parse(cell)));
    }

    public BigDecimal duration(Cell cell) {
      return notNegative(cell, length(cell, TimeScale.OTHER));
    }

    /** A quantity, a rate or a percentage, with or without its unit. */
    public BigDecimal amount(Cell cell) {
      return notNegative(cell, inRange(cell, decimals.parseCount(bare(cell))));
    }

    /** The cell's own unit wins over that of its row, and that over its heading's. */
    public Length written(Cell cell, @Nullable Unit ofRow) {
      List<Durations.Part> parts = cell.typed() ? List.of() : Durations.parts(cell.text());
      if (parts.size() > 1) {
        return new Length(notNegative(cell, Durations.seconds(parts, decimals)), Unit.SECONDS);
      }
      BigDecimal number = decimals.parse(parts.isEmpty() ? cell : Cell.of(parts.get(0).number()));
      return new Length(
          notNegative(cell, inRange(cell, number)),
          !parts.isEmpty() ? parts.get(0).unit() : ofRow == null ? unit : ofRow);
    }

    /** In the instance's unit, a length that was worked out from the cell. */
    public BigDecimal duration(Cell cell, Length length) {
      BigDecimal number = inRange(cell, length.number());
      return length.unit() == null
          ? scale.bare(cell, number, TimeScale.OTHER)
          : inRange(
              cell,
              scale.ofSeconds(
                  number.multiply(length.unit().seconds()).setScale(9, RoundingMode.HALF_UP),
                  TimeScale.OTHER));
    }

    public BigDecimal due(Cell cell) {
      return moment(cell, TimeScale.DUE);
    }

    /** A release or a ready time. A date before the start means the start. */
    public BigDecimal earliest(Cell cell) {
      BigDecimal time = moment(cell);
      return isDated() ? time.max(BigDecimal.ZERO) : notNegative(cell, time);
    }

    public BigDecimal moment(Cell cell) {
      return moment(cell, TimeScale.OTHER);
    }

    /** Null if the cell holds no date. */
    public Dates.@Nullable Stamp date(Cell cell) {
      return dated ? dates.parse(cell.text()) : isDated() ? DayNumbers.parse(cell) : null;
    }

    /** In the instance's unit, a date that was worked out from the cell. */
    public BigDecimal time(Cell cell, Dates.Stamp date) {
      return scale.ofDate(cell, date, TimeScale.OTHER);
    }

    private BigDecimal moment(Cell cell, RoundingMode mode) {
      Dates.Stamp date = date(cell);
      if (date != null) {
        return scale.ofDate(cell, date, mode);
      }
      boolean zero = mode != TimeScale.DUE && cell.text().equals("0");
      if (dated && !cell.isEmpty() && !zero) {
        throw new InputException(
            cell + " is not a date, as others in its column are. Write it like 2026-03-31 14:00.");
      } else if (scale.hasStart() && cell.text().contains(":")) {
        throw new InputException(cell + " has no day. Write it like 2026-03-31 14:00.");
      } else if (!cell.isEmpty() && !isLength(cell)) {
        throw new InputException(
            cell + " is not a number or a date. Write it like 120 or 2026-03-31 14:00.");
      }
      return length(cell, mode);
    }

    private BigDecimal length(Cell cell, RoundingMode mode) {
      List<Durations.Part> parts = cell.typed() ? List.of() : Durations.parts(cell.text());
      if (!parts.isEmpty()) {
        return inRange(cell, scale.ofSeconds(Durations.seconds(parts, decimals), mode));
      }
      BigDecimal number = inRange(cell, decimals.parse(cell));
      return unit == null
          ? scale.bare(cell, number, mode)
          : scale.ofSeconds(scale.round(number, mode).multiply(unit.seconds()), mode);
    }

    private void see(Cell cell) {
      decimals.see(bare(cell));
      Durations.parts(cell.text()).forEach(part -> decimals.see(Cell.of(part.number())));
      if (dates.see(cell.text())) {
        dated = true;
        if (DATE_WITH_POINTS.matcher(cell.text()).lookingAt()) {
          decimals.seeDateWithPoints();
        }
      }
    }
  }

  /** Whether the cell holds a number or a duration, in any notation. */
  public static boolean isLength(Cell cell) {
    return Decimals.isNumber(cell) || !Durations.parts(cell.text()).isEmpty();
  }

  /** Whether the cell holds a number, or one with a unit such as {@code 120 pcs}. */
  public static boolean isAmount(Cell cell) {
    return Decimals.isNumber(bare(cell));
  }

  private static Cell bare(Cell cell) {
    if (cell.text().length() > 40 || Cell.isWhole(cell.text())) {
      return cell;
    }
    Matcher amount = WITH_UNIT.matcher(cell.text());
    return amount.matches() && (amount.group(2).equals("%") || Term.AMOUNT.is(amount.group(2)))
        ? Cell.of(amount.group(1))
        : cell;
  }

  private static BigDecimal inRange(Cell cell, BigDecimal value) {
    if (value.abs().compareTo(MAX) > 0) {
      throw new InputException(cell + " is beyond 10^12. Use a larger unit.");
    }
    return value.scale() > 400 ? BigDecimal.ZERO : value;
  }

  /** Reads these cells as plain numbers of 0 or more, which have one decimal mark. */
  public static Function<Cell, Double> amounts(char separator, Stream<Cell> cells) {
    Decimals decimals = new Decimals(null, separator);
    cells.forEach(decimals::see);
    return cell -> notNegative(cell, decimals.parse(cell)).doubleValue();
  }

  public static BigDecimal notNegative(Cell cell, BigDecimal value) {
    if (value.signum() < 0) {
      throw new InputException(cell + " is negative. Use 0 or more.");
    }
    return value;
  }
}

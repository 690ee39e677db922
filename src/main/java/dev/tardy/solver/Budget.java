package dev.tardy.solver;

import dev.tardy.model.InputException;
import dev.tardy.model.Supported;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A limit on evaluations, on time, or on both. The first to run out ends the search. */
@Supported
public record Budget(long evaluations, long nanos) {
  /** The value of a limit that does not apply. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final Pattern TIME =
      Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|sec|m|min|h)");
  private static final Pattern COUNT =
      Pattern.compile("(\\d{1,18}|\\d{1,3}([_,]\\d{3}){1,5})|\\d(\\.\\d{1,9})?[eE]\\+?\\d{1,2}");
  private static final long MAX_EVALUATIONS = 1_000_000_000_000_000L;

  public Budget {
    if (evaluations < 1 || nanos < 1 || (evaluations == UNLIMITED && nanos == UNLIMITED)) {
      throw new InputException("a budget needs evaluations or a time above zero.");
    }
  }

  public static Budget ofEvaluations(long evaluations) {
    return new Budget(evaluations, UNLIMITED);
  }

  public static Budget ofSeconds(double seconds) {
    return new Budget(UNLIMITED, (long) (seconds * 1e9));
  }

  public boolean timed() {
    return nanos != UNLIMITED;
  }

  public boolean counted() {
    return evaluations != UNLIMITED;
  }

  /** The nanoseconds in a text such as {@code 500ms}, {@code 2s}, {@code 1.5m} or {@code 1h}. */
  public static long parseTime(String text) {
    Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (time.matches()) {
      double unit =
          switch (time.group(2)) {
            case "ms" -> 1e6;
            case "s", "sec" -> 1e9;
            case "m", "min" -> 60e9;
            default -> 3600e9;
          };
      long nanos = Math.round(Double.parseDouble(time.group(1)) * unit);
      if (nanos > 0 && nanos <= Duration.ofDays(365).toNanos()) {
        return nanos;
      }
    }
    throw new InputException(
        "time is '"
            + text
            + "'. Give more than zero and at most a year, with a unit: 500ms, 2s, 1.5m or 1h.");
  }

  /** The count in a text such as {@code 100000}, {@code 100_000} or {@code 1e5}. */
  public static long parseEvaluations(String text) {
    if (COUNT.matcher(text.strip()).matches()) {
      double count = Double.parseDouble(text.replaceAll("[_,]", ""));
      if (count >= 1 && count <= MAX_EVALUATIONS && count == Math.rint(count)) {
        return (long) count;
      }
    }
    throw new InputException(
        "evaluations is '" + text + "'. Use a whole number from 1 to 10^15, such as 100000.");
  }
}

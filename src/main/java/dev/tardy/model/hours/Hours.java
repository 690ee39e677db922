package dev.tardy.model.hours;

import dev.tardy.model.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * When a machine is open: in its shifts, or always if it has none, but for its downtime.
 *
 * @param shifts by the time of day at which they begin; they may overlap
 * @param closed ascending, and apart from each other
 */
public record Hours(List<Shift> shifts, List<Window> closed) {
  /** Past any time of an instance. */
  static final long END = Long.MAX_VALUE / 2;

  /** Shifts are laid out for no longer than this. */
  public static final int YEARS = 100;

  /** Of one machine. */
  public static final int MAX_SHIFTS = 200;

  public Hours {
    // However the days of the same hours were listed, they are one shift.
    shifts =
        shifts.stream()
            .collect(
                Collectors.toMap(
                    shift -> List.of(shift.from(), shift.minutes()),
                    shift -> shift,
                    Shift::withDaysOf))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(Shift::from).thenComparing(Shift::toString))
            .toList();
    List<Window> joined = new ArrayList<>();
    closed.stream()
        .filter(window -> window.from() < window.to())
        .sorted(Comparator.comparingLong(Window::from))
        .forEach(window -> window.joinTo(joined));
    closed = List.copyOf(joined);
  }

  public boolean isAlwaysOpen() {
    return shifts.isEmpty() && closed.isEmpty();
  }

  /**
   * The open windows from that time on, in millionths, ascending. One may begin where the last
   * ended. Where a shift has no exact decimal, it begins at the one before and ends at the one
   * after, so that rounding makes no job late.
   */
  public Iterator<Window> open(@Nullable Timeline timeline, long from) {
    return new Openings(this, timeline, from);
  }

  /**
   * Joined windows from {@code from} on: at most so many, and enough for that much work after
   * {@code after}, but all if there are no shifts.
   */
  public List<Window> layOut(
      @Nullable Timeline timeline, long from, long after, double work, int most) {
    List<Window> windows = new ArrayList<>();
    double left = work;
    for (Iterator<Window> open = open(timeline, from);
        open.hasNext() && (shifts.isEmpty() || (left >= 0 && windows.size() < most)); ) {
      Window next = open.next();
      next.joinTo(windows);
      left -= (double) Math.max(0, next.to() - Math.max(next.from(), after));
    }
    return windows;
  }

  /** At least the minutes for which it is open in a week. */
  public int weeklyMinutes() {
    return shifts.stream().mapToInt(shift -> shift.days().size() * shift.minutes()).sum();
  }
}

package dev.tardy.cli;

import dev.tardy.api.Changes;
import dev.tardy.api.Planner;
import dev.tardy.cli.terminal.Listed;
import dev.tardy.cli.terminal.Listed.Under;
import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import dev.tardy.model.Timeline;
import dev.tardy.values.Durations;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that tie a plan to an earlier one. */
final class ReplanOptions {
  private static final Pattern LENGTH = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?) ?(\\p{L}*)");
  private static final int MOST_MOVES = 50;

  @Listed(Under.REPLANNING)
  @Option(
      names = "--from",
      paramLabel = "PLAN",
      description =
          "An earlier plan, to start from and to count moves from. Jobs may have come and gone since.")
  private @Nullable Path from;

  @Listed(Under.REPLANNING)
  @Option(
      names = "--freeze",
      paramLabel = "TIME",
      description =
          "With --from: jobs that start within this time, such as 8h, keep machine and start. A plain number is in the instance's unit.")
  private @Nullable String freeze;

  @Listed(Under.REPLANNING)
  @Option(
      names = "--max-moves",
      paramLabel = "N",
      description = "With --from: at most so many jobs change machine.")
  private @Nullable Integer maxMoves;

  Optional<Path> from() {
    return Optional.ofNullable(from);
  }

  boolean freezes() {
    return freeze != null;
  }

  /** Gives the planner all but the earlier plan's lines, which need the instance. */
  Planner applyTo(Planner planner) {
    if (from == null && (freeze != null || maxMoves != null)) {
      throw new InputException(
          (freeze != null ? "--freeze" : "--max-moves")
              + " needs the earlier plan. Give it with --from.");
    } else if (from != null) {
      Subcommand.option("--from", planner.from(List.of())::check);
    }
    if (maxMoves != null) {
      int most = maxMoves;
      Subcommand.option("--max-moves", () -> planner.maxMoves(most));
    }
    if (freeze == null) {
      return planner;
    }
    Matcher length = LENGTH.matcher(freeze.strip());
    if (length.matches() && length.group(2).isEmpty()) {
      return planner.freeze(new BigDecimal(length.group(1)));
    }
    Timeline.Unit unit = length.matches() ? Durations.unit(length.group(2)) : null;
    if (unit == null) {
      throw new InputException(
          "--freeze: "
              + Names.quote(freeze)
              + " is not a length of time. Write it as in 8h, 90min or 1.5d.");
    }
    return planner.freeze(
        Duration.ofSeconds(new BigDecimal(length.group(1)).multiply(unit.seconds()).longValue()));
  }

  /** A count of each kind of change, and the first few of each. */
  static List<String> text(Changes changes) {
    List<String> moved =
        changes.moved().stream()
            .map(
                move ->
                    Names.shown(move.job())
                        + " from "
                        + Names.shown(move.from().toString())
                        + " to "
                        + Names.shown(move.to().toString()))
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add("");
    lines.add(
        "Since the earlier plan: new %s, gone %s, moved %s, newly late %s."
            .formatted(
                changes.added().size(),
                changes.gone().size(),
                moved.size(),
                changes.newlyLate().size()));
    list("new", changes.added(), lines);
    list("gone", changes.gone(), lines);
    moved.stream().limit(MOST_MOVES).forEach(move -> lines.add("  moved: " + move));
    if (moved.size() > MOST_MOVES) {
      lines.add("  and " + (moved.size() - MOST_MOVES) + " more moves, which --json lists");
    }
    list("newly late", changes.newlyLate(), lines);
    return lines;
  }

  static Map<String, Object> json(Changes changes) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("new", changes.added());
    json.put("gone", changes.gone());
    json.put(
        "moved",
        changes.moved().stream()
            .map(
                move ->
                    new TreeMap<>(
                        Map.of(
                            "job",
                            move.job(),
                            "from",
                            move.from().toString(),
                            "to",
                            move.to().toString())))
            .toList());
    json.put("newly_late", changes.newlyLate());
    return json;
  }

  private static void list(String kind, List<String> jobs, List<String> lines) {
    if (!jobs.isEmpty()) {
      lines.add("  " + kind + ": " + Names.list(jobs));
    }
  }
}

package dev.tardy.orders;

import dev.tardy.model.Names;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Answer;
import dev.tardy.tables.Content;
import dev.tardy.tables.Table;
import dev.tardy.tables.TimeBasis;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import dev.tardy.words.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Asks where a list's times could be read in two ways that give different plans. */
final class TimeDoubts {
  /** An order of many pieces that takes less than this, in seconds, may be timed by the piece. */
  private static final double SHORT = 600;

  private static final double MANY = 10;

  /** A setup of more than this is unlikely to be in hours. */
  private static final double LONGEST_SETUP = 4;

  private TimeDoubts() {}

  static void ask(OrderTable list, Layout layout, ProcessingTimes times) {
    if (list.isOwnLayout() || layout.timeColumns().isEmpty()) {
      return;
    }
    aboutZeros(list, layout);
    if (times.quantityColumn() < 0 && list.options.word("times").isEmpty()) {
      aboutPieces(list, layout.timeColumns().get(0), times);
    }
    for (int extra : times.extras()) {
      aboutExtra(list, layout.timeColumns().get(0), extra, times);
      if (list.isForAllSteps(extra) && !layout.setupColumns().contains(extra)) {
        list.warn(Names.quote(list.table.label(extra)) + " is added to each step of its order.");
      }
    }
  }

  /**
   * One 0 may be meant. Several beside real times are more likely machines that cannot do the job.
   */
  private static void aboutZeros(OrderTable list, Layout layout) {
    List<Integer> columns = layout.timeColumns();
    if (!(layout instanceof ColumnLayout wide && wide.holdsTimes())
        || list.stages.exist()
        || !list.options.word("zero").isEmpty()
        || list.table.heading(columns.get(0)).measure().kind() == TimeBasis.Kind.RATE) {
      return;
    }
    List<Integer> withZero = new ArrayList<>();
    for (Row row : list.table.rows()) {
      List<Integer> zeros =
          columns.stream().filter(c -> row.text(c).matches("0+([.,:]0+)*")).toList();
      if (!zeros.isEmpty()
          && columns.stream().filter(c -> !row.cell(c).isNothing()).count() > zeros.size()) {
        withZero.addAll(zeros);
      }
    }
    if (withZero.size() > 1) {
      list.table.ask(
          withZero.get(0),
          withZero.size() + " times are 0, here and in the other machines' columns.",
          Answer.of("zero", "barred", "the job cannot run there"),
          Answer.of("zero", "instant", "the job takes no time there"));
    }
  }

  private static void aboutPieces(OrderTable list, int time, ProcessingTimes times) {
    Table table = list.table;
    IntPredicate numbers = c -> table.content(c) == Content.NUMBERS;
    List<Integer> quantities = table.candidates(Role.QUANTITY, numbers);
    if (quantities.isEmpty()
        || (table.isJoined(time)
            ? list.numbers(quantities.get(0)).allMatch(pieces -> pieces == 1)
            : list.numbers(quantities.get(0)).average().orElse(MANY) < MANY)
        || table.heading(time).says(Term.TOTAL)) {
      return;
    }
    boolean tiny =
        table.content(list.due) == Content.DATES
            && table.rows().stream().allMatch(row -> times.roughSeconds(row, time) < SHORT);
    boolean belowSetups =
        times.extras().stream()
            .anyMatch(
                c ->
                    2
                            * table.rows().stream()
                                .filter(
                                    row ->
                                        times.roughSeconds(row, time) < times.roughSeconds(row, c))
                                .count()
                        > table.rows().size());
    if (tiny
        || table.isJoined(time)
        || belowSetups
        || !table.candidates(Role.BASE, numbers).isEmpty()) {
      table.ask(
          time,
          "times such as "
              + table.examples(time)
              + " may be for one piece of "
              + Names.quote(table.label(quantities.get(0)))
              + ".",
          Answer.of("times", "piece", "quantity x time"),
          Answer.of("times", "order", "they are for the whole order"));
    }
  }

  private static void aboutExtra(OrderTable list, int time, int extra, ProcessingTimes times) {
    Table table = list.table;

    // 'Total run time' is the total of the pieces, and 'Total time' may be that of everything.
    if (table.heading(time).says(Term.TOTAL)
        && Vocabulary.words(table.heading(time).name()).size() <= 2
        && !table.isChosen(Role.SETUP)) {
      table.ask(
          extra,
          Names.quote(table.label(time)) + " may include this already.",
          table.ignore(extra, "it does"),
          table.use(Role.SETUP, extra, "add it"));
    } else if (times.quantityColumn() >= 0
        && times.unit() != null
        && list.options.unit() == null
        && !times.namesUnit(extra)
        && table.content(extra) == Content.NUMBERS) {
      if (times.unit() == Unit.HOURS
          && list.numbers(extra).allMatch(hours -> hours <= LONGEST_SETUP)) {
        list.warn(
            Names.quote(table.label(extra))
                + " has no unit, and was read in hours, as the times are. --unit settles it.");
        return;
      }
      table.ask(
          extra,
          "it has no unit, and need not have that of the times.",
          Answer.of("unit", "minutes", "it is in minutes"),
          Answer.of("unit", "hours", "it is in hours"));
    }
  }
}

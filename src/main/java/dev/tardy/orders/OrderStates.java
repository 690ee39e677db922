package dev.tardy.orders;

import static java.util.stream.Collectors.joining;

import dev.tardy.files.Lookup;
import dev.tardy.model.Names;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Answer;
import dev.tardy.tables.Content;
import dev.tardy.tables.Table;
import dev.tardy.words.Meaning;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import dev.tardy.words.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Takes the orders off the list that are done, cancelled or on hold, and says how many. It knows
 * which are running.
 */
final class OrderStates {
  private final OrderTable list;
  private final Table table;
  private final Map<String, Integer> closed = new LinkedHashMap<>();
  private final Map<String, Integer> held = new LinkedHashMap<>();
  private final Set<String> unknown = new LinkedHashSet<>();
  private final Map<Row, String> running = new HashMap<>();
  private final Map<String, Term> states = new HashMap<>();

  private int column;

  private OrderStates(OrderTable list) {
    this.list = list;
    table = list.table;
  }

  static OrderStates skip(OrderTable list) {
    OrderStates states = new OrderStates(list);
    states.skip();
    return states;
  }

  /** That of the states, or -1. */
  int column() {
    return column;
  }

  boolean hasRunning() {
    return !running.isEmpty();
  }

  /** The row's state if that says that it is running. Else empty. */
  String running(Row row) {
    return running.getOrDefault(row, "");
  }

  /** Whether the user has said that orders in this state are running. */
  boolean isConfirmed(String state) {
    return isNamed("running-status", state);
  }

  /** CLOSED, HELD or OPEN, or else NEUTRAL. A state may be several words, as SAP's are. */
  static Term of(String state) {
    for (Term term : List.of(Term.OPEN, Term.HELD, Term.CLOSED)) {
      if (term.is(state)) {
        return term;
      }
    }
    List<Map<Meaning, Integer>> phrases = Vocabulary.phrases(Vocabulary.words(state));
    // 'Cutting done' and 'Material delivered' are not the order's end, but 'REL PRT CNF' is.
    boolean plain =
        state.matches("[A-Z]{2,4}( +[A-Z]{2,4})+")
            || phrases.stream().allMatch(OrderStates::isStateWord)
            || state.matches("已\\p{IsHan}{2}");
    if (Term.NOT.isIn(state)) {
      return Term.OPEN;
    } else if (Term.CLOSED.isIn(state)) {
      return plain ? Term.CLOSED : Term.NEUTRAL;
    }
    return Term.HELD.isIn(state) ? Term.HELD : Term.OPEN.isIn(state) ? Term.OPEN : Term.NEUTRAL;
  }

  private static boolean isStateWord(Map<Meaning, Integer> phrase) {
    return Stream.of(Term.CLOSED, Term.OPEN, Term.NEUTRAL, Term.AND, Role.JOB)
        .anyMatch(phrase::containsKey);
  }

  private void skip() {
    // The state of an order's material or invoice is not the order's.
    column =
        list.claimKnown(
            Role.STATUS,
            c ->
                Stream.of(Role.ITEM, Role.REMARK, Role.MACHINE, Role.TOOL)
                        .noneMatch(table.heading(c)::says)
                    && (list.isExact(Role.STATUS, c)
                        ? table.heading(c).unit() == null
                        : !table.content(c).isLength())
                    && table.content(c) != Content.DATES
                    && table.content(c) != Content.EMPTY);
    List<Integer> flags =
        table
            .free()
            .filter(this::isFlag)
            .boxed()
            .sorted(Comparator.comparing(c -> Term.RUNNING.is(table.heading(c).name())))
            .toList();
    flags.forEach(flag -> list.use(Role.STATUS, flag));
    List<Row> skipped = new ArrayList<>();
    for (Row row : table.rows()) {
      String text =
          flags.stream()
              .filter(flag -> Content.isTick(row.cell(flag)))
              .map(table::label)
              .filter(
                  flag ->
                      !Term.RUNNING.is(flag)
                          || !Set.of(Term.CLOSED, Term.HELD).contains(state(row.text(column))))
              .findFirst()
              .orElse(row.text(column));
      Term state = text.isEmpty() ? Term.OPEN : states.computeIfAbsent(text, this::state);
      if (state == Term.CLOSED || state == Term.HELD) {
        (state == Term.CLOSED ? closed : held).merge(text, 1, Integer::sum);
        skipped.add(row);
      } else if (state == Term.RUNNING) {
        running.put(row, text);
      } else if (state == Term.NEUTRAL) {
        unknown.add(text);
      }
    }
    table.remove(skipped);
    tell(skipped.size());
  }

  /** As a column 'Done' of ticks is. */
  private boolean isFlag(int column) {
    Term state = of(table.heading(column).name());
    return (state == Term.CLOSED
            || state == Term.HELD
            || Term.RUNNING.is(table.heading(column).name()))
        && table.content(column) == Content.MARKS;
  }

  private Term state(String text) {
    if (isNamed("plan-status", text)) {
      return Term.OPEN;
    } else if (isNamed("skip-status", text)) {
      return Term.CLOSED;
    }
    return isConfirmed(text) || Term.RUNNING.is(text) ? Term.RUNNING : of(text);
  }

  private boolean isNamed(String option, String state) {
    return list.options.all(option).stream().map(Lookup::key).anyMatch(Lookup.key(state)::equals);
  }

  private void tell(int skipped) {
    if (!closed.isEmpty()) {
      list.notes.tell("rows skipped for their state: " + counts(closed));
    }
    if (!held.isEmpty()) {
      list.notes.tell(
          "rows skipped because they are held: "
              + counts(held)
              + "; to plan them, add "
              + Answer.of("plan-status", Names.shown(held.keySet().iterator().next()), "")
                  .option());
    }
    if (!unknown.isEmpty()) {
      list.warn(
          "orders in these states were planned: "
              + Names.list(unknown)
              + ". If one is done, skip it as in "
              + Answer.of("skip-status", Names.shown(unknown.iterator().next()), "").option()
              + ".");
    }
    if (skipped > 0 && table.rows().isEmpty()) {
      throw table.fault(
          "every order is done, cancelled or held. To plan some, name their state with --plan-status.");
    }
  }

  private static String counts(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .limit(20)
        .map(state -> state.getValue() + " " + Names.quote(state.getKey()))
        .collect(joining(", "));
  }
}

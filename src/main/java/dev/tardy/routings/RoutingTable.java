package dev.tardy.routings;

import static java.util.stream.Collectors.toSet;

import dev.tardy.files.Faults;
import dev.tardy.files.Limits;
import dev.tardy.files.Lookup;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.tables.Content;
import dev.tardy.tables.Header;
import dev.tardy.tables.Heading;
import dev.tardy.tables.RowWidths;
import dev.tardy.tables.Table;
import dev.tardy.tables.TableMargins;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The steps of each product, or of each order, in a table beside the orders. Joined to those, it
 * makes a list with a row for each step.
 */
public final class RoutingTable {
  public static final Predicate<Row> HEADER =
      row ->
          row.filled().count() > 1
              && row.filled().anyMatch(cell -> mayBeKey(Heading.of(cell.text())));

  private static final Predicate<Row> WITH_STEPS = Header.with(Role.JOB, Role.STEP, Role.MACHINE);
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final int MOST_SLIPPED_CHARACTERS = 2;
  private static final int MAX_ROWS = 1_000_000;
  private static final int MAX_CELLS = 25_000_000;
  private static final int MAX_CHARACTERS = 64_000_000;

  /** The columns by which an order finds its routing. */
  private record Key(int inOrders, int inRoutings) {}

  private final Table orders;
  private final Table routings;
  private final Key key;
  private final Map<String, List<Row>> steps = new LinkedHashMap<>();

  /** Adds the routings' columns to the orders, and repeats an order for each row of its own. */
  public static RoutingTable join(Table orders, Sheet sheet, Faults faults, Notes notes) {
    Row header =
        sheet
            .header(WITH_STEPS)
            .or(() -> Header.likeliest(List.of(sheet)).map(Table::header))
            .orElseThrow(() -> new InputException(sheet.place() + ": there are no routings."));
    RoutingTable table =
        new RoutingTable(orders, new Table(sheet, header, Map.of(), faults), notes);
    table.checkSize();
    orders.join(table.routings, table.key.inRoutings(), table::stepsOf);
    return table;
  }

  private RoutingTable(Table orders, Table routings, Notes notes) {
    this.orders = orders;
    this.routings = routings;
    TableMargins.mergeSecondHeader(routings);
    key = key();
    int name = key.inRoutings();
    routings.claim(name);
    IntPredicate partsSteps =
        c ->
            routings.content(c) != Content.EMPTY
                && (routings.heading(c).says(Term.OPERATION) || !routings.determines(name, c));
    int step = routings.candidates(Role.STEP, partsSteps).stream().findFirst().orElse(-1);
    TableMargins.removeExtraRows(routings, name, step < 0 ? routings.width() - 1 : step, notes);
    RowWidths.check(orders);
    RowWidths.check(routings);
    String product = null;
    for (Row row : routings.rows()) {
      product = product != null && row.cell(name).isEmpty() ? product : routings.name(row, name);
      if (product != null) {
        steps.computeIfAbsent(Lookup.key(product), none -> new ArrayList<>()).add(row);
      }
    }
    if (step < 0
        && steps.values().stream().anyMatch(rows -> rows.size() > 1)
        && !orders.isChosen(Role.STEP)) {
      throw routings.fault(
          "a routing has several rows, and no column says whether they are steps. Add a column 'step' of numbers, in which machines to choose from have the same.");
    }
    warnOfSlips(step, notes);
    notes.tell(
        "routings from " + routings.sheet().place() + ", by " + Names.quote(routings.label(name)));
  }

  public static boolean isNamedSo(Sheet sheet) {
    return Term.ROUTING.isIn(sheet.name());
  }

  /** By its name, or by its columns of steps and machines. An earlier plan is none. */
  public static boolean isIn(Sheet sheet) {
    return Header.PLAN.in(sheet).isEmpty()
        && sheet.header(isNamedSo(sheet) ? HEADER : WITH_STEPS).isPresent();
  }

  /** Whether the orders have no machines or times of their own. */
  public static boolean isNeededBy(Row header) {
    return header
        .filled()
        .map(cell -> Heading.of(cell.text()))
        .noneMatch(
            heading ->
                heading.fits(Role.MACHINE, Role.TIME, Role.PIECE_TIME, Role.RATE)
                    || heading.namesMachine());
  }

  /** Call it once the orders that are not to be planned are gone. */
  public void refuseOrdersWithout() {
    Set<String> told = new HashSet<>();
    List<Row> lacking = orders.rows().stream().filter(row -> stepsOf(row).isEmpty()).toList();
    for (Row row : lacking) {
      if (told.add(row.text(key.inOrders()))) {
        orders.fault(
            row,
            key.inOrders(),
            row.cell(key.inOrders())
                + " has no routing in "
                + routings.sheet().place()
                + ". Add one, or correct the name.");
      }
    }
    orders.remove(lacking);
  }

  private List<Row> stepsOf(Row order) {
    return steps.getOrDefault(Lookup.key(order.text(key.inOrders())), List.of());
  }

  /** A slip in one row's name would take that step out of its routing. */
  private void warnOfSlips(int step, Notes notes) {
    Set<String> ordered =
        orders.cells(key.inOrders()).map(cell -> Lookup.key(cell.text())).collect(toSet());
    UnaryOperator<String> bare = name -> PUNCTUATION.matcher(name).replaceAll("");
    Set<String> alike = ordered.stream().map(bare).collect(toSet());
    List<String> slips = new ArrayList<>();
    List<String> listed = List.copyOf(steps.keySet());
    for (int i = 0; i < listed.size(); i++) {
      String name = listed.get(i);
      if (ordered.contains(name)) {
        continue;
      }
      List<String> beside = listed.subList(Math.max(0, i - 1), Math.min(listed.size(), i + 2));
      Predicate<String> meant = other -> ordered.contains(other) && mayBeStepOf(name, other, step);
      if (alike.contains(bare.apply(name)) || (step >= 0 && beside.stream().anyMatch(meant))) {
        slips.add(name);
      }
    }
    notes.warn(
        routings.sheet().place()
            + ": the rows of these routings are not used, though an order's is named almost so",
        slips.stream().sorted().toList());
  }

  /** Products of a series have like names too, but each then has its own first step. */
  private boolean mayBeStepOf(String name, String other, int step) {
    String first = steps.getOrDefault(name, List.of()).get(0).text(step);
    return steps.getOrDefault(other, List.of()).stream()
            .noneMatch(row -> row.text(step).equals(first))
        && Names.distance(Names.shown(name), Names.shown(other)) <= MOST_SLIPPED_CHARACTERS;
  }

  private void checkSize() {
    String place = orders.sheet().place() + " with its routings";
    long rows = 0;
    long characters = 0;
    for (Row order : orders.rows()) {
      List<Row> own = stepsOf(order);
      rows += own.size();
      characters += own.stream().mapToLong(step -> step.length() + order.length()).sum();
      Limits.check(place, rows, MAX_ROWS, "rows");
      Limits.check(place, rows * (orders.width() + routings.width()), MAX_CELLS, "cells");
      Limits.check(place, characters, MAX_CHARACTERS, "characters");
    }
  }

  /** A routing's own number wins, then the order, if both head it alike, and then the product. */
  private Key key() {
    Stream<Key> alike =
        Stream.<Predicate<Heading>>of(
                heading -> heading.says(Term.ROUTING) && !heading.says(Term.OPERATION),
                heading ->
                    heading.fits(Role.JOB)
                        && !heading.says(Term.NEUTRAL)
                        && heading.rank(Role.JOB) <= 2,
                heading -> heading.rank(Role.ITEM) < Heading.LOOSE)
            .flatMap(
                test ->
                    routings.free().filter(c -> test.test(routings.heading(c))).boxed().limit(1))
            .flatMap(this::headedAlike);
    Stream<Key> byRole =
        Stream.of(Role.ITEM, Role.FAMILY, Role.JOB)
            .map(role -> new Key(orders.peek(role), routings.peek(role)));
    return Stream.of(alike, byRole, headedAlike(0))
        .flatMap(keys -> keys)
        .filter(this::matches)
        .findFirst()
        .orElseThrow(
            () ->
                routings.fault(
                    "no column has the products of "
                        + orders.sheet().place()
                        + ". Give both tables a column 'product', with the same names."));
  }

  private Stream<Key> headedAlike(int column) {
    String heading = Lookup.key(routings.label(column));
    return orders
        .free()
        .filter(c -> Lookup.key(orders.label(c)).equals(heading))
        .limit(1)
        .mapToObj(c -> new Key(c, column));
  }

  private boolean matches(Key columns) {
    Set<String> names =
        routings.cells(columns.inRoutings()).map(cell -> Lookup.key(cell.text())).collect(toSet());
    return orders
        .cells(columns.inOrders())
        .anyMatch(cell -> !cell.isEmpty() && names.contains(Lookup.key(cell.text())));
  }

  private static boolean mayBeKey(Heading heading) {
    return heading.fits(Role.ITEM, Role.FAMILY, Role.JOB) || heading.says(Term.ROUTING);
  }
}

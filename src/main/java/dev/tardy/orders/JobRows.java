package dev.tardy.orders;

import static java.util.stream.Collectors.joining;

import dev.tardy.files.Lookup;
import dev.tardy.model.Names;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Answer;
import dev.tardy.tables.ColumnNames;
import dev.tardy.tables.Heading;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job and its rows. Rows of one order are machines to choose from only if they differ in nothing
 * else. Otherwise they are its lines, which are jobs of their own, or they are asked about.
 */
record JobRows(String name, List<Row> rows) {
  /** {@code quantity} is the column of quantities if that is used, else -1. */
  static List<JobRows> of(OrderTable list, Layout layout, int quantity, Routing routing) {
    Table table = list.table;
    List<JobRows> orders = orders(list, layout);
    int step = routing.findSteps(orders);
    int line = line(list, layout, orders, step);
    List<JobRows> jobs = routing.split(line < 0 ? orders : split(orders, row -> row.text(line)));
    List<JobRows> several = jobs.stream().filter(job -> job.rows().size() > 1).toList();
    int[] suspects =
        IntStream.concat(table.free(), IntStream.of(quantity))
            .filter(
                c ->
                    c >= 0
                        && (layout.machineColumn() >= 0
                            ? !isHarmless(list, layout, c)
                            : table.heading(c).fits(Role.STEP)))
            .filter(c -> several.stream().anyMatch(job -> job.differsIn(c)))
            .toArray();
    if (suspects.length == 0) {
      return layout.machineColumn() >= 0 ? jobs : refuseTwins(list, jobs);
    }
    int column =
        Arrays.stream(suspects)
            .filter(c -> table.heading(c).fits(Role.STEP))
            .findFirst()
            .orElse(suspects[0]);
    JobRows job = several.stream().filter(one -> one.differsIn(column)).findFirst().orElseThrow();
    String all =
        Arrays.stream(suspects)
            .filter(c -> c != quantity)
            .mapToObj(c -> ColumnNames.of(table, c))
            .collect(joining(","));
    List<Answer> answers =
        new ArrayList<>(
            List.of(
                table.use(
                    Role.LINE, column, "each is a job of its own, and they may run in any order")));
    if (step < 0 && column != quantity && !list.stages.exist()) {
      answers.add(
          table.use(Role.STEP, column, "they are steps, by their numbers or else as listed"));
    }
    if (!all.isEmpty() && layout.machineColumn() >= 0) {
      answers.add(
          Answer.of(
              "ignore-columns", all, "they are machines to choose from, and the job runs on one"));
    }
    table.ask(
        column,
        "the rows of "
            + Names.quote(job.name())
            + " differ here: "
            + Names.list(job.rows().stream().map(row -> row.text(column)).distinct().toList())
            + ". Choose:",
        answers.toArray(Answer[]::new));
    Arrays.stream(suspects).forEach(table::claim);
    return split(jobs, row -> String.valueOf(row.number()));
  }

  /**
   * A row without a name goes on from the row above, if it has no due date either or has a line or
   * an item.
   */
  private static List<JobRows> orders(OrderTable list, Layout layout) {
    Map<String, List<Row>> orders = new LinkedHashMap<>();
    int line = list.table.peek(list.table.peek(Role.LINE) < 0 ? Role.ITEM : Role.LINE);
    String name = null;
    for (Row row : list.table.rows()) {
      boolean goesOn =
          row.cell(list.job).isEmpty()
              && ((layout.machineColumn() >= 0 && row.cell(list.due).isEmpty())
                  || !row.cell(line).isEmpty());
      name = name != null && goesOn ? name : list.table.name(row, list.job);
      if (name != null) {
        orders.computeIfAbsent(name, key -> new ArrayList<>(2)).add(row);
      }
    }
    return orders.entrySet().stream()
        .map(order -> new JobRows(order.getKey(), order.getValue()))
        .toList();
  }

  /** Numbered rows of one item, each on another machine, may as well be steps. */
  private static int line(OrderTable list, Layout layout, List<JobRows> orders, int step) {
    Table table = list.table;
    if (table.isChosen(Role.LINE)) {
      return list.claim(Role.LINE, c -> true);
    }
    // Beside steps, a column tells lines apart only if it does so within one step.
    List<JobRows> parts =
        step < 0 || table.isJoined() ? orders : split(orders, row -> row.text(step));
    IntPredicate differs =
        c -> !table.isJoined(c) && parts.stream().anyMatch(order -> order.differsIn(c));
    List<Integer> items =
        IntStream.range(0, table.width())
            .filter(c -> c != list.job && table.heading(c).fits(Role.ITEM) && !table.isExcluded(c))
            .filter(differs)
            .boxed()
            .toList();
    boolean plainlyLines =
        !items.isEmpty()
            || table.isJoined()
            || layout.machineColumn() < 0
            || !table.candidates(Role.QUANTITY, differs).isEmpty()
            || orders.stream()
                .anyMatch(
                    order -> order.rows().size() > 1 && !order.differsIn(layout.machineColumn()));
    int line =
        Stream.concat(
                table.candidates(Role.LINE, differs).stream().filter(c -> plainlyLines),
                items.stream())
            .findFirst()
            .orElse(-1);
    if (line >= 0) {
      list.use(Role.LINE, line);
    }
    return line;
  }

  /** Once one order has two lines, every job is named after its order and its line. */
  static List<JobRows> split(List<JobRows> orders, Function<Row, String> line) {
    List<JobRows> jobs = new ArrayList<>();
    for (JobRows order : orders) {
      Map<String, List<Row>> lines = new LinkedHashMap<>();
      String last = "";
      for (Row row : order.rows()) {
        last = line.apply(row).isEmpty() ? last : line.apply(row);
        lines.computeIfAbsent(last, key -> new ArrayList<>(2)).add(row);
      }
      lines.forEach(
          (key, rows) ->
              jobs.add(new JobRows(order.name() + (key.isEmpty() ? "" : "/" + key), rows)));
    }
    return jobs;
  }

  private static List<JobRows> refuseTwins(OrderTable list, List<JobRows> jobs) {
    for (JobRows job : jobs) {
      for (Row twin : job.rows().subList(1, job.rows().size())) {
        list.table.fault(
            twin,
            list.job,
            "job "
                + Names.quote(job.name())
                + " appears twice, first in row "
                + job.rows().get(0).number()
                + ". Rename or remove one.");
      }
    }
    return jobs.stream().map(job -> new JobRows(job.name(), job.rows().subList(0, 1))).toList();
  }

  /** What differs between the machines of one job: their costs and names, and the rows' numbers. */
  private static boolean isHarmless(OrderTable list, Layout layout, int column) {
    Table table = list.table;
    Heading heading = table.heading(column);
    boolean ofMachine =
        (heading.says(Role.MACHINE) || heading.fits(Role.FACTORY))
            && !heading.fits(Role.STEP, Role.LINE)
            && table.determines(layout.machineColumn(), column);
    boolean counter =
        !heading.fits(Role.STEP, Role.LINE)
            && IntStream.range(1, table.rows().size())
                .allMatch(
                    r ->
                        list.roughly(table.rows().get(r), column)
                            == list.roughly(table.rows().get(r - 1), column) + 1);
    return ofMachine
        || counter
        || heading.fits(
            Role.MONEY,
            Role.RATE,
            Role.PIECE_TIME,
            Role.TIME,
            Role.EFFICIENCY,
            Role.ALTERNATIVE,
            Role.TOOL);
  }

  /** The value on which the rows agree, or null if they all leave it out. */
  <T extends Comparable<T>> @Nullable T agreed(
      Table table, int column, Function<Row, Cell> cells, Function<Cell, T> parser) {
    Row source = null;
    T value = null;
    for (Row row : column < 0 ? List.<Row>of() : rows) {
      Cell cell = cells.apply(row);
      if (cell.isEmpty() || (source != null && cell.equals(cells.apply(source)))) {
        continue;
      }
      T other = table.read(row, column, written -> parser.apply(cell));
      if (source == null) {
        source = row;
        value = other;
      } else if (value != null && other != null && value.compareTo(other) != 0) {
        table.fault(
            row,
            column,
            cell
                + " differs from "
                + cells.apply(source)
                + " in row "
                + source.number()
                + ", which is the same job. Make them agree, or add a column 'line' if they are lines of one order.");
      }
    }
    return value;
  }

  boolean differsIn(int column) {
    return rows.size() > 1
        && rows.stream()
                .map(row -> Lookup.key(row.text(column)).replaceFirst("\\.$", ""))
                .filter(text -> !text.isEmpty())
                .distinct()
                .count()
            > 1;
  }
}

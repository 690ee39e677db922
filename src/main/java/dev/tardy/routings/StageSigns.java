package dev.tardy.routings;

import dev.tardy.sheets.Row;
import dev.tardy.tables.Content;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** What shows that columns of times are the steps of an order, and no machines to choose from. */
public final class StageSigns {
  private final Table table;
  private final ToDoubleBiFunction<Row, Integer> number;

  /** {@code number} gives roughly what a row has in a column, or NaN. */
  public StageSigns(Table table, ToDoubleBiFunction<Row, Integer> number) {
    this.table = table;
    this.number = number;
  }

  public boolean areNamedAsSteps(List<Integer> columns) {
    return columns.stream()
            .map(table::heading)
            .filter(
                heading ->
                    heading.name().matches("\\d\\d?[.):] .*")
                        || heading.says(Role.STEP)
                        || (heading.says(Term.PROCESS)
                            && !heading.isNumbered()
                            && !heading.says(Term.MACHINE_KIND)))
            .count()
        > 1;
  }

  /** The column that is the sum of these, or -1. */
  public int sum(List<Integer> machines) {
    return table
        .free()
        .filter(c -> table.content(c) == Content.NUMBERS && isSum(c, machines))
        .findFirst()
        .orElse(-1);
  }

  private boolean isSum(int column, List<Integer> machines) {
    boolean named = table.heading(column).says(Term.TOTAL) || table.heading(column).fits(Role.TIME);
    return table.rows().stream().allMatch(row -> addends(row, column, machines) >= 0)
        && table.rows().stream().filter(row -> addends(row, column, machines) > 1).count()
            >= (named ? 1 : 3);
  }

  /** Whether a total is their sum in some row, as one is that was not kept up in every row. */
  public boolean haveTotal(List<Integer> machines) {
    return table
        .free()
        .filter(c -> table.heading(c).says(Term.TOTAL))
        .anyMatch(c -> table.rows().stream().anyMatch(row -> addends(row, c, machines) > 1));
  }

  /**
   * How many of the machines' times add up to the row's number in the column. -1 if they do not.
   */
  private int addends(Row row, int column, List<Integer> machines) {
    double[] parts =
        machines.stream()
            .filter(c -> c != column)
            .mapToDouble(c -> number.applyAsDouble(row, c))
            .filter(time -> time > 0)
            .toArray();
    double sum = Arrays.stream(parts).sum();
    return Math.abs(sum - number.applyAsDouble(row, column)) <= 1e-3 * sum ? parts.length : -1;
  }
}

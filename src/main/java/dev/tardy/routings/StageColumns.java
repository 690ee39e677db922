package dev.tardy.routings;

import static java.util.stream.Collectors.joining;

import dev.tardy.files.Lookup;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Answer;
import dev.tardy.tables.ColumnNames;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns of a list whose orders pass them in turn.
 *
 * @param stages in their order, each with the columns of its machines
 */
public record StageColumns(List<List<Integer>> stages) {
  public static final String OPTION = "stage-columns";

  /** Those that the option names, as in {@code Saw,Lathe 1+Lathe 2,Mill}. */
  public static StageColumns named(Table table, ReadSettings options) {
    List<List<Integer>> stages = new ArrayList<>();
    Set<String> headings =
        table.free().mapToObj(c -> Lookup.key(table.label(c))).collect(Collectors.toSet());
    BiFunction<String, String, Stream<String>> parts =
        (text, mark) ->
            headings.contains(Lookup.key(text)) ? Stream.of(text) : Stream.of(text.split(mark, -1));
    options.all(OPTION).stream()
        .flatMap(given -> parts.apply(given, ","))
        .forEach(
            stage ->
                stages.add(
                    ColumnNames.columns(table, "--" + OPTION, parts.apply(stage, "\\+").toList())));
    StageColumns named = new StageColumns(stages);
    if (named.columns().size() < stages.stream().mapToInt(List::size).sum()) {
      throw table.fault("--" + OPTION + " names a column twice. Give each stage its own.");
    } else if (named.exist()
        && (!options.all("machine-columns").isEmpty() || table.isChosen(Role.STEP))) {
      throw table.fault(
          "--"
              + OPTION
              + " takes the place of --machine-columns and of a column of steps. Give only one.");
    }
    return named;
  }

  /** A stage for each column, from left to right. */
  public static StageColumns of(List<Integer> columns) {
    return new StageColumns(columns.stream().map(List::of).toList());
  }

  public static Answer answer(Table table, List<Integer> columns) {
    return Answer.of(
        OPTION,
        ColumnNames.of(table, columns),
        "they are steps, in this order; A+B is a step with a choice of machines");
  }

  public boolean exist() {
    return !stages.isEmpty();
  }

  /** From left to right. */
  public List<Integer> columns() {
    return stages.stream().flatMap(List::stream).distinct().sorted().toList();
  }

  /** The stages in which the row has a time above 0. */
  public List<List<Integer>> passedBy(Row row) {
    return stages.stream()
        .filter(
            stage ->
                stage.stream()
                    .map(row::cell)
                    .anyMatch(cell -> !cell.isNothing() && !cell.text().matches("0+([.,:]0+)*")))
        .toList();
  }

  public static String name(Table table, List<Integer> stage) {
    return stage.stream()
        .map(c -> table.heading(c).name().isEmpty() ? table.label(c) : table.heading(c).name())
        .collect(joining("+"));
  }
}

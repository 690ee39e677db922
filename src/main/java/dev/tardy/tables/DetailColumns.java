package dev.tardy.tables;

import static java.util.stream.Collectors.joining;

import dev.tardy.model.InstanceBuilder;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The columns that say what a job is, such as customer, part and quantity, kept for its plan. */
public final class DetailColumns {
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  /** Those that are not used or were ignored by name, and the used ones of {@code identifying}. */
  public DetailColumns(Table table, List<Integer> identifying) {
    IntStream.concat(table.unclaimed(), identifying.stream().mapToInt(Integer::intValue))
        .filter(c -> c >= 0 && !table.heading(c).text().isEmpty())
        .sorted()
        .distinct()
        .filter(c -> table.content(c) != Content.EMPTY)
        .takeWhile(c -> columns.size() < InstanceBuilder.MAX_DETAILS)
        .forEachOrdered(
            c -> {
              String heading = shortened(table.label(c));
              columns.put(
                  columns.containsKey(heading)
                      ? shortened(Sheet.letters(c) + ": " + heading)
                      : heading,
                  c);
            });
  }

  /** Where a job's rows differ, it has all their texts. */
  public void addTo(InstanceBuilder builder, String job, List<Row> rows) {
    columns.forEach(
        (heading, c) ->
            builder.detail(
                job,
                heading,
                shortened(
                    rows.stream()
                        .map(row -> row.text(c))
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .collect(joining(", ")))));
  }

  private static String shortened(String text) {
    int end = InstanceBuilder.MAX_DETAIL_LENGTH - 1;
    return text.length() <= end + 1
        ? text
        : text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "…";
  }
}

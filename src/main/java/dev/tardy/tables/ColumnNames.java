package dev.tardy.tables;

import dev.tardy.files.Lookup;
import dev.tardy.model.InputException;
import dev.tardy.model.Names;
import dev.tardy.sheets.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How options name the columns of a table. */
public final class ColumnNames {
  private ColumnNames() {}

  /** The columns that the user names in an option, by heading or letter, singly or with commas. */
  public static List<Integer> columns(Table table, String option, List<String> names) {
    Lookup<Integer> byHeading = new Lookup<>();
    Lookup<Integer> byLetter = new Lookup<>();
    for (int c = 0; c < table.width(); c++) {
      byHeading.put(table.heading(c).text(), c);
      byHeading.put(table.heading(c).name(), c);
      byLetter.put(Sheet.letters(c), c);
    }
    List<Integer> columns = new ArrayList<>();
    for (String given : names) {
      for (String name :
          byHeading.all(given).isEmpty() ? given.split(",", -1) : new String[] {given}) {
        List<Integer> found =
            byHeading.all(name).isEmpty() ? byLetter.all(name) : byHeading.all(name);
        if (found.isEmpty() || name.isBlank()) {
          throw InputException.unknown(
                  "column in " + option,
                  name,
                  table.header().filled().limit(50).map(cell -> Names.shown(cell.text())).toList())
              .at(table.sheet().place(table.header()));
        }
        columns.addAll(found);
      }
    }
    return columns.stream().distinct().sorted().toList();
  }

  /** How an option names the column: by its heading, or by its letters if that would not do. */
  public static String of(Table table, int column) {
    String text = table.heading(column).text();
    boolean plain = text.matches("[^-@\\p{Cc},][^\\p{Cc},]{0,59}");
    return plain
            && IntStream.range(0, table.width())
                    .mapToObj(table::heading)
                    .filter(other -> other.text().equalsIgnoreCase(text))
                    .count()
                == 1
        ? text
        : Sheet.letters(column);
  }

  /** Several columns as one option's value. */
  public static String of(Table table, List<Integer> columns) {
    return columns.stream().map(c -> of(table, c)).collect(Collectors.joining(","));
  }
}

package dev.tardy.routings;

import dev.tardy.files.Faults;
import dev.tardy.files.Lookup;
import dev.tardy.model.InputException;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Names;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.tables.RowWidths;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tools that jobs hold, as in {@code die-7, 2 x clamp}, and the table of their stock. */
public final class ToolCells {
  /** That of the stock. */
  public static final Predicate<Row> HEADER =
      row -> {
        List<String> headings = row.filled().map(Cell::text).toList();
        return headings.size() == 2
            && Term.TOOLING.isIn(headings.get(0))
            && (Term.STOCK.isIn(headings.get(1)) || Role.QUANTITY.is(headings.get(1)));
      };

  private static final Pattern SO_MANY =
      Pattern.compile("(\\d{1,9}) ?[x×] (.+)|(.+) [x×] ?(\\d{1,9})");

  private final Map<String, String> spellings = new HashMap<>();
  private final Set<String> stocked = new HashSet<>();

  /** Whether the sheet says how many there are of each tool. */
  public static boolean holdsStock(Sheet sheet) {
    return Term.TOOLING.isIn(sheet.name()) && sheet.header(HEADER).isPresent();
  }

  /** How many of each tool the cell names. */
  public static Map<String, Integer> needs(Cell cell) {
    Map<String, Integer> needs = new LinkedHashMap<>();
    for (String part : cell.isNothing() ? new String[0] : cell.text().split("[,;]", -1)) {
      String text = Names.clean(part);
      Matcher many = SO_MANY.matcher(text);
      if (many.matches()) {
        boolean leads = many.group(1) != null;
        needs.put(many.group(leads ? 2 : 3), count(many.group(leads ? 1 : 4)));
      } else if (!text.isEmpty()) {
        needs.put(text, 1);
      }
    }
    return needs;
  }

  public void addStock(InstanceBuilder builder, Sheet sheet, Faults faults) {
    Row header =
        sheet
            .header(HEADER)
            .orElseThrow(
                () ->
                    new InputException(
                        sheet.place()
                            + ": a table of tools needs just the columns 'tool' and 'count'. Rename them, and remove any others."));
    Table table = new Table(sheet, header, Map.of(), faults);
    int[] columns = table.free().filter(c -> !header.cell(c).isEmpty()).toArray();
    RowWidths.check(table);
    for (Row row : table.rows()) {
      String name = table.name(row, columns[0]);
      if (name != null && !stocked.add(spelling(name))) {
        table.fault(row, columns[0], Names.quote(name) + " appears twice. Remove one.");
      } else if (name != null) {
        table.read(row, columns[1], cell -> builder.tool(spelling(name), count(cell.text())));
      }
    }
  }

  public InstanceBuilder hold(InstanceBuilder builder, String job, Cell cell) {
    needs(cell).forEach((tool, count) -> builder.holds(job, spelling(tool), count));
    return builder;
  }

  /** The tools that are held, but are not in the stock. */
  public List<String> unlisted() {
    return spellings.values().stream().filter(tool -> !stocked.contains(tool)).sorted().toList();
  }

  static int count(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new InputException(Names.quote(text) + " is not a count. Give a whole number.");
    }
    return Integer.parseInt(text);
  }

  private String spelling(String name) {
    return spellings.computeIfAbsent(Lookup.key(name), key -> name);
  }
}

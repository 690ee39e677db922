package dev.tardy.routings;

import dev.tardy.files.Faults;
import dev.tardy.files.Lookup;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Names;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.tables.RowWidths;
import dev.tardy.tables.Table;
import dev.tardy.tables.TableMargins;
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
import java.util.stream.IntStream;

/** The tools that jobs hold, as in {@code die-7, 2 x clamp}, and the table of their stock. */
public final class ToolCells {
  /**
   * That of the stock: the tool and its count, and else only remarks, since another column may bind
   * the plan.
   */
  public static final Predicate<Row> HEADER = row -> columns(row).length == 2;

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

  public void addStock(InstanceBuilder builder, Sheet sheet, Faults faults, Notes notes) {
    Row header =
        sheet
            .header(HEADER)
            .orElseThrow(
                () ->
                    new InputException(
                        sheet.place()
                            + ": a table of tools needs just the columns 'tool' and 'count'. Rename them, and remove any others."));
    Table table = new Table(sheet, header, Map.of(), faults);
    int[] columns = columns(header);
    TableMargins.removeExtraRows(table, columns[0], columns[1], notes);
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
    if (!text.matches("\\d{1,9}([.,]00?)?")) {
      throw new InputException(Names.quote(text) + " is not a count. Give a whole number.");
    }
    return Integer.parseInt(text.split("[.,]", 2)[0]);
  }

  /** Those of the tool and the count, or none if the row is no such header. */
  private static int[] columns(Row row) {
    int[] filled =
        IntStream.range(0, row.width())
            .filter(c -> !row.cell(c).isEmpty() && !Role.REMARK.is(row.text(c)))
            .toArray();
    for (int first = 0; filled.length == 2 && first < 2; first++) {
      String count = row.text(filled[1 - first]);
      if (Term.TOOLING.isIn(row.text(filled[first]))
          && (Term.STOCK.isIn(count) || Role.QUANTITY.is(count))) {
        return new int[] {filled[first], filled[1 - first]};
      }
    }
    return new int[0];
  }

  private String spelling(String name) {
    return spellings.computeIfAbsent(Lookup.key(name), key -> name);
  }
}

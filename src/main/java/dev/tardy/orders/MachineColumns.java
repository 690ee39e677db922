package dev.tardy.orders;

import dev.tardy.model.Names;
import dev.tardy.routings.StageColumns;
import dev.tardy.routings.StageSigns;
import dev.tardy.sheets.Cell;
import dev.tardy.tables.Answer;
import dev.tardy.tables.ColumnNames;
import dev.tardy.tables.Content;
import dev.tardy.tables.Heading;
import dev.tardy.tables.Table;
import dev.tardy.tables.TimeBasis;
import dev.tardy.values.Values;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which of an order list's free columns are machines, from their headings and cells. */
final class MachineColumns {
  enum Verdict {
    /** The heading says so. */
    MACHINE,
    /** It holds numbers, and nothing speaks against it. */
    PROBABLY,
    UNCLEAR,
    OTHER
  }

  /** Words of these roles are common in machines' names: 'Line 2', 'Die cutter', 'Lathe time'. */
  private static final Set<Role> WEAK =
      EnumSet.of(
          Role.MACHINE,
          Role.LINE,
          Role.FACTORY,
          Role.TOOL,
          Role.TIME,
          Role.PIECE_TIME,
          Role.RATE,
          Role.UNIT,
          Role.ITEM,
          Role.FAMILY,
          Role.CLOCK,
          Role.SHIFT);

  /** Roles of other tables. */
  private static final Set<Role> FOREIGN = EnumSet.of(Role.FROM, Role.TO, Role.MOUNTED);

  /** How many times larger or smaller than the other machines' times a column's may be. */
  private static final double SPREAD = 8;

  private final OrderTable list;
  private final Table table;
  private final StageSigns signs;
  private final Map<Integer, Verdict> verdicts = new LinkedHashMap<>();

  /** {@code listed} tells whether a table of machines has that name. */
  MachineColumns(OrderTable list, Predicate<String> listed) {
    this.list = list;
    table = list.table;
    signs = new StageSigns(table, list::roughly);
    boolean own = list.isOwnLayout();
    boolean slashes = table.free().mapToObj(table::heading).anyMatch(MachineColumns::hasFactory);
    table
        .free()
        .forEach(
            c -> {
              String name = table.heading(c).name();
              verdicts.put(
                  c,
                  (own && name.contains("/")) || (!name.isEmpty() && listed.test(name))
                      ? Verdict.MACHINE
                      : judge(c, slashes));
            });
    for (int c : with(Verdict.MACHINE, Verdict.PROBABLY)) {
      int setup = setupOf(table, c);
      if (verdicts.containsKey(setup)) {
        verdicts.put(c, Verdict.MACHINE);
        verdicts.put(setup, Verdict.OTHER);
      }
    }
  }

  /** The column of setups for the same machine, as 'Press 1 setup' is for 'Press 1 run'. Or -1. */
  static int setupOf(Table table, int column) {
    return IntStream.range(0, table.width())
        .filter(c -> c != column && table.heading(c).fits(Role.SETUP) && !table.isExcluded(c))
        .filter(
            c -> {
              Heading heading = table.heading(c);
              return (heading.isNumbered()
                      || heading.hasUnknownWords()
                      || heading.says(Term.MACHINE_KIND))
                  && heading.subject().equalsIgnoreCase(table.heading(column).subject());
            })
        .findFirst()
        .orElse(-1);
  }

  List<Integer> with(Verdict... wanted) {
    return verdicts.keySet().stream()
        .filter(c -> List.of(wanted).contains(verdicts.get(c)))
        .toList();
  }

  /** The columns of ticks that may be machines. */
  List<Integer> ticked() {
    List<Integer> marked =
        verdicts.keySet().stream()
            .filter(
                c -> {
                  Heading heading = table.heading(c);
                  boolean named =
                      heading.namesMachine()
                          || hasFactory(heading)
                          || verdicts.get(c) == Verdict.MACHINE;
                  return (named
                          || (!isOther(heading)
                              && table.content(c) != Content.EMPTY
                              && !heading.text().isEmpty()))
                      && table.sample(c).stream().allMatch(Content::isMark);
                })
            .toList();
    boolean several =
        marked.size() > 1
            || (marked.size() == 1
                && table.content(marked.get(0)) == Content.MARKS
                && table.heading(marked.get(0)).namesMachine());
    return several && marked.stream().anyMatch(c -> table.cells(c).anyMatch(Content::isTick))
        ? marked
        : List.of();
  }

  /** The columns of times. It asks where a wrong guess is likely, and warns where it guesses. */
  List<Integer> choose() {
    // Without a sure machine, a column with a unit of time shows what one looks like.
    List<Integer> sure =
        with(Verdict.MACHINE).isEmpty()
            ? with(Verdict.PROBABLY).stream().filter(c -> table.heading(c).unit() != null).toList()
            : with(Verdict.MACHINE);
    with(Verdict.PROBABLY).stream()
        .filter(c -> standsApart(c, sure))
        .toList()
        .forEach(c -> verdicts.put(c, Verdict.UNCLEAR));
    List<Integer> machines = with(Verdict.MACHINE, Verdict.PROBABLY);
    for (int c : with(Verdict.UNCLEAR)) {
      table.ask(
          c,
          "it is unclear whether this column is a machine. It holds " + table.examples(c) + ".",
          confirm(
              with(Verdict.MACHINE, Verdict.PROBABLY, Verdict.UNCLEAR), "these are the machines"),
          table.ignore(c, "it is not"));
    }
    int sum = machines.size() > 1 && !list.isOwnLayout() ? signs.sum(machines) : -1;
    List<Integer> parts = machines.stream().filter(c -> c != sum).toList();
    if (sum >= 0
        && (signs.areNamedAsSteps(parts)
            || parts.stream().noneMatch(c -> table.heading(c).isNumbered()))) {
      takeForStages(parts, sum);
      return parts;
    }
    if (!with(Verdict.PROBABLY).isEmpty()) {
      list.warn(
          "taken for machines because they hold numbers: "
              + Names.list(with(Verdict.PROBABLY).stream().map(table::label).toList())
              + ". If one is not, name it with --ignore-columns. --machine-columns confirms them.");
    }
    if (machines.size() > 1 && !list.isOwnLayout()) {
      askAboutGrid(parts, sum);
    }
    return machines.isEmpty() ? with(Verdict.UNCLEAR) : machines;
  }

  Answer confirm(List<Integer> machines, String reading) {
    return Answer.of("machine-columns", ColumnNames.of(table, machines), reading);
  }

  private void takeForStages(List<Integer> parts, int sum) {
    list.stages = StageColumns.of(parts);
    table.claim(sum);
    TimeBasis unit = TimeBasis.of(table.heading(sum).unit());
    parts.forEach(c -> table.rename(c, table.heading(c).orMeasure(unit)));
    list.warn(
        Names.quote(table.label(sum))
            + " is the sum of "
            + Names.list(parts.stream().map(table::label).toList())
            + ", so each order passes those as steps, from left to right. --stage-columns confirms it. If they are machines to choose from, add "
            + confirm(parts, "").option()
            + " "
            + table.ignore(sum, "").option()
            + ".");
  }

  /** Columns may be the steps of an order, or ticks, and no machines to choose from. */
  private void askAboutGrid(List<Integer> machines, int sum) {
    String names = Names.list(machines.stream().map(table::label).toList());
    Answer[] answers =
        Stream.of(
                StageColumns.answer(table, machines),
                confirm(machines, "they are machines to choose from"))
            .map(
                answer ->
                    sum < 0
                        ? answer
                        : new Answer(
                            answer.option() + " " + table.ignore(sum, "").option(),
                            answer.reading()))
            .toArray(Answer[]::new);
    if (sum >= 0) {
      table.ask(
          sum, "it is the sum of " + names + ", so those may be the steps of an order.", answers);
    } else if (signs.areNamedAsSteps(machines)
        || signs.haveTotal(machines)
        || (table.isJoined(machines.get(0))
            && table.candidates(Role.STEP, table::isJoined).isEmpty())) {
      table.ask(machines.get(0), names + " look like the steps of an order.", answers);
    } else if (table.rows().size() > 1
        && machines.stream().flatMap(table::cells).allMatch(Content::isMark)
        && !machines.stream().flatMap(table::cells).allMatch(Content::isTick)) {
      table.ask(
          machines.get(0),
          names
              + " hold only ones and zeros, and no column has the jobs' times. Add a column 'time', or choose:",
          new Answer("--column time=NAME", "they are ticks, and that column has the times"),
          confirm(machines, "they are times"));
    }
  }

  boolean mayBeSteps() {
    List<Integer> columns = with(Verdict.PROBABLY);
    return columns.size() > 1 && (signs.sum(columns) >= 0 || signs.areNamedAsSteps(columns));
  }

  /** Whether a column lies away from the sure machines, or holds numbers of another size. */
  private boolean standsApart(int column, List<Integer> sure) {
    if (sure.isEmpty()) {
      return false;
    }
    int nearest =
        sure.stream().min(Comparator.comparingInt(c -> Math.abs(c - column))).orElseThrow();
    double ratio =
        list.numbers(column).average().orElse(Double.NaN)
            / list.numbers(nearest).average().orElse(Double.NaN);
    boolean sameMeasure = table.heading(column).measure().equals(table.heading(nearest).measure());
    return (sameMeasure
            ? ratio > SPREAD || ratio < 1 / SPREAD
            : table.heading(column).unit() == null)
        || (column < nearest
            && IntStream.range(column, nearest).anyMatch(c -> c == list.due || c == list.job));
  }

  private Verdict judge(int column, boolean slashes) {
    Heading heading = table.heading(column);
    String name = heading.name();
    List<Cell> cells = table.sample(column).stream().filter(cell -> !cell.isNothing()).toList();
    long times = cells.stream().filter(cell -> Values.isLength(cell) || cell.isError()).count();
    long words = cells.size() - times;
    if (hasFactory(heading)) {
      // Where the cells are all words, the heading is something like 'Customer/Project'.
      return times == 0
              && words > 0
              && !Heading.of(name.substring(0, name.indexOf('/'))).roles().isEmpty()
          ? Verdict.OTHER
          : Verdict.MACHINE;
    } else if (name.isEmpty()) { // in the first column, the row numbers that data frames write
      return times == 0 || column == 0 ? Verdict.OTHER : Verdict.UNCLEAR;
    }
    boolean machine = heading.namesMachine();
    if (isOther(heading)
        || (heading.fits(Role.ITEM, Role.FAMILY) && !machine && !heading.isNumbered())) {
      boolean ambiguous =
          machine
              || heading.isNumbered()
              || (heading.unit() != null
                  && isBesideMachine(column)
                  && !heading.fits(
                      Role.TIME, Role.SETUP, Role.TEARDOWN, Role.ASIDE, Role.DUE, Role.RELEASE))
              || (heading.fits(Role.JOB, Role.FACTORY)
                  && heading.hasUnknownWords()
                  && isBesideMachine(column))
              || (heading.fits(Role.MACHINE)
                  && isBesideMachine(column)
                  && !holdsLineNumbers(column));
      return times > 0 && ambiguous && !name.startsWith("Unnamed")
          ? Verdict.UNCLEAR
          : Verdict.OTHER;
    } else if (times == 0) {
      boolean mistyped =
          machine && cells.stream().anyMatch(cell -> cell.text().matches("(?s)\\d.*"));
      return mistyped || (words == 0 && (machine || heading.isNumbered()))
          ? Verdict.MACHINE
          : Verdict.OTHER;
    } else if (machine || heading.measure().kind() != TimeBasis.Kind.ORDER) {
      return Verdict.MACHINE;
    }
    return slashes || words > times ? Verdict.UNCLEAR : Verdict.PROBABLY;
  }

  private boolean isBesideMachine(int column) {
    return IntStream.of(column - 1, column + 1)
        .anyMatch(
            c ->
                c >= 0
                    && c < table.width()
                    && (table.heading(c).namesMachine() || hasFactory(table.heading(c))));
  }

  private boolean holdsLineNumbers(int column) {
    double first = list.numbers(column).min().orElse(0);
    return (first == 1 || first == 10)
        && table.sample(column).stream().allMatch(cell -> Cell.isWhole(cell.text()));
  }

  /** As {@code Customer}, {@code Unit price} and {@code P/N} are. */
  private static boolean isOther(Heading heading) {
    if (heading.name().contains("/")
        ? !hasFactory(heading)
        : heading.name().matches("(?s)#|.*[%$€£].*")) {
      return true;
    }
    boolean ownName =
        heading.hasUnknownWords()
            || (heading.fits(Role.MACHINE) && heading.name().matches("(?i).+ line"))
            || heading.isNumbered()
            || heading.says(Term.MACHINE_KIND)
            || heading.says(Term.PROCESS);
    boolean phrase = heading.roles().stream().anyMatch(role -> heading.rank(role) < Heading.LOOSE);
    if (FOREIGN.containsAll(heading.roles())) {
      return !ownName
          && (heading.says(Term.NEUTRAL) || heading.says(Term.TOTAL) || heading.says(Term.AMOUNT));
    }
    return phrase || !ownName || !WEAK.containsAll(heading.roles());
  }

  /** As {@code North/Lathe} has, and {@code Price/unit} and {@code Operation/Activity} have not. */
  private static boolean hasFactory(Heading heading) {
    int slash = heading.name().indexOf('/');
    if (slash < 0
        || heading.roles().stream()
            .anyMatch(role -> heading.rank(role) < Heading.LOOSE && heading.name().length() <= 6)) {
      return false;
    }
    Heading left = Heading.of(heading.name().substring(0, slash));
    Heading right = Heading.of(heading.name().substring(slash + 1));
    boolean known = !left.hasUnknownWords() && !left.isNumbered() && !left.roles().isEmpty();
    return !left.name().matches("[$€£]")
        && !(known && left.fits(Role.MONEY, Role.QUANTITY))
        && !(known
            && !left.fits(Role.FACTORY)
            && !right.hasUnknownWords()
            && !right.isNumbered()
            && !right.says(Term.MACHINE_KIND));
  }
}

package dev.tardy.orders;

import dev.tardy.files.Faults;
import dev.tardy.files.InputFile;
import dev.tardy.files.Lookup;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Measure;
import dev.tardy.model.Names;
import dev.tardy.model.Objective;
import dev.tardy.routings.RoutingTable;
import dev.tardy.routings.ToolCells;
import dev.tardy.setups.SetupTable;
import dev.tardy.sheets.Row;
import dev.tardy.sheets.Sheet;
import dev.tardy.shifts.HoursSheets;
import dev.tardy.shifts.WorkingHours;
import dev.tardy.tables.Answer;
import dev.tardy.tables.ColumnNames;
import dev.tardy.tables.CostColumn;
import dev.tardy.tables.Header;
import dev.tardy.tables.Heading;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of an instance: its jobs, and any routings, tools, setups, machines and working time,
 * in sheets or further files.
 */
public record OrderBook(
    Table jobs,
    List<SetupTable> setups,
    @Nullable MachineTable machines,
    WorkingHours hours,
    @Nullable Sheet stock,
    @Nullable Sheet routings,
    List<String> ignoredColumns,
    @Nullable Objective objective) {
  private static final Header SETUP_LIST = Header.with(Role.FROM, Role.TO, Role.SETUP);
  private static final Set<Role> OF_MACHINES =
      Set.of(Role.RATE, Role.EFFICIENCY, Role.MOUNTED, Role.COST);
  private static final Predicate<Row> SETUP_HEADER =
      SetupTable.LIST_HEADER.or(SetupTable.MATRIX_HEADER);

  public static Header jobHeader(ReadSettings options) {
    return new Header(List.of(Role.JOB, Role.DUE), options.columns());
  }

  /** A file that an option names takes the place of the sheets of its kind. */
  static OrderBook of(
      List<Sheet> sheets,
      ReadSettings options,
      Function<String, InputFile> files,
      Faults faults,
      Notes notes) {
    Header jobHeader = jobHeader(options);
    JobSheet found = JobSheet.find(sheets, options, notes);
    Sheet jobs = found.sheet();
    Objective objective = found.objective(options, notes);
    boolean costed = objective != null && objective.uses(Measure.COST);
    boolean priced = costed || options.columns().containsKey(Role.COST);
    List<SetupTable> setups = new ArrayList<>();
    List<Sheet> machines = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    Sheet stock = null;
    Sheet routings = null;
    WorkingHours hours = new WorkingHours(options, files, faults, notes);
    List<String> dropped =
        options.all("ignore-sheets").stream()
            .map(name -> Lookup.key(named(sheets, name).name()))
            .toList();
    for (Sheet sheet : sheets) {
      if (sheet.name().equals(jobs.name()) || sheet.rows().isEmpty()) {
        continue;
      }
      boolean other =
          sheet.hidden()
              || jobHeader.exactlyIn(sheet).isPresent()
              || dropped.contains(Lookup.key(sheet.name()));
      if (!other && stock == null && ToolCells.holdsStock(sheet)) {
        stock = sheet;
      } else if (!other
          && routings == null
          && RoutingTable.isIn(sheet)
          && !holdsSetups(sheet)
          && (RoutingTable.isNeededBy(found.header()) || !options.all("routings").isEmpty())) {
        routings = sheet;
      } else if (!other && HoursSheets.isNamedSo(sheet) && !holdsSetups(sheet)) {
        hours.add(sheet);
      } else if (!other && options.all("setups").isEmpty() && holdsSetups(sheet)) {
        setups.add(setupTable(sheet, faults));
      } else if (!other
          && options.all("ready").isEmpty()
          && (holdsMachines(sheet) || (priced && holdsRates(sheet)))) {
        machines.add(sheet);
      } else if (!other
          && !holdsSetups(sheet)
          && !holdsMachines(sheet)
          && HoursSheets.looksSo(sheet)) {
        hours.add(sheet);
      } else {
        ignored.add(sheet.name());
        if (!other && !holdsSetups(sheet) && !holdsMachines(sheet) && mayBindThePlan(sheet)) {
          faults.add(
              sheet.place(),
              Answer.ask(
                  "this sheet may hold routings, which are read if the orders have no machines or times of their own, or with --routings; tools, which need just the columns tool and count; or working time, which needs a sheet named Shifts or Downtime.",
                  List.of(Answer.of("ignore-sheets", sheet.name(), "plan without it"))));
        }
      }
    }
    for (String name : options.all("setups")) {
      further(files.apply(name), SETUP_HEADER, OrderBook::holdsSetups, options, notes)
          .forEach(sheet -> setups.add(setupTable(sheet, faults)));
    }
    for (String name : options.all("ready")) {
      machines.addAll(
          further(
              files.apply(name), MachineTable.HEADER, OrderBook::holdsMachines, options, notes));
    }
    for (String name : options.all("tools")) {
      stock =
          further(files.apply(name), ToolCells.HEADER, ToolCells::holdsStock, options, notes)
              .get(0);
    }
    for (String name : options.all("routings")) {
      routings =
          further(files.apply(name), RoutingTable.HEADER, RoutingTable::isIn, options, notes)
              .get(0);
    }
    if (sheets.size() > 1) {
      notes.tell(
          "jobs from "
              + jobs.place()
              + (ignored.isEmpty() ? "" : "; sheets ignored: " + Names.list(ignored)));
    }
    Map<Role, String> chosen = new HashMap<>(found.chosen());
    List<String> ignoredColumns = new ArrayList<>(options.all("ignore-columns"));
    Row header = found.header();
    MachineTable machineTable =
        machines.isEmpty()
            ? null
            : machineTable(machines, header, chosen, ignoredColumns, costed, hours, faults);
    List<String> ofJobs =
        ignoredColumns.stream()
            .flatMap(
                name ->
                    has(header, name) || hours.hasColumn(name)
                        ? Stream.of(name)
                        : Stream.of(name.split(",", -1)))
            .filter(name -> has(header, name) || !hours.hasColumn(name))
            .toList();
    return new OrderBook(
        new Table(jobs, header, chosen, faults),
        setups,
        machineTable,
        hours,
        stock,
        routings,
        ofJobs,
        objective);
  }

  static Sheet named(List<Sheet> sheets, String name) {
    return sheets.stream()
        .filter(sheet -> sheet.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown("sheet", name, sheets.stream().map(Sheet::name).toList())
                    .at(sheets.get(0).file()));
  }

  /** By its name, or because it has times for machines. An earlier plan binds nothing. */
  private static boolean mayBindThePlan(Sheet sheet) {
    Heading name = Heading.of(sheet.name());
    Row header = MachineTable.HEADER.in(sheet).orElse(null);
    if (name.fits(Role.TOOL, Role.STEP, Role.AFTER, Role.PIN) || RoutingTable.isNamedSo(sheet)) {
      return sheet.rows().size() > 1;
    } else if (header == null || Header.PLAN.in(sheet).isPresent() || header.filled().count() < 2) {
      return false;
    }
    Table table = new Table(sheet, header, Map.of(), new Faults());
    return table
        .free()
        .anyMatch(c -> MachineTable.bindsTime(table, c) && !table.heading(c).says(Term.TOTAL));
  }

  /** The sheets of that kind in a further file, or else its first sheet. */
  private static List<Sheet> further(
      InputFile file,
      Predicate<Row> header,
      Predicate<Sheet> kind,
      ReadSettings options,
      Notes notes) {
    List<Sheet> sheets = Sheet.allOf(file.decoded(options.codePage(), notes.warnings()), header);
    List<Sheet> fitting = sheets.stream().filter(kind).toList();
    return fitting.isEmpty() ? sheets.subList(0, 1) : fitting;
  }

  private static boolean holdsSetups(Sheet sheet) {
    return Role.SETUP.isIn(sheet.name())
        ? sheet.header(SETUP_HEADER).isPresent()
        : Stream.of(SETUP_LIST, Header.with(Role.FROM, Role.TO, Role.TIME))
                .anyMatch(header -> header.in(sheet).isPresent())
            && !HoursSheets.isNamedSo(sheet)
            && !Role.SHIFT.isIn(sheet.name());
  }

  /** A sheet that only lists machines by name says nothing, and need not agree with the orders. */
  private static boolean holdsMachines(Sheet sheet) {
    return MachineTable.HAS_READY.exactlyIn(sheet).isPresent()
        || (Role.MACHINE.is(sheet.name())
            && Stream.of(Role.READY, Role.FACTORY, Role.MOUNTED, Role.RATE, Role.EFFICIENCY)
                .anyMatch(role -> Header.with(Role.MACHINE, role).in(sheet).isPresent()));
  }

  private static boolean holdsRates(Sheet sheet) {
    return Stream.of(Role.MACHINE, Role.MONEY, Role.RATE).anyMatch(role -> role.isIn(sheet.name()))
        && MachineTable.HEADER.in(sheet).filter(CostColumn::mayBeIn).isPresent();
  }

  private static SetupTable setupTable(Sheet sheet, Faults faults) {
    Optional<Row> header =
        sheet.header(SetupTable.LIST_HEADER).or(() -> sheet.header(SetupTable.MATRIX_HEADER));
    if (header.isEmpty()) {
      throw SETUP_LIST.missingFrom(List.of(sheet), (table, role) -> " Give a list or a matrix.");
    }
    return new SetupTable(new Table(sheet, header.get(), Map.of(), faults));
  }

  /** Takes, from the options, those that name columns which only this table has. */
  private static MachineTable machineTable(
      List<Sheet> sheets,
      Row jobHeader,
      Map<Role, String> chosen,
      List<String> ignored,
      boolean costed,
      WorkingHours hours,
      Faults faults) {
    Sheet sheet = sheets.get(0);
    if (sheets.size() > 1) {
      throw new InputException(
          sheet.file()
              + ": the sheets "
              + Names.list(sheets.stream().map(Sheet::name).toList())
              + " each list machines. Join them, or hide all but one.");
    }
    Row header =
        MachineTable.HAS_READY
            .exactlyIn(sheet)
            .or(
                () ->
                    sheet.header(
                        row ->
                            MachineTable.HEADER.test(row)
                                && (row.filled().count() > 1
                                    || sheet.rows().stream()
                                        .allMatch(other -> other.filled().count() == 1))))
            .orElseThrow(
                () -> MachineTable.HAS_READY.missingFrom(sheets, (table, role) -> " Rename them."));
    Map<Role, String> own = new HashMap<>(chosen);
    own.entrySet()
        .removeIf(use -> !OF_MACHINES.contains(use.getKey()) || !has(header, use.getValue()));
    chosen.keySet().removeAll(own.keySet());
    Table table = new Table(sheet, header, own, faults);
    List<String> names =
        ignored.stream()
            .flatMap(
                name -> has(jobHeader, name) ? Stream.of(name) : Stream.of(name.split(",", -1)))
            .toList();
    table.exclude(
        ColumnNames.columns(
            table, "--ignore-columns", names.stream().filter(name -> has(header, name)).toList()));
    ignored.clear();
    names.stream().filter(name -> has(jobHeader, name) || !has(header, name)).forEach(ignored::add);
    return new MachineTable(table, costed, hours);
  }

  private static boolean has(Row header, String heading) {
    return header.filled().anyMatch(cell -> Lookup.key(cell.text()).equals(Lookup.key(heading)));
  }
}

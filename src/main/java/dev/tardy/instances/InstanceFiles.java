package dev.tardy.instances;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tardy.benchmarks.BenchmarkFormat;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Measure;
import dev.tardy.model.Objective;
import dev.tardy.orders.OrderBook;
import dev.tardy.orders.OrderList;
import dev.tardy.sheets.JsonSheets;
import dev.tardy.sheets.JsonText;
import dev.tardy.sheets.Sheet;
import dev.tardy.shifts.WorkingHours;
import dev.tardy.tables.ReadSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads a file of any known format, which its first words tell. */
public final class InstanceFiles {

  private static final String[] TABLE_OPTIONS = {
    "sheet",
    "column",
    "machine-columns",
    "ignore-columns",
    "setups",
    "ready",
    "stage-columns",
    "routings",
    "tools",
    "transfer",
    "setup-crew",
    "priority",
    "times",
    "zero",
    "dues",
    "plan-status",
    "skip-status",
    "running-status",
    "ignore-sheets"
  };

  private InstanceFiles() {}

  /** Further files that options name are on the local disk. */
  public static List<Instance> read(InputFile file, ReadOptions options, Notes notes) {
    return read(file, options, name -> InputFile.read(Path.of(name)), notes);
  }

  /** The one instance in a file on the local disk. */
  public static Instance readOne(Path path, ReadOptions options, Notes notes) {
    List<Instance> instances = read(InputFile.read(path), options, notes);
    if (instances.size() > 1) {
      throw new InputException(
          path
              + ": this gives "
              + instances.size()
              + " instances. Choose one, as in --instance 1.");
    }
    return instances.get(0);
  }

  /** {@code files} opens the further files that options name. */
  public static List<Instance> read(
      InputFile raw, ReadOptions given, Function<String, InputFile> files, Notes notes) {
    ReadSettings options = given.settings();
    Objective objective = options.objective();
    List<Instance> instances =
        readAsWritten(raw, options, files, notes).stream()
            .map(instance -> objective == null ? instance : instance.withObjective(objective))
            .toList();
    if (instances.stream().anyMatch(one -> one.objective().uses(Measure.COST) && !one.hasRates())) {
      notes.warn(
          raw.name()
              + ": no machine has a rate, so 'cost' is 0 in every plan. Give a table with the columns 'machine' and 'cost per hour', as a sheet 'Machines' or with --ready, or give each machine a 'rate' in JSON.");
    }
    return instances;
  }

  private static List<Instance> readAsWritten(
      InputFile raw, ReadSettings options, Function<String, InputFile> files, Notes notes) {
    InputFile file = raw.decoded(options.codePage(), notes.warnings());
    Optional<BenchmarkFormat> benchmark = BenchmarkFormat.of(file, options);
    if (benchmark.isPresent()) {
      refuseTableOptions(file, options);
      if (!WorkingHours.areIn(options)) {
        return benchmark.get().read(file, options);
      }
      ReadSettings own =
          options.without("start").without("unit").without("date-order").without("decimal");
      return benchmark.get().read(file, own).stream()
          .map(instance -> WorkingHours.addedTo(instance, file.name(), options, files, notes))
          .toList();
    }
    options.refuse(file.name(), "OR-Library files", "instance", "jobs");
    if (file.isWorkbook() || !JsonText.isJson(file)) {
      List<Sheet> sheets = Sheet.allOf(file, OrderBook.jobHeader(options));
      return List.of(OrderList.read(file.stem(), sheets, options, files, notes));
    }
    JsonNode root = JsonText.parseFile(file);
    if (!InstanceJsonReader.isWholeModel(root)) {
      List<Sheet> sheets = JsonSheets.of(file.name(), root);
      return List.of(OrderList.read(file.stem(), sheets, options, files, notes));
    }
    refuseTableOptions(file, options);
    options.refuse(file.name(), "order lists and OR-Library files", "machines");
    return List.of(InstanceJsonReader.read(file.stem(), file, root, options, files, notes));
  }

  /** Further tables of working time have columns too. */
  private static void refuseTableOptions(InputFile file, ReadSettings options) {
    boolean further = !options.all("shifts").isEmpty() || !options.all("downtime").isEmpty();
    (further ? options.without("ignore-columns") : options)
        .refuse(file.name(), "tables", TABLE_OPTIONS);
  }

  /** What the options mean, for a reader of other files than instances. */
  public static ReadSettings settings(ReadOptions options) {
    return options.settings();
  }
}

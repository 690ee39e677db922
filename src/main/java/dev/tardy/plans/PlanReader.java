package dev.tardy.plans;

import dev.tardy.files.Faults;
import dev.tardy.files.InputFile;
import dev.tardy.files.Lookup;
import dev.tardy.files.Notes;
import dev.tardy.instances.InstanceFiles;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.Assignment;
import dev.tardy.model.Instance;
import dev.tardy.model.Machine;
import dev.tardy.model.ShopRules;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Header;
import dev.tardy.tables.MachineNames;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.RowWidths;
import dev.tardy.tables.Table;
import dev.tardy.tables.TableMargins;
import dev.tardy.values.TimeScale;
import dev.tardy.values.Values;
import dev.tardy.words.Role;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Reads a plan, as Tardy wrote it or as somebody has edited it. Names that the instance does not
 * have are kept, for the checker to report. Due dates and tardiness are not read.
 */
public final class PlanReader {

  private PlanReader() {}

  /** Of the options, those on encoding, decimals and date order apply. */
  public static List<Assignment> read(
      InputFile file, Instance instance, ReadOptions given, Notes notes) {
    ReadSettings options = InstanceFiles.settings(given);
    Faults faults = new Faults();
    Table table =
        Header.PLAN.onlyTableIn(file.decoded(options.codePage(), notes.warnings()), faults);
    int job = table.claim(Role.JOB);
    int machine = table.claim(Role.MACHINE);
    int factory = table.claim(Role.FACTORY);
    int start = table.claim(Role.START);
    int end = table.claim(Role.END);
    TableMargins.removeExtraRows(
        table,
        job,
        start,
        new Notes(fact -> notes.warn(file.name() + ": " + fact), notes.warnings()));
    RowWidths.check(table);

    TimeScale scale =
        instance
            .timeline()
            .map(TimeScale::of)
            .orElseGet(() -> options.without("start").without("zone").scale());
    char separator = table.sheet().separator();
    // Tardy's own plans have decimal points, whatever the order list has.
    Values values =
        (separator == ',' ? options.without("decimal") : options).notation(scale, separator);
    instance.timeline().ifPresent(line -> values.expect(line.start().toLocalDate()));
    Values.Column starts = table.moments(values, start);
    Values.Column ends = table.moments(values, end);
    if (instance.timeline().isEmpty() && (starts.isDated() || ends.isDated())) {
      throw table.fault("the plan has dates, and the instance has none. Give --start and --unit.");
    }
    Lookup<Integer> jobs = new Lookup<>();
    IntStream.range(0, instance.jobs()).forEach(j -> jobs.put(instance.jobName(j), j));
    MachineNames machines =
        new MachineNames(
            IntStream.range(0, instance.machines()).mapToObj(instance::machine).toList());

    List<ExactTimes.Line> lines = new ArrayList<>();
    for (Row row : table.rows()) {
      String name = table.name(row, job);
      OptionalInt on =
          table.name(row, machine) == null
              ? null
              : table.read(row, machine, cell -> machines.find(row.text(factory), cell.text()));
      Machine where =
          on == null
              ? null
              : table.read(
                  row,
                  machine,
                  cell ->
                      on.isPresent()
                          ? instance.machine(on.getAsInt())
                          : MachineNames.of(row.text(factory), cell.text()));
      BigDecimal from = table.read(row, start, starts::moment);
      BigDecimal to = end < 0 ? from : table.read(row, end, ends::moment);
      if (name != null && on != null && where != null && from != null && to != null) {
        int j = jobs.only(name).orElse(-1);
        int m = on.orElse(-1);
        if (end < 0 && j >= 0 && m >= 0 && instance.allows(m, j)) {
          to = ShopRules.end(instance, m, j, from);
        }
        lines.add(
            new ExactTimes.Line(
                j, m, new Assignment(j < 0 ? name : instance.jobName(j), where, from, to)));
      }
    }
    scale.finish(file.name(), faults, new Notes(fact -> {}, notes.warnings()));
    return starts.isDated()
        ? ExactTimes.exact(instance, lines)
        : lines.stream().map(ExactTimes.Line::assignment).toList();
  }
}

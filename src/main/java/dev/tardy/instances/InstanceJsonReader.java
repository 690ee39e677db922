package dev.tardy.instances;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tardy.files.Faults;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.instances.JsonFields.At;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Machine;
import dev.tardy.model.Names;
import dev.tardy.model.Objective;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.setups.SetupNames;
import dev.tardy.setups.SetupRules;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.JsonText;
import dev.tardy.sheets.Sheet;
import dev.tardy.shifts.WorkingHours;
import dev.tardy.tables.MachineNames;
import dev.tardy.tables.ReadSettings;
import dev.tardy.values.Dates;
import dev.tardy.values.Durations;
import dev.tardy.values.TimeScale;
import dev.tardy.values.Values;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the whole model from JSON. */
public final class InstanceJsonReader {
  private final InputFile file;
  private final At root;
  private final TimeScale scale;
  private final Values values;
  private final Values.Column dues;
  private final Values.Column releases;
  private final Values.Column readyTimes;
  private final Values.Column deadlines;
  private final Values.Column fixedStarts;
  private final Values.Column downtimes;
  private final Values.Column amounts;
  private final InstanceBuilder builder;
  private final SetupNames families;
  private final boolean countsFromZero;
  private final JsonFields fields;
  private final JsonLinks links;
  private final Faults faults;
  private final List<Machine> machines = new ArrayList<>();

  private InstanceJsonReader(String name, InputFile file, JsonNode tree, ReadSettings options) {
    this.file = file;
    fields = new JsonFields(file);
    faults = fields.faults;
    root = new At(tree, null, "");
    builder = Instance.builder(name);
    links = new JsonLinks(fields, builder);
    scale = options.scale();
    values = options.notation(scale, Sheet.JSON);
    families =
        new SetupNames(
            Stream.concat(each("machines", "setups").flatMap(At::items), setups()).map(At::name));
    countsFromZero =
        each("jobs", "fixed_machine")
            .anyMatch(at -> at.node().isInt() && at.node().intValue() == 0);
    dues = column(each("jobs", "due"));
    releases = column(each("jobs", "release"));
    readyTimes = column(each("machines", "ready"));
    deadlines = column(each("jobs", "deadline"));
    fixedStarts = column(each("jobs", "fixed_start"));
    downtimes = column(each("machines", "closed").flatMap(At::items).flatMap(At::items));
    amounts =
        column(
            Stream.of(
                    each("jobs", "weight"),
                    each("machines", "rate"),
                    Stream.of(root.get("transfer")),
                    each("jobs", "times").flatMap(At::items),
                    setups())
                .flatMap(Function.identity()));
  }

  /** Whether this is Tardy's own layout, and not just lists of records. */
  static boolean isWholeModel(JsonNode root) {
    JsonNode times = root.path("jobs").path(0).path("times");
    return times.isArray()
        || (root.has("machines") && (times.isObject() || !root.path("jobs").has(0)));
  }

  /** Reads what {@link InstanceJsonWriter} wrote, as an instance of the given name. */
  public static Instance read(String name, String json) {
    InputFile file = new InputFile(name, json);
    return read(
        name, file, JsonText.parse(file), ReadSettings.NONE, further -> file, Notes.UNHEARD);
  }

  static Instance read(
      String name,
      InputFile file,
      JsonNode root,
      ReadSettings options,
      Function<String, InputFile> files,
      Notes notes) {
    InstanceJsonReader reader = new InstanceJsonReader(name, file, root, options);
    return reader.read(new WorkingHours(options, files, reader.faults, notes), notes);
  }

  private Instance read(WorkingHours hours, Notes notes) {
    fields.allowKeys(
        root,
        "start",
        "unit",
        "zone",
        "objective",
        "setups_wait",
        "tools",
        "transfer",
        "setup_crew",
        "machines",
        "jobs");
    Dates.Stamp start = fields.optional(root.get("start"), null, this::start);
    Unit unit = fields.optional(root.get("unit"), null, InstanceJsonReader::unit);
    scale.offer(start, unit);
    fields.optional(root.get("zone"), null, this::offerZone);
    builder.setupsWait(fields.flag(root.get("setups_wait")));
    Objective objective =
        fields.optional(root.get("objective"), null, cell -> Objective.parse(cell.text()));
    if (objective != null) {
      builder.objective(objective);
    }
    links.addShop(root, amounts);
    List<At> listed = fields.list(root.get("machines"));
    listed.forEach(this::addMachine);
    faults.throwIfAny();
    JsonHours given = new JsonHours(fields, builder, downtimes, amounts);
    IntStream.range(0, listed.size()).forEach(m -> given.addMachine(listed.get(m), m, hours));
    MachineNames names = new MachineNames(machines);
    fields.list(root.get("jobs")).forEach(job -> addJob(job, names));
    SetupRules rules =
        new SetupRules(
            families,
            listed.stream()
                .map(machine -> JsonText.cell(machine.get("family").node()).text())
                .toList());
    if (faults.count() == 0) {
      families.report(file.name(), "Give the jobs a 'family'.", faults, notes);
    }
    for (int m = 0; m < listed.size() && faults.count() == 0; m++) {
      addSetups(listed.get(m).get("first_setups"), m, "", rules);
      for (At from : fields.object(listed.get(m).get("setups"))) {
        addSetups(from, m, from.name(), rules);
      }
    }
    hours.addTo(builder, file.name(), machines, true, scale);
    notes.warn(file.name() + ": keys ignored", fields.ignored);
    scale.finish(file.name(), faults, notes).ifPresent(builder::timeline);
    try {
      rules.addTo(builder);
      return builder.build();
    } catch (InputException e) {
      throw e.at(file.name());
    }
  }

  /** An object, or just a name. */
  private void addMachine(At entry) {
    fields.allowKeys(
        entry,
        "factory",
        "name",
        "ready",
        "rate",
        "family",
        "first_setups",
        "setups",
        "shifts",
        "closed");
    String name = fields.name(entry.node().isObject() ? entry.get("name") : entry);
    String factory = entry.get("factory").isAbsent() ? "" : fields.name(entry.get("factory"));
    BigDecimal ready = fields.optional(entry.get("ready"), BigDecimal.ZERO, readyTimes::earliest);
    BigDecimal rate = fields.optional(entry.get("rate"), BigDecimal.ZERO, amounts::weight);
    if (name != null && factory != null && ready != null && rate != null) {
      fields.attempt(
          entry,
          () -> {
            Machine machine = MachineNames.of(factory, name);
            builder.machine(machine.factory(), machine.name(), ready);
            machines.add(machine);
            return builder.rate(machines.size() - 1, rate);
          });
    }
  }

  private void addJob(At job, MachineNames names) {
    if (!job.node().isObject()) {
      fields.fault(job, "an object with name and times");
      return;
    }
    int before = faults.count();
    List<String> unknown =
        fields.allowKeys(
            job,
            "name",
            "due",
            "weight",
            "release",
            "family",
            "times",
            "deadline",
            "fixed_machine",
            "fixed_start",
            "unbroken",
            "after",
            "tools",
            "order");
    String name = fields.name(job.get("name"));
    BigDecimal due = fields.optional(job.get("due"), null, dues::due);
    if (job.get("due").node().isMissingNode() && !unknown.isEmpty()) {
      // One of them may be the due date, misspelt.
      faults.add(
          fields.place(job.get("due")),
          "it is missing, and these keys are unknown: "
              + Names.list(unknown)
              + ". Give a number or a date, or null if the job has no due date.");
    }
    BigDecimal weight = fields.optional(job.get("weight"), BigDecimal.ONE, amounts::weight);
    BigDecimal release = fields.optional(job.get("release"), BigDecimal.ZERO, releases::earliest);
    String family = job.get("family").isAbsent() ? name : fields.name(job.get("family"));
    List<@Nullable BigDecimal> times = times(job.get("times"), names);
    if (faults.count() == before
        && name != null
        && weight != null
        && release != null
        && family != null) {
      fields.attempt(
          job, () -> builder.job(name, due, weight, release, families.ofJob(family), times));
      if (faults.count() == before) {
        addFixedWork(job, name, names);
        links.addJob(job, name);
      }
    }
  }

  private void addFixedWork(At job, String name, MachineNames names) {
    fields.optional(job.get("deadline"), null, cell -> builder.deadline(name, deadlines.due(cell)));
    fields.optional(
        job.get("fixed_start"), null, cell -> builder.fixedStart(name, fixedStarts.moment(cell)));
    fields.optional(
        job.get("fixed_machine"), null, cell -> builder.fixedMachine(name, machine(cell, names)));
    if (fields.flag(job.get("unbroken"))) {
      builder.unbroken(name);
    }
  }

  /** A number that is no name counts from 0, if a 0 in the file shows that it does. */
  private int machine(Cell cell, MachineNames names) {
    OptionalInt named = names.find("", cell.text());
    boolean isIndex = cell.typed() && cell.text().matches("\\d{1,9}") && named.isEmpty();
    if (isIndex
        && countsFromZero
        && Integer.parseInt(cell.text()) < machines.size()
        && machines.stream().noneMatch(machine -> Cell.isWhole(machine.name()))) {
      return Integer.parseInt(cell.text());
    }
    return named.orElseThrow(
        () ->
            new InputException(
                isIndex
                    ? cell
                        + " is no machine's name, and could count from 0 or from 1. Give one of "
                        + Names.list(machines)
                        + "."
                    : names.unknown("", cell.text())));
  }

  /** A list in the machines' order, or an object keyed by machine. */
  private List<@Nullable BigDecimal> times(At given, MachineNames names) {
    if (!given.node().isContainerNode()) {
      fields.fault(given, "a list with a time for each machine");
    }
    int count = given.node().isArray() ? given.node().size() : machines.size();
    List<@Nullable BigDecimal> times = new ArrayList<>(Collections.nCopies(count, null));
    given
        .items()
        .filter(time -> time.node().isNumber() || !JsonText.cell(time.node()).isNothing())
        .forEach(
            time ->
                fields.attempt(
                    time,
                    () -> {
                      String key = time.key().toString();
                      int m =
                          time.key() instanceof Integer index
                              ? index
                              : names
                                  .find("", key)
                                  .orElseThrow(() -> new InputException(names.unknown("", key)));
                      if (times.set(m, amounts.duration(JsonText.cell(time.node()))) != null) {
                        throw new InputException("this machine appears twice. Remove one.");
                      }
                      return m;
                    }));
    return times;
  }

  private void addSetups(At row, int machine, String from, SetupRules rules) {
    for (At to : fields.object(row)) {
      BigDecimal time =
          to.isAbsent()
              ? SetupRules.FORBIDDEN
              : fields.optional(to, null, cell -> SetupRules.time(cell, amounts));
      if (time != null
          && !rules.put(new SetupRules.Scope(0, List.of(machine)), from, to.name(), time)) {
        faults.add(fields.place(to), "this setup appears twice, with different times. Remove one.");
      }
    }
  }

  private Dates.Stamp start(Cell cell) {
    Dates.Stamp start = values.date(cell);
    if (start == null) {
      throw new InputException(cell + " is not a date. Write it like 2026-03-02 06:00.");
    }
    return start;
  }

  private ZoneId offerZone(Cell cell) {
    ZoneId zone = TimeScale.zone(cell.text());
    scale.offerZone(zone);
    return zone;
  }

  private static Unit unit(Cell cell) {
    Unit unit = Durations.unit(cell.text());
    if (unit == null) {
      throw new InputException(cell + " is not a unit. Use seconds, minutes, hours or days.");
    }
    return unit;
  }

  private Stream<At> each(String list, String key) {
    return root.get(list).items().map(entry -> entry.get(key));
  }

  /** Every setup time, under the key of the family that it leads to. */
  private Stream<At> setups() {
    return Stream.concat(
            each("machines", "first_setups"), each("machines", "setups").flatMap(At::items))
        .flatMap(At::items);
  }

  private Values.Column column(Stream<At> members) {
    return values.column(
        members.map(At::node).filter(JsonNode::isTextual).map(JsonText::cell), null);
  }
}

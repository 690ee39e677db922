package dev.tardy.cli;

import dev.tardy.api.Tardy;
import dev.tardy.cli.terminal.Listed;
import dev.tardy.cli.terminal.Listed.Under;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.Assignment;
import dev.tardy.model.Instance;
import dev.tardy.model.Names;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The instance file of a command, and how to read it. */
@SuppressWarnings("unused") // the options are read by name, from picocli's model
final class InstanceOptions {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "The jobs: CSV, TSV, xlsx, xls, ods, a web page, JSON or a public benchmark; - for standard input.")
  private Path file = Path.of("");

  @Option(
      names = "--objective",
      paramLabel = "LIST",
      description =
          "What to minimise, as in tardiness,makespan or tardiness+0.2*cost. The measures are tardiness, late, worst, flow, makespan, setups, busy, cost and moves.")
  private String objective = "";

  @Option(
      names = "--start",
      paramLabel = "DATE",
      description = "The plan's start: '2026-03-02 06:00', say, or now. Dates need it.")
  private String start = "";

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "What plain numbers mean: seconds, minutes, hours or days.")
  private String unit = "";

  @Listed(Under.WORKING_TIME)
  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The plant's time zone, such as Europe/Berlin, so that changes of the clocks count.")
  private String zone = "";

  @Listed(Under.SHOP)
  @Option(
      names = "--setups",
      paramLabel = "FILE",
      description = "A table of setup times. A workbook may have them in a sheet instead.")
  private List<String> setups = new ArrayList<>();

  @Listed(Under.SHOP)
  @Option(
      names = "--ready",
      paramLabel = "FILE",
      description =
          "A table of the machines, with any of: factory, ready time, mounted family, speed, efficiency, shifts and cost rate. It may be a sheet instead.")
  private String ready = "";

  @Listed(Under.STEPS)
  @Option(
      names = "--routings",
      paramLabel = "FILE",
      description = "A table of each product's steps. It may be a sheet instead.")
  private String routings = "";

  @Listed(Under.STEPS)
  @Option(
      names = "--tools",
      paramLabel = "FILE",
      description = "A table of how many there are of each tool. It may be a sheet instead.")
  private String tools = "";

  @Listed(Under.STEPS)
  @Option(
      names = "--transfer",
      paramLabel = "TIME",
      description = "The wait between an order's steps in different factories.")
  private String transfer = "";

  @Listed(Under.STEPS)
  @Option(
      names = "--setup-crew",
      paramLabel = "N",
      description = "How many setups may run at once.")
  private String setupCrew = "";

  @Listed(Under.WORKING_TIME)
  @Option(
      names = "--hours",
      paramLabel = "'DAYS FROM-TO'",
      description =
          "A shift, as in 'Mon-Fri 06:00-14:00', for all machines. It replaces the file's shifts.")
  private List<String> hours = new ArrayList<>();

  @Listed(Under.WORKING_TIME)
  @Option(
      names = "--shifts",
      paramLabel = "FILE",
      description =
          "A table of shifts: day, from, to, and any factory or machine. It replaces the file's shifts for the machines that it is for.")
  private List<String> shifts = new ArrayList<>();

  @Listed(Under.WORKING_TIME)
  @Option(
      names = "--downtime",
      paramLabel = "FILE",
      description = "A table of downtime (from, to) or a list of holidays. It adds to the file's.")
  private List<String> downtime = new ArrayList<>();

  @Listed(Under.WORKING_TIME)
  @Option(
      names = "--day-start",
      paramLabel = "TIME",
      description = "When work begins, where a table gives only a number of hours.")
  private String dayStart = "";

  @Listed(Under.WORKING_TIME)
  @Option(
      names = "--work-days",
      paramLabel = "DAYS",
      description = "The days of hours that name none, as in Mon-Fri.")
  private String workDays = "";

  @Listed(Under.SHOP)
  @Option(names = "--setups-wait", description = "A setup cannot begin before its job is released.")
  private boolean setupsWait;

  @Listed(Under.COLUMNS)
  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet that holds the jobs.")
  private String sheet = "";

  @Listed(Under.COLUMNS)
  @Option(
      names = "--column",
      paramLabel = "USE=NAME",
      description =
          "The column to use as job, due, machine, time, quantity, setup, weight, release, family, status, line, step, after, tool, cost and so on.")
  private List<String> columns = new ArrayList<>();

  @Listed(Under.COLUMNS)
  @Option(
      names = "--machine-columns",
      paramLabel = "A,B",
      description = "The columns that are machines. No other is taken for one.")
  private List<String> machineColumns = new ArrayList<>();

  @Listed(Under.STEPS)
  @Option(
      names = "--stage-columns",
      paramLabel = "A,B+C",
      description =
          "The columns that an order passes in turn. B+C is a step with a choice of machines.")
  private List<String> stageColumns = new ArrayList<>();

  @Listed(Under.COLUMNS)
  @Option(names = "--ignore-columns", paramLabel = "A,B", description = "Columns to leave out.")
  private List<String> ignoredColumns = new ArrayList<>();

  @Listed(Under.COLUMNS)
  @Option(names = "--ignore-sheets", paramLabel = "NAME", description = "A sheet to leave out.")
  private List<String> ignoredSheets = new ArrayList<>();

  @Listed(Under.CELLS)
  @Option(
      names = "--times",
      paramLabel = "order|piece|rate",
      description =
          "Whether times are for a whole order or for a piece, or are pieces in a unit of time.")
  private String times = "";

  @Listed(Under.CELLS)
  @Option(names = "--zero", paramLabel = "barred|instant", description = "What a time of 0 means.")
  private String zero = "";

  @Listed(Under.CELLS)
  @Option(
      names = "--priority",
      paramLabel = "rank|weight",
      description = "Whether 1 or the largest number is the most urgent.")
  private String priority = "";

  @Listed(Under.CELLS)
  @Option(
      names = "--dues",
      paramLabel = "dates|weeks|numbers",
      description = "What due dates such as 13.01 or 3 are.")
  private String dues = "";

  @Listed(Under.COLUMNS)
  @Option(
      names = "--plan-status",
      paramLabel = "STATE",
      description = "Plan the orders in this state, such as 'On hold'.")
  private List<String> plannedStates = new ArrayList<>();

  @Listed(Under.COLUMNS)
  @Option(
      names = "--skip-status",
      paramLabel = "STATE",
      description = "Skip the orders in this state.")
  private List<String> skippedStates = new ArrayList<>();

  @Listed(Under.COLUMNS)
  @Option(
      names = "--running-status",
      paramLabel = "STATE",
      description = "The orders in this state are on their machines, and go on.")
  private List<String> runningStates = new ArrayList<>();

  @Listed(Under.CELLS)
  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "How to read 03/04/2026, if the file does not show it.")
  private String dateOrder = "";

  @Listed(Under.CELLS)
  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, if the file does not show it.")
  private String decimal = "";

  @Listed(Under.CELLS)
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not Unicode, such as windows-1251.")
  private String encoding = "";

  @Listed(Under.BENCHMARKS)
  @Option(
      names = "--instance",
      paramLabel = "N",
      description = "Which instance of an OR-Library file, from 1.")
  private String number = "";

  @Listed(Under.SHOP)
  @Option(
      names = "--machines",
      paramLabel = "N",
      description =
          "N identical machines, for a list with one column of times or an OR-Library file.")
  private String machines = "";

  @Listed(Under.BENCHMARKS)
  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "The jobs of an instance, for a benchmark file that does not tell.")
  private String jobs = "";

  /** Reads the instance, and says what it read. */
  Instance read(PrintWriter err) {
    List<String> facts = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    try {
      Instance instance = Tardy.read(file, options(), facts::add, warnings::add);
      long overdue = IntStream.range(0, instance.jobs()).filter(j -> instance.due(j) < 0).count();
      err.println(
          Names.shown(instance.name())
              + ": jobs "
              + instance.jobs()
              + ", factories "
              + instance.factories()
              + ", machines "
              + instance.machines()
              + (overdue > 0 ? ", already overdue " + overdue : ""));
      err.println(
          "  machines: "
              + Names.list(
                  IntStream.range(0, instance.machines()).mapToObj(instance::machine).toList()));
      facts.forEach(fact -> err.println("  " + fact));
      return instance;
    } finally {
      warnings.forEach(warning -> err.println("warning: " + warning));
    }
  }

  List<Assignment> readPlan(Path plan, Instance instance, PrintWriter err) {
    return Tardy.readPlan(plan, instance, options(), warning -> err.println("warning: " + warning));
  }

  /** Every file that is read for the instance. */
  List<Path> files() {
    Stream<String> further =
        ReadOptions.FILES.stream().flatMap(name -> options().all(name).stream());
    return Stream.concat(Stream.of(file), further.map(Path::of)).toList();
  }

  private ReadOptions options() {
    ReadOptions options = ReadOptions.NONE;
    for (String name : ReadOptions.NAMES) {
      for (String value : spec.findOption("--" + name).originalStringValues()) {
        options = options.with(name, value);
      }
    }
    return options;
  }
}

package dev.tardy.orders;

import dev.tardy.files.Faults;
import dev.tardy.files.Limits;
import dev.tardy.files.Lookup;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Names;
import dev.tardy.routings.StageColumns;
import dev.tardy.routings.ToolCells;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Sheet;
import dev.tardy.tables.Content;
import dev.tardy.tables.Table;
import dev.tardy.words.Role;
import dev.tardy.words.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An order list's steps, predecessors and tools. A column is taken unasked only if its heading and
 * its cells leave no doubt. {@link UnplannedRules} and {@link JobRows} ask about the others.
 */
final class Routing {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(\\.\\d{1,3})?");

  private final OrderTable list;
  private final Table table;
  private final @Nullable Sheet stock;
  private final int stepOf;
  private int after;
  private int tool;
  private int step = -1;

  /** By the name of each order that has steps, its jobs in their order. */
  private final Map<String, List<JobRows>> orders = new LinkedHashMap<>();

  private final Map<String, String> orderOfJob = new HashMap<>();
  private final Map<String, List<Integer>> stageOfJob = new HashMap<>();

  /** Claims the columns that Tardy itself writes, whatever their cells look like. */
  Routing(OrderTable list, @Nullable Sheet stock) {
    this.list = list;
    this.stock = stock;
    table = list.table;
    stepOf = own(Role.STEP, "step of");
    after = own(Role.AFTER, "comes after");
    tool = own(Role.TOOL, "holds tools");
  }

  /** {@code family} is the column of the setups' families, or -1. */
  void findColumns(Layout layout, int family) {
    Set<String> names = table.cells(list.job).map(Cell::text).collect(Collectors.toSet());
    if (after < 0) {
      after =
          list.claimKnown(
              Role.AFTER,
              c ->
                  table.heading(c).says(Term.PREDECESSOR)
                      && table.cells(c).anyMatch(cell -> !cell.isNothing())
                      && table
                          .cells(c)
                          .flatMap(cell -> names(cell, names))
                          .allMatch(names::contains));
    }
    IntPredicate binds =
        c ->
            table.heading(c).says(Term.TOOLING)
                && (stock != null || UnplannedRules.isShared(list, layout, c));
    if (family >= 0 && table.isChosen(Role.TOOL) && table.rank(Role.TOOL, family) == 0) {
      tool = family;
      list.use(Role.TOOL, family);
    } else if (tool < 0) {
      tool =
          list.claimKnown(
              Role.TOOL,
              c ->
                  table.content(c) == Content.WORDS
                      && table.cells(c).noneMatch(Content::isTick)
                      && binds.test(c));
    }
    if (family >= 0 && family != tool && binds.test(family)) {
      holdOrWarn(family);
    }
  }

  /** A mould is one thing, but a 'Mould type' need not be. */
  private void holdOrWarn(int family) {
    String label = Names.quote(table.label(family));
    String asTool = table.use(Role.TOOL, family, "").option();
    if (tool < 0 && !table.isChosen(Role.FAMILY) && Term.TOOLING.is(table.heading(family).name())) {
      tool = family;
      list.use(Role.TOOL, family);
      list.warn(
          label
              + " is the setups' family, and also a tool that jobs wait for. "
              + asTool
              + " confirms it. If there are enough of each, add "
              + table.use(Role.FAMILY, family, "").option()
              + ".");
    } else {
      list.warn(
          label
              + " is only the setups' family, so the plan may use one of them on two machines at once. If each is one tool, "
              + (tool < 0
                  ? "add " + asTool
                  : "name it in " + Names.quote(table.label(tool)) + " too")
              + ".");
    }
  }

  private int own(Role role, String heading) {
    int column =
        table
            .free()
            .filter(c -> !table.isChosen(role) && table.label(c).equals(heading))
            .findFirst()
            .orElse(-1);
    if (column >= 0) {
      list.use(role, column);
    }
    return column;
  }

  /**
   * Claims a column of steps: that of the routings, or numbers that differ within some order.
   * Returns it, or -1.
   */
  int findSteps(List<JobRows> listed) {
    IntPredicate differs = c -> listed.stream().anyMatch(order -> order.differsIn(c));
    IntPredicate ofRoutings = c -> table.isJoined(c) && table.content(c) != Content.EMPTY;
    boolean numbered = !table.candidates(Role.STEP, ofRoutings.and(this::holdsNumbers)).isEmpty();
    if (!list.stages.exist()) {
      step =
          list.claimKnown(
              Role.STEP,
              table.isJoined()
                  ? ofRoutings.and(c -> !numbered || holdsNumbers(c))
                  : c ->
                      table.heading(c).says(Term.OPERATION) && holdsNumbers(c) && differs.test(c));
    }
    return step;
  }

  /**
   * Each order's steps as jobs: by their stages or numbers, or as they are listed if they have
   * names.
   */
  List<JobRows> split(List<JobRows> listed) {
    if (step < 0 && !list.stages.exist()) {
      return listed;
    }
    boolean numbered = step >= 0 && holdsNumbers(step);
    for (JobRows order : listed) {
      List<JobRows> steps =
          step < 0
              ? stages(order)
              : new ArrayList<>(JobRows.split(List.of(order), row -> row.text(step)));
      if (numbered) {
        steps.sort(
            Comparator.comparingDouble(
                job -> Double.parseDouble("0" + job.rows().get(0).text(step))));
      }
      orders.put(order.name(), steps);
      steps.forEach(job -> orderOfJob.put(job.name(), order.name()));
    }
    return orders.values().stream().flatMap(List::stream).toList();
  }

  /** Of a row's machines, those of the job's stage. */
  List<Layout.Choice> ofStage(JobRows job, List<Layout.Choice> choices) {
    List<Integer> stage = stageOfJob.get(job.name());
    return stage == null
        ? choices
        : choices.stream().filter(choice -> stage.contains(choice.column())).toList();
  }

  private List<JobRows> stages(JobRows order) {
    List<JobRows> steps = new ArrayList<>();
    for (List<Integer> stage : list.stages.passedBy(order.rows().get(0))) {
      String name = order.name() + "/" + StageColumns.name(table, stage);
      stageOfJob.put(name, stage);
      steps.add(new JobRows(name, order.rows()));
    }
    Limits.check(
        table.sheet().place(),
        (long) stageOfJob.size() * list.stages.stages().size(),
        InstanceBuilder.MAX_CELLS,
        "processing times (jobs x machines)");
    return steps.isEmpty() ? List.of(order) : steps;
  }

  private boolean holdsNumbers(int column) {
    return table
        .cells(column)
        .allMatch(cell -> cell.isEmpty() || NUMBER.matcher(cell.text()).matches());
  }

  /**
   * The rows that give the job's due date or weight. Those belong to an order's last step, which
   * takes them from the others if it has none.
   */
  JobRows rowsFor(JobRows job, int column) {
    List<JobRows> steps = steps(job);
    if (!isLast(job)) {
      return new JobRows(job.name(), List.of());
    }
    return steps.size() == 1 || job.rows().stream().anyMatch(row -> !row.cell(column).isEmpty())
        ? job
        : new JobRows(job.name(), steps.stream().flatMap(own -> own.rows().stream()).toList());
  }

  boolean isLast(JobRows job) {
    List<JobRows> steps = steps(job);
    return steps.get(steps.size() - 1).name().equals(job.name());
  }

  /** Once the builder has all the jobs. */
  InstanceBuilder addTo(InstanceBuilder builder, List<JobRows> jobs, Faults faults) {
    ToolCells tools = new ToolCells();
    if (stock != null) {
      tools.addStock(builder, stock, faults, list.notes);
    }
    orders.forEach(
        (order, steps) -> {
          for (int i = 0; i < steps.size(); i++) {
            builder.order(steps.get(i).name(), order);
            if (i > 0) {
              builder.after(steps.get(i).name(), steps.get(i - 1).name());
            }
          }
        });
    Set<String> names = table.cells(list.job).map(Cell::text).collect(Collectors.toSet());
    for (JobRows job : jobs) {
      job.rows().stream()
          .flatMap(row -> names(row.cell(after), names))
          .map(name -> orders.containsKey(name) ? lastOf(orders.get(name)) : name)
          .forEach(name -> builder.after(job.name(), name));
      if (job.agreed(table, tool, row -> row.cell(tool), cell -> Lookup.key(cell.text())) != null) {
        job.rows()
            .forEach(row -> table.read(row, tool, cell -> tools.hold(builder, job.name(), cell)));
      }
      if (!job.rows().get(0).cell(stepOf).isEmpty()) {
        builder.order(job.name(), job.rows().get(0).text(stepOf));
      }
    }
    if (step >= 0) {
      list.notes.tell(
          "orders "
              + orders.size()
              + ", whose steps run in the order of "
              + Names.quote(table.label(step))
              + "; the last has the due date");
    }
    if (tool >= 0 && stock == null) {
      list.notes.tell(
          "each tool exists once, unless --tools or a sheet 'Tools' has the columns tool and count");
    } else if (tool >= 0 && !tools.unlisted().isEmpty()) {
      list.notes.tell(
          "tools that are not in the stock, and so exist once: " + Names.list(tools.unlisted()));
    } else if (tool < 0 && stock != null) {
      list.warn(
          "no column names the jobs' tools, so their stock binds nothing. Name one with --column tool=NAME.");
    }
    return builder;
  }

  private List<JobRows> steps(JobRows job) {
    String order = orderOfJob.get(job.name());
    return order == null ? List.of(job) : orders.getOrDefault(order, List.of(job));
  }

  private static String lastOf(List<JobRows> steps) {
    return steps.get(steps.size() - 1).name();
  }

  /** Those in a cell, which may also be one of the known names as a whole. */
  private static Stream<String> names(Cell cell, Set<String> known) {
    return !cell.isEmpty() && known.contains(cell.text())
        ? Stream.of(cell.text())
        : cell.isNothing()
            ? Stream.of()
            : Stream.of(cell.text().split("[,;]", -1))
                .map(Names::clean)
                .filter(name -> !name.isEmpty());
  }
}

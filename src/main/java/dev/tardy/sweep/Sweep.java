package dev.tardy.sweep;

import dev.tardy.experiment.Experiment;
import dev.tardy.model.Instance;
import dev.tardy.solver.Budget;
import dev.tardy.store.Change;
import dev.tardy.store.FolderNames;
import dev.tardy.store.InstanceNotes;
import dev.tardy.store.Lease;
import dev.tardy.store.Objectives;
import dev.tardy.store.ParquetFile;
import dev.tardy.store.Publisher;
import dev.tardy.store.ResultTable;
import dev.tardy.store.ResultsDir;
import dev.tardy.store.TableRewrites;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Executes the runs of an experiment that a results folder lacks. */
public final class Sweep {
  /** Hears how a sweep goes, on the thread that runs it. */
  public interface Listener {
    void notice(String message);

    /** Called several times a second. The share is of the expected time, from 0 to 1. */
    void progress(long done, long total, double share);
  }

  /** The runs that are missing, and the seconds they should take on that many cores. */
  public record Estimate(long missing, double seconds, int cores) {}

  /** How many runs were executed, and how many of those failed. */
  public record Result(long executed, long failed, @Nullable String firstError) {}

  /** After this long a task starts no other run, however wrong the estimates were. */
  static final Duration TASK_LIMIT = Duration.ofSeconds(40);

  private static final int INSTANCE_CELLS_PER_TASK = 2_000_000;

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Experiment experiment;
  private final String text;
  private final ResultsDir dir;

  /** The text of the experiment's file is stored with the results. */
  public Sweep(SparkSession spark, Experiment experiment, String text, ResultsDir dir) {
    this.text = text;
    this.spark = spark;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.experiment = experiment;
    this.dir = dir;
  }

  /** Writes nothing. */
  public Estimate estimate() throws IOException {
    Backlog backlog = Backlog.of(spark, dir, SweepPlan.of(context, experiment), experiment.runs());
    double longest = backlog.slices().stream().mapToDouble(Slice::secondsEach).max().orElse(0);
    return new Estimate(backlog.runs(), Math.max(longest, backlog.seconds() / cores()), cores());
  }

  /** Runs under a lease from {@link Lease#forSweep}. */
  public Result run(Lease lease, Listener listener) throws IOException, InterruptedException {
    return run(lease, listener, this::cores, TASK_LIMIT);
  }

  Result run(Lease lease, Listener listener, IntSupplier cores, Duration taskLimit)
      throws IOException, InterruptedException {
    SweepPlan plan = SweepPlan.of(context, experiment);
    Budget bound = experiment.bound();
    Backlog backlog;
    List<SweepPlan.Subject> unbounded;
    try (Change change = Change.during(lease)) {
      plan = register(plan, change, listener);
      backlog = Backlog.of(spark, dir, plan, experiment.runs());
      backlog.dropFailed(spark, change, plan, experiment.runs());
      unbounded = bound == null ? List.of() : Bounds.missing(spark, dir, plan, bound);
      if (backlog.runs() > 0) {
        change.add(
            ResultTable.SWEEPS,
            List.of(Provenance.of(context, text, backlog.runs(), cores.getAsInt())));
      }
      Bounds.createTable(dir, change);
      change.commit();
    }
    listener.notice(
        String.format(Locale.ROOT, "%,d of %,d runs to do.", backlog.runs(), experiment.size()));
    Result result = solve(plan, backlog, lease, listener, cores, taskLimit, null);
    if (bound != null) {
      listener.notice(
          String.format(
              Locale.ROOT, "%,d of %,d bounds to do.", unbounded.size(), plan.instances().size()));
      Bounds.add(context, unbounded, bound, lease, dir, cores.getAsInt(), listener);
    }
    try (Change change = Change.during(lease)) {
      TableRewrites.compact(spark, dir, change);
    }
    return result;
  }

  /**
   * Stores the plan's instances and settings, and moves older ones of the same name aside. Returns
   * the plan with the folder's names.
   */
  SweepPlan register(SweepPlan asked, Change change, Listener listener) throws IOException {
    FolderNames names = new FolderNames();
    asked.enterInto(names);
    Set<String> stored = names.enterStored(spark, dir);
    SweepPlan plan = asked.namedBy(names);
    List<String> renamed = names.renamed();
    if (!renamed.isEmpty()) {
      renamed.stream()
          .limit(10)
          .forEach(name -> listener.notice("In the stored results, " + name + "."));
      for (ResultTable table : List.of(ResultTable.INSTANCES, ResultTable.RUNS)) {
        change.replace(table, names.applyTo(dir.read(spark, table)));
      }
    }
    change.replace(ResultTable.SETTINGS, names.settings());
    InstanceNotes.replace(
        spark,
        dir,
        change,
        plan.instances().stream().map(SweepPlan.Subject::id).toList(),
        plan.notes());
    List<SweepPlan.Subject> fresh =
        plan.instances().stream().filter(instance -> !stored.contains(instance.id())).toList();
    if (!fresh.isEmpty()) {
      Path folder = change.newFolder();
      Staging staging = new Staging(folder, dir, ResultTable.INSTANCES);
      long cells =
          fresh.stream().mapToLong(instance -> (long) instance.jobs() * instance.machines()).sum();
      Parcels.spread(
              context, fresh, (int) Math.min(fresh.size(), cells / INSTANCE_CELLS_PER_TASK + 2))
          .mapPartitions(
              part ->
                  staging.write(
                      (name, file) -> {
                        while (part.hasNext()) {
                          SweepPlan.Subject subject = part.next();
                          Instance instance = subject.source().load();
                          file.write(
                              ParquetFile.row(
                                  subject.id(),
                                  subject.name(),
                                  subject.source().combination(),
                                  instance.jobs(),
                                  instance.factories(),
                                  instance.machines(),
                                  Objectives.data(instance)));
                        }
                        return List.of(name).iterator();
                      }))
          .collect()
          .forEach(name -> change.add(ResultTable.INSTANCES, new Path(folder, name)));
    }
    change.commit();
    return plan;
  }

  /**
   * Only the driver publishes files, each as its task ends, while the other tasks go on.
   *
   * @param costs gets the cost of each run by its id, unless it is null
   */
  Result solve(
      SweepPlan plan,
      Backlog backlog,
      Lease lease,
      Listener listener,
      IntSupplier cores,
      Duration taskLimit,
      @Nullable Map<String, Double> costs)
      throws IOException, InterruptedException {
    long total = backlog.runs();
    long done = 0;
    long failed = 0;
    String firstError = null;
    double secondsDone = 0;
    double secondsInAll = backlog.seconds();
    SolveTask task =
        new SolveTask(
            Parcels.broadcast(context, plan),
            new Staging(lease.staging(), dir, ResultTable.RUNS),
            taskLimit,
            costs != null);
    try (Publisher publisher = new Publisher(lease, ResultTable.RUNS);
        TaskStream<List<Slice>, SolveTask.Receipt> tasks = new TaskStream<>(context, task)) {
      TaskQueue queue = new TaskQueue(backlog.slices());
      while (done < total) {
        tasks.submit(queue.take(tasks.pending(), cores.getAsInt()));
        List<SolveTask.Receipt> receipts = tasks.poll();
        publisher.publish(receipts.stream().map(SolveTask.Receipt::file).toList());
        for (SolveTask.Receipt receipt : receipts) {
          queue.add(receipt.leftOver());
          if (costs != null) {
            costs.putAll(receipt.costs());
          }
          done += receipt.runs();
          failed += receipt.failed();
          firstError = firstError != null ? firstError : receipt.firstError();
          secondsDone += receipt.expectedSeconds();
        }
        listener.progress(done, total, secondsDone / secondsInAll);
      }
    }
    return new Result(done, failed, firstError);
  }

  /**
   * How many tasks the executors that are there now can run at once. What was asked for says
   * nothing: a cluster may never grant it.
   */
  int cores() {
    SparkContext sc = context.sc();
    return Math.max(
        1, sc.maxNumConcurrentTasks(sc.resourceProfileManager().defaultResourceProfile()));
  }
}

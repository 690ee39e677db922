package dev.tardy.sweep;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import dev.tardy.experiment.Experiment;
import dev.tardy.experiment.InstanceSource;
import dev.tardy.experiment.Setting;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import dev.tardy.store.Change;
import dev.tardy.store.Lease;
import dev.tardy.store.ResultTable;
import dev.tardy.store.ResultsDir;
import dev.tardy.store.TableRewrites;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A sweep whose runs are chosen as it goes. The costs that the folder has are read once, and tasks
 * report new ones, so a batch of known settings needs no Spark job but its own.
 */
public final class RunBatches {
  /** A run, with its instance's place in the list. */
  public record Request(Setting setting, int instance, int seed) {}

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final ResultsDir dir;
  private final Lease lease;
  private final Sweep.Listener listener;
  private final Sweep sweep;
  private final String text;
  private final long limit;
  private final Map<String, Setting> settings = new LinkedHashMap<>();
  private final Map<String, Double> costs = new HashMap<>();
  private List<SweepPlan.Subject> instances;
  private long asked;
  private long executed;
  private long failed;
  private @Nullable String firstError;

  /**
   * Works under a lease from {@link Lease#forSweep}.
   *
   * @param text the file's, which is stored with the results
   * @param limit the most runs that will be asked for
   */
  public RunBatches(
      SparkSession spark,
      List<InstanceSource> sources,
      String text,
      long limit,
      ResultsDir dir,
      Lease lease,
      Sweep.Listener listener)
      throws IOException, InterruptedException {
    this.spark = spark;
    this.text = text;
    this.limit = limit;
    this.dir = dir;
    this.lease = lease;
    this.listener = listener;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Experiment open = new Experiment(sources, List.of(), 1, null);
    sweep = new Sweep(spark, open, text, dir);
    instances = SweepPlan.of(context, open).instances();
    try (Change change = Change.during(lease)) { // so that no file leaves while it is read
      dir.read(spark, ResultTable.RUNS)
          .where(
              col("instance_id")
                  .isInCollection(instances.stream().map(SweepPlan.Subject::id).toList()))
          .selectExpr("run_id", "if(status = 'ok', objective, double('infinity'))")
          .toLocalIterator()
          .forEachRemaining(row -> costs.put(row.getString(0), row.getDouble(1)));
      Bounds.createTable(dir, change);
      change.commit();
    }
  }

  /** Each run's cost, which is infinite if it failed. No stored run is made again, even then. */
  public double[] costs(List<Request> requests) throws IOException, InterruptedException {
    List<Setting> used = requests.stream().map(Request::setting).distinct().toList();
    List<String> ids = used.stream().map(Setting::fingerprint).toList();
    Map<Setting, Integer> places = new HashMap<>();
    used.forEach(setting -> places.put(setting, places.size()));
    SweepPlan plan = new SweepPlan(instances, used, ids);
    Map<String, Solver> solvers = new HashMap<>();
    List<String> runIds = new ArrayList<>();
    Map<String, Slice> missing = new LinkedHashMap<>();
    for (Request run : requests) {
      int place = requireNonNull(places.get(run.setting));
      String id = plan.runId(run.instance, place, run.seed);
      runIds.add(id);
      if (!costs.containsKey(id)) {
        SweepPlan.Subject subject = instances.get(run.instance);
        double seconds =
            Slice.expectedSeconds(
                solvers.computeIfAbsent(run.setting.algorithm(), Solvers::named),
                run.setting.budget(),
                subject.jobs(),
                subject.machines());
        missing.put(id, new Slice(run.instance, place, run.seed, 1, seconds));
      }
    }
    if (!missing.isEmpty()) {
      register(plan);
      solve(new SweepPlan(instances, used, ids), List.copyOf(missing.values()));
    }
    asked += requests.size();
    double[] found = runIds.stream().mapToDouble(id -> requireNonNull(costs.get(id))).toArray();
    failed += Arrays.stream(found).filter(Double::isInfinite).count();
    return found;
  }

  /** Merges the small files. The failed runs that it counts include the stored ones. */
  public Sweep.Result finish() throws IOException, InterruptedException {
    try (Change change = Change.during(lease)) {
      TableRewrites.compact(spark, dir, change);
    }
    return new Sweep.Result(executed, failed, firstError);
  }

  private void register(SweepPlan plan) throws IOException, InterruptedException {
    if (settings.keySet().containsAll(plan.settingIds())) {
      return;
    }
    plan.settings().forEach(setting -> settings.put(setting.fingerprint(), setting));
    try (Change change = Change.during(lease)) {
      if (executed == 0) {
        change.add(
            ResultTable.SWEEPS,
            List.of(Provenance.of(context, text, limit - asked, sweep.cores())));
      }
      instances =
          sweep
              .register(
                  new SweepPlan(instances, plan.settings(), plan.settingIds()), change, listener)
              .instances();
    }
  }

  private void solve(SweepPlan plan, List<Slice> slices) throws IOException, InterruptedException {
    Sweep.Result result =
        sweep.solve(
            plan,
            new Backlog(slices, Set.of()),
            lease,
            listener,
            sweep::cores,
            Sweep.TASK_LIMIT,
            costs);
    executed += result.executed();
    firstError = firstError != null ? firstError : result.firstError();
  }
}

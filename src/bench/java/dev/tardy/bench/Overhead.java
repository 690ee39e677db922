package dev.tardy.bench;

import dev.tardy.experiment.Experiment;
import dev.tardy.experiment.ExperimentFile;
import dev.tardy.experiment.InstanceSource;
import dev.tardy.experiment.Setting;
import dev.tardy.model.Instance;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import dev.tardy.store.HadoopFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;

/** Times an experiment through {@code submit/tardy sweep}, and then on a bare thread pool. */
public final class Overhead {
  private Overhead() {}

  /** Takes an experiment file, and a new folder for the sweep. */
  public static void main(String[] args) throws Exception {
    if (Files.exists(Path.of(args[1]))) {
      throw new IllegalArgumentException(args[1] + " exists, so the sweep might skip runs");
    }
    long start = System.nanoTime();
    if (new ProcessBuilder("submit/tardy", "sweep", args[0], "--out", args[1])
            .inheritIO()
            .start()
            .waitFor()
        != 0) {
      throw new IllegalStateException("the sweep failed");
    }
    double sweep = (System.nanoTime() - start) / 1e9;

    HadoopFiles files = new HadoopFiles(args[0], new SparkConf());
    Experiment experiment = ExperimentFile.read(files.experiment(), files, System.err::println);
    start = System.nanoTime();
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    List<Future<Double>> runs = new ArrayList<>();
    for (InstanceSource source : experiment.instances()) {
      Instance instance = source.load();
      for (Setting setting : experiment.settings()) {
        Solver solver = Solvers.named(setting.algorithm());
        Parameters parameters = Parameters.of(solver, setting.parameters());
        LongStream.rangeClosed(1, experiment.runs())
            .forEach(
                seed ->
                    runs.add(
                        pool.submit(
                            () ->
                                Outcome.of(
                                        solver,
                                        instance,
                                        parameters,
                                        new Search(setting.budget(), seed))
                                    .seconds())));
      }
    }
    double solving = 0;
    for (Future<Double> run : runs) {
      solving += run.get();
    }
    pool.shutdown();
    double bare = (System.nanoTime() - start) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "%d runs: sweep %.0f s, bare pool %.0f s (%.4f s a run), ratio %.3f%n",
        runs.size(),
        sweep,
        bare,
        solving / runs.size(),
        sweep / bare);
  }
}

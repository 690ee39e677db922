package dev.tardy.bench;

import dev.tardy.instances.Family;
import dev.tardy.instances.InstanceFiles;
import dev.tardy.instances.PaperBenchmark;
import dev.tardy.instances.TextFile;
import dev.tardy.model.Instance;
import dev.tardy.solver.Budget;
import dev.tardy.solver.Outcome;
import dev.tardy.solver.Parameters;
import dev.tardy.solver.Search;
import dev.tardy.solver.Solver;
import dev.tardy.solver.Solvers;
import dev.tardy.solver.anneal.Anneal;
import dev.tardy.solver.anneal.Auto;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Median;

/** Quality on the paper's family, against published optima, and at scale. One thread a run. */
public final class Targets {
  private static final long UNSEEN_SEED = 2026;

  private record Known(Instance instance, double optimum) {}

  private Targets() {}

  /** Takes a set's name, and for a public set the folder of public benchmarks. */
  public static void main(String[] args) throws IOException {
    for (int i = 0; i < 5; i++) {
      run("auto", PaperBenchmark.generate(1, 1, 1), 0.4, 1);
    }
    Path folder = Path.of(args.length > 1 ? args[1] : ".");
    switch (args[0]) {
      case "paper" -> paper();
      case "large" -> large();
      case "orlib" -> optima(orlib(folder), 1);
      case "parallel" -> optima(parallel(folder), 5);
      case "tanaka" -> optima(files(folder.resolve("tanaka"), ".dat"), 0.1);
      case "wtsds" -> optima(files(folder.resolve("wtsds"), ".instance"), 13);
      case "bounds" -> List.of(orlib(folder), parallel(folder)).forEach(Targets::bounds);
      default -> throw new IllegalArgumentException("no set " + args[0]);
    }
  }

  static double median(List<Double> values) {
    return Median.withDefaults().evaluate(values.stream().mapToDouble(value -> value).toArray());
  }

  private static void paper() {
    List<double[]> gaps =
        IntStream.rangeClosed(1, PaperBenchmark.COMBINATIONS)
            .parallel()
            .mapToObj(
                c -> {
                  Instance instance = PaperBenchmark.generate(c, 1, UNSEEN_SEED);
                  double quick = run("anneal", instance, 1, 1).objective().doubleValue();
                  Outcome longer = run("auto", instance, 10, 2);
                  double cost = longer.objective().doubleValue();
                  return new double[] {
                    100 * (quick / Math.min(quick, cost) - 1),
                    100 * (cost / longer.lowerBound().doubleValue() - 1)
                  };
                })
            .toList();
    System.out.println(
        "anneal at 1 s, % above the best known: "
            + gaps.stream().mapToDouble(gap -> gap[0]).summaryStatistics());
    System.out.println(
        "auto at 10 s, certified gap in %: "
            + gaps.stream().mapToDouble(gap -> gap[1]).summaryStatistics());
  }

  private static void large() {
    for (int jobs : new int[] {1000, 3000, 10_000}) {
      Instance instance = Family.WIDE.generate(jobs, 100, 1, UNSEEN_SEED);
      Outcome outcome = run("anneal", instance, jobs / 1000.0, 1);
      System.out.printf(
          Locale.ROOT,
          "%d jobs on 100 machines: %s in %.2f s, edd %s; %.1f million moves a second%n",
          jobs,
          outcome.objective(),
          outcome.seconds(),
          run("edd", instance, 1, 1).objective(),
          (double) outcome.evaluations() / outcome.seconds() / 1e6);
    }
  }

  private static void optima(List<Known> set, double seconds) {
    long reached =
        set.parallelStream()
            .filter(
                known -> {
                  // The run may end at the optimum, as nothing after that could change the count.
                  Search search = new Search(Budget.ofSeconds(seconds), 1);
                  search.prove((long) known.optimum);
                  Solver solver = new Anneal();
                  double cost =
                      Outcome.of(solver, known.instance, Parameters.of(solver, Map.of()), search)
                          .objective()
                          .doubleValue();
                  if (cost != known.optimum) {
                    System.out.printf(
                        Locale.ROOT,
                        "%s: %.0f, optimum %.0f%n",
                        known.instance.name(),
                        cost,
                        known.optimum);
                  }
                  return cost == known.optimum;
                })
            .count();
    System.out.println(reached + " of " + set.size() + " optimal in " + seconds + " s");
  }

  private static void bounds(List<Known> set) {
    List<Double> gaps =
        set.parallelStream()
            .map(
                known -> {
                  long bound = Auto.bound(known.instance, Budget.ofSeconds(1));
                  if ((double) bound > known.optimum) {
                    throw new IllegalStateException(
                        known.instance.name() + ": the bound " + bound + " exceeds the optimum");
                  }
                  return known.optimum == 0 ? 0 : 100 * (1 - (double) bound / known.optimum);
                })
            .toList();
    System.out.printf(
        Locale.ROOT,
        "%d bounds at 1 s, none above its optimum; median gap %.2f%%%n",
        set.size(),
        median(gaps));
  }

  private static Outcome run(String algorithm, Instance instance, double seconds, long seed) {
    Solver solver = Solvers.named(algorithm);
    return Outcome.of(
        solver,
        instance,
        Parameters.of(solver, Map.of()),
        new Search(Budget.ofSeconds(seconds), seed));
  }

  private static List<Known> orlib(Path folder) {
    List<Known> set = new ArrayList<>();
    new TreeMap<>(
            Map.of(
                "wt40.txt",
                "wtopt40.txt",
                "wt50.txt",
                "wtopt50.txt",
                "wt100.txt",
                "wtbest100b.txt"))
        .forEach(
            (file, values) -> {
              Iterator<String> optima =
                  Pattern.compile("\\s+")
                      .splitAsStream(
                          TextFile.read(folder.resolve("orlib/" + values)).text().strip())
                      .iterator();
              read(folder.resolve("orlib/" + file), InstanceFiles.Selection.ALL)
                  .forEach(
                      instance -> set.add(new Known(instance, Double.parseDouble(optima.next()))));
            });
    return set;
  }

  private static List<Known> parallel(Path folder) {
    return rows(folder.resolve("parallel/optima.csv"))
        .map(
            row ->
                new Known(
                    read(
                            folder.resolve("orlib/wt" + row[1] + ".txt"),
                            new InstanceFiles.Selection(row[3], Integer.valueOf(row[2]), null))
                        .get(0),
                    Double.parseDouble(row[4])))
        .toList();
  }

  private static List<Known> files(Path folder, String extension) {
    return rows(folder.resolve("optima.csv"))
        .map(
            row ->
                new Known(
                    read(folder.resolve(row[0] + extension), InstanceFiles.Selection.ALL).get(0),
                    Double.parseDouble(row[1])))
        .toList();
  }

  private static Stream<String[]> rows(Path file) {
    return TextFile.read(file).text().lines().skip(1).map(line -> line.split(",", -1));
  }

  private static List<Instance> read(Path file, InstanceFiles.Selection selection) {
    return InstanceFiles.read(TextFile.read(file), selection, System.err::println);
  }
}

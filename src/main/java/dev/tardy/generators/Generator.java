package dev.tardy.generators;

import dev.tardy.generators.Plant.Machines;
import dev.tardy.generators.Plant.Orders;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Instances that are harder than the paper's. The first six families have times from 1 to 100, and
 * all but the first have weights from 1 to 10 and due dates spread over the schedule's length. The
 * next six are each a {@link Plant}, and the last is a {@link FlowShop}.
 */
public enum Generator {
  /** Only the wide times, with weight 1 and all due dates near half the schedule's length. */
  WIDE,
  /** The spread due dates and the weights. */
  SPREAD,
  /** Jobs arrive over the first 60% of the schedule, and are due soon after. */
  RELEASES,
  /** Setups from 1 to 40 between up to 20 product families, different on each machine. */
  SETUPS,
  /** A job may use each machine with a chance of 0.3. */
  BARRED,
  /** A time is the job's size times the machine's slowness, give or take a tenth. */
  CORRELATED,
  /** Many products, middling setups and nearly full machines. */
  PLANT(new Plant(30, 0.5, 0.95, Machines.MIXED, Orders.ARRIVING)),
  /** Identical machines, with long setups between a few products. */
  LINES(new Plant(4, 2, 1, Machines.IDENTICAL, Orders.ON_HAND)),
  /** Setups so long that only batches keep up with the orders. */
  BATCHES(new Plant(25, 2, 0.85, Machines.MIXED, Orders.ARRIVING)),
  /** Each job may use three machines. */
  CELLS(new Plant(10, 1, 0.9, Machines.SPECIALISED, Orders.ARRIVING)),
  /** A hundred products with short setups. */
  VARIETY(new Plant(100, 0.1, 1.05, Machines.MIXED, Orders.ARRIVING)),
  /** More orders on hand than the machines can do in time. */
  BACKLOG(new Plant(40, 1, 1.15, Machines.MIXED, Orders.ON_HAND)),
  /** Orders of five steps, each on a stage of its own. Its size counts the orders. */
  FLOWSHOP;

  public static final int DEFAULT_JOBS = 100;
  public static final int DEFAULT_MACHINES = 10;
  public static final int MAX_JOBS = 20_000;
  public static final int MAX_MACHINES = 1000;

  private static final int PRODUCTS = 20;

  @SuppressWarnings("ImmutableEnumChecker") // a record of numbers and enums
  private final @Nullable Plant plant;

  Generator() {
    this(null);
  }

  Generator(@Nullable Plant plant) {
    this.plant = plant;
  }

  /** The names of all benchmarks: the paper's, and these. */
  public static List<String> benchmarks() {
    return Stream.concat(Stream.of("paper"), Arrays.stream(values()).map(Generator::toString))
        .toList();
  }

  public static Generator named(String name) {
    return Arrays.stream(values())
        .filter(generator -> generator.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> InputException.unknown("benchmark", name, benchmarks()));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Instance generate(int jobs, int machines, int replica, long seed) {
    if (jobs < 1 || jobs > MAX_JOBS || machines < 1 || machines > MAX_MACHINES) {
      throw new InputException(
          jobs
              + " jobs on "
              + machines
              + " machines: use 1 to "
              + MAX_JOBS
              + " jobs and 1 to "
              + MAX_MACHINES
              + " machines.");
    }
    String name = this + "-" + jobs + "x" + machines + "-" + replica;
    UniformRandomProvider random = PaperBenchmark.random(name, seed);
    InstanceBuilder builder = Instance.builder(PaperBenchmark.seeded(name, seed));
    if (this == FLOWSHOP) {
      new FlowShop(machines).fill(builder, jobs, random);
      return builder.build();
    }
    IntStream.range(0, machines).forEach(m -> builder.machine("F" + (m / 5 + 1), "M" + (m + 1)));
    if (plant == null) {
      fill(builder, jobs, machines, random);
    } else {
      plant.fill(builder, jobs, machines, random);
    }
    return builder.build();
  }

  private void fill(InstanceBuilder builder, int jobs, int machines, UniformRandomProvider random) {
    double[] slowness =
        IntStream.range(0, machines).mapToDouble(m -> 0.5 + 0.5 * random.nextDouble()).toArray();
    int[][] times =
        IntStream.range(0, jobs).mapToObj(j -> times(slowness, random)).toArray(int[][]::new);
    // About how long a good schedule is: each job somewhat slower than at its fastest.
    double work =
        Arrays.stream(times)
            .mapToInt(row -> Arrays.stream(row).filter(t -> t > 0).min().orElseThrow())
            .sum();
    int length = (int) ((1.25 * work + (this == SETUPS ? 6 * jobs : 0)) / machines) + 1;
    for (int j = 0; j < jobs; j++) {
      int release = this == RELEASES ? random.nextInt(length * 6 / 10 + 1) : 0;
      int due =
          this == WIDE
              ? length * 45 / 100 + random.nextInt(length / 10 + 1)
              : this == RELEASES
                  ? release + random.nextInt(length * 3 / 10 + 1)
                  : random.nextInt(length * 9 / 10 + 1);
      String job = "J" + (j + 1);
      builder.job(
          job,
          BigDecimal.valueOf(due),
          BigDecimal.valueOf(this == WIDE ? 1 : 1 + random.nextInt(10)),
          BigDecimal.valueOf(release),
          this == SETUPS ? "P" + j % PRODUCTS : job,
          Arrays.stream(times[j])
              .<@Nullable BigDecimal>mapToObj(t -> t > 0 ? BigDecimal.valueOf(t) : null)
              .toList());
    }
    int products = this == SETUPS ? Math.min(jobs, PRODUCTS) : 0;
    for (int m = 0; m < machines; m++) {
      for (int from = -1; from < products; from++) {
        for (int to = 0; to < products; to++) {
          builder.setup(
              m,
              from < 0 ? null : "P" + from,
              "P" + to,
              BigDecimal.valueOf(from == to ? 0 : 1 + random.nextInt(40)));
        }
      }
    }
  }

  /** One job's times, with 0 for a barred machine. */
  private int[] times(double[] slowness, UniformRandomProvider random) {
    int size = 1 + random.nextInt(90);
    int sure = random.nextInt(slowness.length);
    int[] times = new int[slowness.length];
    for (int m = 0; m < times.length; m++) {
      if (this == CORRELATED) {
        times[m] = (int) Math.ceil(size * slowness[m] * (0.9 + 0.2 * random.nextDouble()));
      } else if (this != BARRED || m == sure || random.nextDouble() < 0.3) {
        times[m] = 1 + random.nextInt(100);
      }
    }
    return times;
  }
}

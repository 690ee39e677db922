package dev.tardy.generators;

import dev.tardy.model.InstanceBuilder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Draws a distributed hybrid flow shop: orders pass the same stages in turn, and each stage has
 * unrelated machines in several factories. The machines are dealt to the stages in turn.
 */
final class FlowShop {
  private static final int STAGES = 5;
  private static final int TRANSFER = 20;

  /** The share of its own path, and at most of the queue, that an order's due date allows for. */
  private static final double ALLOWANCE = 0.9;

  private final int machines;
  private final int stages;

  /** The machines of the smallest stage. */
  private final int width;

  FlowShop(int machines) {
    this.machines = machines;
    stages = Math.min(STAGES, machines);
    width = machines / stages;
  }

  void fill(InstanceBuilder builder, int orders, UniformRandomProvider random) {
    int factories = (int) Math.ceil(Math.sqrt(width));
    for (int m = 0; m < machines; m++) {
      int place = m / stages;
      builder.machine("F" + (place % factories + 1), "S" + (m % stages + 1) + "M" + (place + 1));
    }
    builder.transfer(BigDecimal.valueOf(TRANSFER));
    int[][] times = IntStream.range(0, orders).mapToObj(o -> times(random)).toArray(int[][]::new);
    int[] paths = Arrays.stream(times).mapToInt(this::path).toArray();
    // How long the last order waits for the others at a mean stage, if all run at their fastest.
    double queue =
        Math.max(0, (double) orders / width - 1) * Arrays.stream(paths).sum() / orders / stages;
    for (int o = 0; o < orders; o++) {
      long due = (long) (ALLOWANCE * (paths[o] + queue * random.nextDouble()));
      add(builder, "J" + (o + 1), times[o], due, 1 + random.nextInt(10));
    }
  }

  private void add(InstanceBuilder builder, String order, int[] times, long due, int weight) {
    for (int stage = 0; stage < stages; stage++) {
      @Nullable BigDecimal[] own = new BigDecimal[machines];
      machinesOf(stage).forEach(m -> own[m] = BigDecimal.valueOf(times[m]));
      String step = order + "/" + (stage + 1);
      boolean last = stage == stages - 1;
      builder
          .job(
              step,
              last ? BigDecimal.valueOf(due) : null,
              BigDecimal.valueOf(last ? weight : 1),
              BigDecimal.ZERO,
              step,
              Arrays.<@Nullable BigDecimal>asList(own))
          .order(step, order);
      if (stage > 0) {
        builder.after(step, order + "/" + stage);
      }
    }
  }

  /** One order's time on each machine: its step's size from 10 to 90, give or take a half. */
  private int[] times(UniformRandomProvider random) {
    int[] sizes = IntStream.range(0, stages).map(stage -> 10 + random.nextInt(81)).toArray();
    return IntStream.range(0, machines)
        .map(m -> (int) Math.round(sizes[m % stages] * (0.5 + random.nextDouble())))
        .toArray();
  }

  /** The order's steps, each at its fastest. */
  private int path(int[] times) {
    return IntStream.range(0, stages)
        .map(stage -> machinesOf(stage).map(m -> times[m]).min().orElseThrow())
        .sum();
  }

  private IntStream machinesOf(int stage) {
    return IntStream.iterate(stage, m -> m < machines, m -> m + stages);
  }
}

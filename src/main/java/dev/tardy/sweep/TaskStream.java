package dev.tardy.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs each input as one Spark task, and hands over each result as soon as its task ends. Spark
 * reports one attempt of a task however many were made, which is what makes publishing exactly
 * once. These are plain RDD jobs, so no optimiser merges the tasks.
 */
final class TaskStream<I, O> implements AutoCloseable {
  private final JavaSparkContext spark;
  private final Function<I, O> task;
  private final BlockingQueue<O> results = new LinkedBlockingQueue<>();
  private final List<SimpleFutureAction<Boolean>> jobs = new ArrayList<>();
  private long pending;

  TaskStream(JavaSparkContext spark, Function<I, O> task) {
    this.spark = spark;
    this.task = task;
  }

  /** Queues tasks behind those that are queued already, without waiting for any. */
  void submit(List<I> inputs) {
    if (inputs.isEmpty()) {
      return;
    }
    List<Object> partitions = IntStream.range(0, inputs.size()).<Object>mapToObj(i -> i).toList();
    jobs.add(
        spark
            .sc()
            .submitJob(
                spark.parallelize(inputs, inputs.size()).map(task).rdd(),
                new Only<O>(),
                CollectionConverters.asScala(partitions).toSeq(),
                (Object partition, O result) -> {
                  results.add(result);
                  return BoxedUnit.UNIT;
                },
                () -> true));
    pending += inputs.size();
  }

  boolean hasPending() {
    return pending > 0;
  }

  /** The next result, if one comes within a moment. Throws once a job has failed for good. */
  Optional<O> poll() throws InterruptedException {
    O result = results.poll(250, TimeUnit.MILLISECONDS);
    if (result != null) {
      pending--;
      return Optional.of(result);
    }
    jobs.removeIf(job -> job.isCompleted() && job.value().get().get());
    return Optional.empty();
  }

  @Override
  public void close() {
    if (hasPending() && !spark.sc().isStopped()) {
      jobs.forEach(SimpleFutureAction::cancel);
    }
  }

  private static final class Only<O> extends AbstractFunction1<scala.collection.Iterator<O>, O>
      implements Serializable {
    @Override
    public O apply(scala.collection.Iterator<O> partition) {
      return partition.next();
    }
  }
}

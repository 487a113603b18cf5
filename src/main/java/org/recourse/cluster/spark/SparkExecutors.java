package org.recourse.cluster.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.recourse.cluster.ClusterFailure;
import org.recourse.cluster.Executors;
import org.recourse.cluster.Parcel;
import org.recourse.cluster.Slot;
import org.recourse.cluster.Task;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** A Spark application. Each run is one job, so Spark runs the tasks of a lost executor again. */
public final class SparkExecutors implements Executors {
  private static final long POLL_MILLISECONDS = 20;
  private static final long PATIENCE_SECONDS = 120;

  private record Signed(String executor, Parcel reply) implements Serializable {}

  /** Runs on an executor, on a partition that holds one input. */
  private static final class Runner extends AbstractFunction1<Iterator<Parcel>, Signed>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Parcel> work;
    private final int threads;
    private final int tasksPerHeap;

    Runner(Broadcast<Parcel> work, int threads, int tasksPerHeap) {
      this.work = work;
      this.threads = threads;
      this.tasksPerHeap = tasksPerHeap;
    }

    @Override
    public Signed apply(Iterator<Parcel> input) {
      Slot slot = new Slot(threads, Runtime.getRuntime().maxMemory() / 2 / tasksPerHeap);
      return new Signed(SparkEnv.get().executorId(), Task.run(work.value(), input.next(), slot));
    }
  }

  private final JavaSparkContext context;
  private final int threads;
  private final int tasksPerHeap;

  /** {@link org.recourse.cluster.Cluster#connect} calls this by its name. */
  public SparkExecutors(String master, Map<String, String> properties, boolean verbose) {
    SparkConfiguration.chooseLogging(verbose);
    SparkConf configuration = SparkConfiguration.of(master, properties);
    try {
      context = new JavaSparkContext(configuration);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new ClusterFailure("Spark could not be started on " + master, e);
    }
    threads = configuration.getInt("spark.task.cpus", 1);
    tasksPerHeap =
        context.isLocal()
            ? slots()
            : Math.max(1, configuration.getInt("spark.executor.cores", 1) / threads);
    awaitExecutor(master);
  }

  private void awaitExecutor(String master) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!context.isLocal() && !hasExecutor()) {
      if (context.sc().isStopped() || System.nanoTime() - deadline > 0) {
        close();
        throw new ClusterFailure(
            master
                + " gave no executor: see that it has a worker with a free core and as much memory"
                + " as spark.executor.memory asks for. --debug shows Spark's log.");
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
    }
  }

  /** The driver is listed too. */
  private boolean hasExecutor() {
    return context.sc().statusTracker().getExecutorInfos().length > 1;
  }

  @Override
  public int slots() {
    return Math.max(1, context.defaultParallelism() / threads);
  }

  @Override
  public void run(Parcel work, List<Parcel> inputs, BooleanSupplier stop, Receiver receiver) {
    BlockingQueue<Delivery> deliveries = new LinkedBlockingQueue<>();
    Broadcast<Parcel> shared;
    SimpleFutureAction<BoxedUnit> job;
    try {
      shared = context.broadcast(work);
      job = submit(shared, inputs, deliveries);
    } catch (IllegalStateException e) {
      throw new ClusterFailure("the cluster has stopped", e);
    }
    try {
      for (int left = inputs.size(); left > 0; ) {
        boolean ended = job.isCompleted();
        Delivery delivery = deliveries.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        if (delivery != null) {
          receiver.receive(delivery);
          left--;
        } else if (ended && !stop.getAsBoolean()) {
          throw new ClusterFailure("the cluster gave up", job.value().get().failed().get());
        }
        if (deliveries.isEmpty() && stop.getAsBoolean()) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterFailure("the wait for the cluster was interrupted");
    } finally {
      if (!job.isCompleted() && !context.sc().isStopped()) {
        job.cancel();
      }
    }
  }

  private SimpleFutureAction<BoxedUnit> submit(
      Broadcast<Parcel> work, List<Parcel> inputs, BlockingQueue<Delivery> deliveries) {
    List<Object> partitions = new ArrayList<>(IntStream.range(0, inputs.size()).boxed().toList());
    context.sc().setInterruptOnCancel(true);
    return context
        .sc()
        .submitJob(
            context.parallelize(inputs, inputs.size()).rdd(),
            new Runner(work, threads, tasksPerHeap),
            CollectionConverters.asScala(partitions).toSeq(),
            (index, signed) -> {
              deliveries.add(new Delivery((Integer) index, signed.executor, signed.reply));
              return BoxedUnit.UNIT;
            },
            () -> BoxedUnit.UNIT);
  }

  @Override
  public void close() {
    context.close();
  }
}

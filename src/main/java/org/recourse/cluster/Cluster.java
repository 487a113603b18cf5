package org.recourse.cluster;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import org.recourse.text.InputException;

/** Executors that do work for this process. One thread uses it at a time. */
public final class Cluster implements AutoCloseable {
  private static final String SPARK = "org.recourse.cluster.spark.SparkExecutors";

  private final Executors executors;
  private final Map<String, Double> busy = new TreeMap<>();

  public Cluster(Executors executors) {
    this.executors = executors;
  }

  /**
   * Starts a Spark application, and waits for its first executor.
   *
   * @param properties Spark's, which go before those of the system and the installation
   * @param verbose whether Spark logs to standard error
   */
  public static Cluster connect(String master, Map<String, String> properties, boolean verbose) {
    try {
      return new Cluster(
          Class.forName(SPARK)
              .asSubclass(Executors.class)
              .getConstructor(String.class, Map.class, boolean.class)
              .newInstance(master, properties, verbose));
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof LinkageError missing) {
        throw withoutSpark(missing);
      }
      throw e.getCause() instanceof RuntimeException known ? known : new IllegalStateException(e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw withoutSpark(e);
    }
  }

  private static InputException withoutSpark(Throwable cause) {
    return new InputException(
        "--spark needs Apache Spark 4: set SPARK_HOME to its installation", cause);
  }

  /** How many tasks can run at once just now. */
  public int slots() {
    return executors.slots();
  }

  /**
   * Does the work on each input, as one task each, until all are done or {@code stop} holds. Each
   * result is passed on once, with the index of its input, on the calling thread.
   *
   * @throws InputException if the work refused an input
   * @throws ClusterFailure if the cluster gives up
   */
  @SuppressWarnings("unchecked") // The work made the result.
  public <I, R> void map(
      Work<I, R> work, List<I> inputs, BooleanSupplier stop, ObjIntConsumer<R> results) {
    if (inputs.isEmpty() || stop.getAsBoolean()) {
      return;
    }
    executors.run(
        Parcel.of(work),
        inputs.stream().map(Parcel::of).toList(),
        stop,
        delivery -> {
          Task.Reply reply = (Task.Reply) delivery.reply().unpack();
          busy.merge(delivery.executor(), reply.seconds(), Double::sum);
          if (reply.result() == null) {
            throw new InputException(reply.refusal());
          }
          results.accept((R) reply.result(), delivery.index());
        });
  }

  /** For each executor, the seconds that it has spent on finished tasks. */
  public Map<String, Double> busySeconds() {
    return new TreeMap<>(busy);
  }

  @Override
  public void close() {
    executors.close();
  }
}

package org.recourse.cluster;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Carries bytes to other processes, and hands them to {@link Task#run} there. */
public interface Executors extends AutoCloseable {
  /** The bytes that the task for one input gave, and the name of the executor that ran it. */
  record Delivery(int index, String executor, Parcel reply) {}

  /** Hears of each finished task, once, on the thread that called {@link #run}. */
  interface Receiver {
    void receive(Delivery delivery);
  }

  /** How many tasks can run at once just now; at least one. */
  int slots();

  /**
   * Runs a task for each input, the first ones first, until all are done or {@code stop} holds.
   *
   * @throws ClusterFailure if the cluster gives up
   */
  void run(Parcel work, List<Parcel> inputs, BooleanSupplier stop, Receiver receiver);

  @Override
  void close();
}

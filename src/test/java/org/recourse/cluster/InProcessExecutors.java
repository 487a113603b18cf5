package org.recourse.cluster;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Runs tasks one by one in this process, the last first, and gives up after so many. */
public final class InProcessExecutors implements Executors {
  private final int slots;
  private int tasksLeft;

  public InProcessExecutors(int slots, int tasks) {
    this.slots = slots;
    tasksLeft = tasks;
  }

  public static Cluster cluster(int slots) {
    return new Cluster(new InProcessExecutors(slots, Integer.MAX_VALUE));
  }

  @Override
  public int slots() {
    return slots;
  }

  @Override
  public void run(Parcel work, List<Parcel> inputs, BooleanSupplier stop, Receiver receiver) {
    for (int index = inputs.size() - 1; index >= 0 && !stop.getAsBoolean(); index--) {
      if (tasksLeft-- <= 0) {
        throw new ClusterFailure("the cluster gave up");
      }
      Parcel reply = Task.run(work, inputs.get(index), new Slot(1, 64 << 20));
      receiver.receive(new Delivery(index, "here", reply));
    }
  }

  @Override
  public void close() {}
}

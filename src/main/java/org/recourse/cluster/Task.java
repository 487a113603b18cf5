package org.recourse.cluster;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.recourse.text.InputException;

/** The executor's side of {@link Cluster#map}. */
public final class Task {
  /** A result, or else a refusal, which is sent back since another try would end the same way. */
  record Reply(@Nullable Object result, String refusal, double seconds) implements Serializable {}

  private Task() {}

  @SuppressWarnings("unchecked") // Cluster.map packed the two to match.
  public static Parcel run(Parcel work, Parcel input, Slot slot) {
    long start = System.nanoTime();
    Object result = null;
    String refusal = "";
    try {
      result = ((Work<Object, Object>) work.unpack()).on(input.unpack(), slot);
    } catch (InputException e) {
      refusal = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      refusal =
          "an executor needs more memory than its limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; raise spark.executor.memory";
    }
    return Parcel.of(new Reply(result, refusal, (System.nanoTime() - start) / 1e9));
  }
}

package org.recourse.solver;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.recourse.engine.Control;
import org.recourse.text.InputException;

/** A solve that is under way. Safe for several threads. */
public final class Job {
  /** Address space, not memory: only the pages that a deep search touches are used. */
  private static final long STACK_BYTES = 512L << 20;

  private final Control control;
  private final FutureTask<Solution> task;

  Job(Control control, Callable<Solution> work) {
    this.control = control;
    task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "recourse-solver", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  /** Asks the solve to stop soon. {@link #await} then gives the best policy so far. */
  public void cancel() {
    control.cancel();
  }

  /** Whether {@link #await} would return at once. */
  public boolean isDone() {
    return task.isDone();
  }

  /**
   * Waits for the solution. An interrupt cancels the solve; the best policy so far is still
   * returned, and the thread stays interrupted.
   *
   * @throws InputException if no engine takes the model, or it passes a limit
   */
  public Solution await() {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
          cancel();
        } catch (ExecutionException e) {
          throw unchecked(e.getCause() == null ? e : e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof NoClassDefFoundError
        && String.valueOf(failure.getMessage()).contains("com/google/")) {
      return new InputException(
          "this model needs the scenario engine: add the dependency com.google.ortools:ortools-java",
          failure);
    }
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
  }
}

package org.recourse.search;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs a recursion on a thread whose stack has room for it, so that no horizon is too long. */
public final class DeepStack {
  private DeepStack() {}

  /** Returns when the task has ended, and throws what it threw. */
  public static void run(long stackBytes, Runnable task) {
    try {
      CompletableFuture.runAsync(
              task, work -> new Thread(null, work, "recourse-search", stackBytes).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}

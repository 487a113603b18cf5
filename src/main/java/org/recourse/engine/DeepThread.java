package org.recourse.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Starts threads whose stack is deep enough for a recursion over a long timeline. */
public final class DeepThread {
  /** Address space, not memory: only the pages that are touched are used. */
  public static final long STACK_BYTES = 512L << 20;

  private DeepThread() {}

  /** The result of work on such a thread, or its failure. An interrupt does not end the wait. */
  public static <T> T call(String name, Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, job -> start(name, job)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** Starts a daemon thread. */
  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}

package org.recourse.engine;

/** Starts threads whose stack is deep enough for a recursion over a long timeline. */
public final class DeepThread {
  /** Address space, not memory: only the pages that are touched are used. */
  public static final long STACK_BYTES = 512L << 20;

  private DeepThread() {}

  /** Starts a daemon thread. */
  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}

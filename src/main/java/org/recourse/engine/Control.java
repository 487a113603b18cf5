package org.recourse.engine;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Tells a run when to stop and hears how it is doing. Safe for several threads. */
public final class Control {
  private final long start;
  private final double timeLimit;
  private final Consumer<Progress> listener;
  private final AtomicBoolean cancelled;

  /** Starts the clock. The limit is in seconds and may be infinite. */
  public Control(double timeLimit, Consumer<Progress> listener) {
    this(System.nanoTime(), timeLimit, listener, new AtomicBoolean());
  }

  private Control(
      long start, double timeLimit, Consumer<Progress> listener, AtomicBoolean cancelled) {
    this.start = start;
    this.timeLimit = timeLimit;
    this.listener = listener;
    this.cancelled = cancelled;
  }

  public static Control unlimited() {
    return new Control(Double.POSITIVE_INFINITY, progress -> {});
  }

  /** For a run inside this one: it stops when this one does, and its progress is not heard. */
  public Control silent() {
    return new Control(start, timeLimit, progress -> {}, cancelled);
  }

  /** Like {@link #silent}, but it also stops after this many seconds from now. */
  public Control silentFor(double seconds) {
    return new Control(start, Math.min(timeLimit, seconds() + seconds), progress -> {}, cancelled);
  }

  public void cancel() {
    cancelled.set(true);
  }

  public boolean isCancelled() {
    return cancelled.get();
  }

  /** Reads the clock, so an inner loop asks only now and then. */
  public boolean shouldStop() {
    return cancelled.get() || seconds() >= timeLimit;
  }

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  public double secondsLeft() {
    return timeLimit - seconds();
  }

  public void report(double objective, double bound, long nodes) {
    listener.accept(new Progress(seconds(), objective, bound, nodes));
  }
}

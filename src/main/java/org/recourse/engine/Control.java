package org.recourse.engine;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a run when to stop and hears how it is doing. Safe for several threads. */
public final class Control {
  /** How often an engine reports while neither its policy nor its bound calls for it. */
  public static final double SECONDS_PER_REPORT = 0.25;

  private final long start;
  private final double timeLimit;
  private final Consumer<Progress> listener;
  private final AtomicBoolean cancelled;
  private final @Nullable Control parent;

  /** Starts the clock. The limit is in seconds and may be infinite. */
  public Control(double timeLimit, Consumer<Progress> listener) {
    this(System.nanoTime(), timeLimit, listener, new AtomicBoolean(), null);
  }

  private Control(
      long start,
      double timeLimit,
      Consumer<Progress> listener,
      AtomicBoolean cancelled,
      @Nullable Control parent) {
    this.start = start;
    this.timeLimit = timeLimit;
    this.listener = listener;
    this.cancelled = cancelled;
    this.parent = parent;
  }

  public static Control unlimited() {
    return new Control(Double.POSITIVE_INFINITY, progress -> {});
  }

  /** For a run inside this one: it stops when this one does, and its progress is not heard. */
  public Control silent() {
    return new Control(start, timeLimit, progress -> {}, cancelled, parent);
  }

  /** Like {@link #silent}, but it also stops after this many seconds from now. */
  public Control silentFor(double seconds) {
    return new Control(
        start, Math.min(timeLimit, seconds() + seconds), progress -> {}, cancelled, parent);
  }

  /** For a run inside this one that is heard, and that can be cancelled on its own. */
  public Control branch() {
    return new Control(start, timeLimit, listener, new AtomicBoolean(), this);
  }

  /** Like {@link #branch()}, with one more listener. */
  public Control branch(Consumer<Progress> other) {
    return new Control(start, timeLimit, listener.andThen(other), new AtomicBoolean(), this);
  }

  public void cancel() {
    cancelled.set(true);
  }

  public boolean isCancelled() {
    return cancelled.get() || (parent != null && parent.isCancelled());
  }

  /** Reads the clock, so an inner loop asks only now and then. */
  public boolean shouldStop() {
    return isCancelled() || seconds() >= timeLimit;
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

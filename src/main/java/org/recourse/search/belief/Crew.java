package org.recourse.search.belief;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share the items of one job after another. A job lasts from microseconds to
 * milliseconds, so a member spins a little before it sleeps, and the caller never waits for one
 * that has not taken an item.
 */
final class Crew implements AutoCloseable {
  private static final int SPINS = 2_000;

  /** Independent items, numbered from 0. */
  interface Job {
    /** Does one item. No two members with the same number run at once. */
    void run(int member, int item);
  }

  private static final class Batch {
    final Job job;
    final int items;
    final int share;
    final AtomicInteger taken = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Batch(Job job, int items, int share) {
      this.job = job;
      this.items = items;
      this.share = share;
    }

    void work(int member) {
      for (int from; taken.get() < items && (from = taken.getAndAdd(share)) < items; ) {
        int to = Math.min(items, from + share);
        try {
          for (int item = from; item < to; item++) {
            job.run(member, item);
          }
        } catch (RuntimeException | Error e) {
          failure.set(e);
        }
        done.addAndGet(to - from);
      }
    }
  }

  private final int size;
  private final List<Thread> members = new ArrayList<>();
  private volatile @Nullable Batch current;
  private volatile boolean closed;

  Crew(int size) {
    this.size = size;
  }

  int size() {
    return size;
  }

  /** Returns when all items are done. A small job is not worth waking anyone for. */
  void run(int items, boolean small, Job job) {
    Batch batch = new Batch(job, items, Math.max(1, items / (32 * size)));
    if (!small && items > 1) {
      current = batch;
      wake();
    }
    batch.work(0);
    for (int spins = 0; batch.done.get() < items; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(20_000);
      }
    }
    Throwable failure = batch.failure.get();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  private void wake() {
    while (members.size() < size - 1) {
      int member = members.size() + 1;
      Thread thread = new Thread(() -> serve(member), "recourse-search-" + member);
      thread.setDaemon(true);
      members.add(thread);
      thread.start();
    }
    for (Thread member : members) {
      LockSupport.unpark(member);
    }
  }

  private void serve(int member) {
    for (int spins = 0; !closed; spins++) {
      Batch batch = current;
      if (batch != null && batch.taken.get() < batch.items) {
        batch.work(member);
        spins = 0;
      } else if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread member : members) {
      LockSupport.unpark(member);
    }
  }
}

package org.glucotrial.cluster;

import java.time.Duration;

/** Repeats a task in the background, with a pause before each time, until it is closed. */
public final class Ticker implements AutoCloseable {
  private final Thread thread;
  private boolean closed;

  /** The name is the thread's. */
  public Ticker(String name, Duration pause, Runnable task) {
    thread = new Thread(() -> repeat(pause, task), name);
    thread.setDaemon(true);
    thread.start();
  }

  private void repeat(Duration pause, Runnable task) {
    try {
      do {
        Thread.sleep(pause.toMillis());
      } while (runIfOpen(task));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean runIfOpen(Runnable task) {
    if (!closed) {
      task.run();
    }
    return !closed;
  }

  /** Waits for a task that is under way. None starts afterwards. */
  @Override
  public synchronized void close() {
    closed = true;
    thread.interrupt();
  }
}

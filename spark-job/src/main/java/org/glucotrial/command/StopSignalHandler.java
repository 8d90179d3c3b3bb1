package org.glucotrial.command;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Semaphore;

/** What happens on Ctrl-C or a polite kill while a folder is being written. Spark stops itself. */
public final class StopSignalHandler implements AutoCloseable {
  private final Thread hook;

  StopSignalHandler(PrintWriter err, Runnable advise, Closeable claim) {
    hook =
        new Thread(
            () -> {
              err.println("\nStopped.");
              advise.run();
              try {
                claim.close();
              } catch (IOException e) {
                // A lock that is left behind is void once this process is gone.
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /**
   * A job that fails because the JVM is stopping has nothing to add, so its thread waits for the
   * end.
   */
  public static void awaitIfStopping() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
    } catch (IllegalStateException stopping) {
      new Semaphore(0).acquireUninterruptibly();
    }
  }

  @Override
  public void close() {
    awaitIfStopping();
    Runtime.getRuntime().removeShutdownHook(hook);
  }
}

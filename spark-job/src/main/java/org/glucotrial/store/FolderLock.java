package org.glucotrial.store;

import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.glucotrial.cluster.Ticker;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;

/**
 * Keeps two runs out of one folder, with no need of an atomic operation: each writes a file of its
 * own and then looks for others, so of two that start together at least one sees the other. A lock
 * is void once its process is gone or, if that ran elsewhere, once it has not been renewed for a
 * minute.
 */
final class FolderLock implements Closeable {
  private static final long RENEWAL_S = 10;
  private static final long LEASE_MS = 60_000;

  /** From "pid@host". */
  private static final String HOST =
      ManagementFactory.getRuntimeMXBean()
          .getName()
          .replaceFirst(".*@", "")
          .replaceAll("[^A-Za-z0-9.-]", "-");

  private static volatile boolean outwaits;

  private final Location locks;
  private final Location own;
  private final Ticker renewer;
  private boolean released;

  private FolderLock(Location folder) {
    locks = folder.child(Layout.LOCKS);
    own = locks.child(HOST + "_" + ProcessHandle.current().pid() + "_" + UUID.randomUUID());
    renewer = new Ticker("folder lock", Duration.ofSeconds(RENEWAL_S), this::renew);
  }

  static void outwaitOthers() {
    outwaits = true;
  }

  static FolderLock acquire(Location folder) throws IOException {
    for (long waitedS = 0; outwaits && waitedS * 1000 <= LEASE_MS; waitedS += RENEWAL_S) {
      try {
        return tryOnce(folder);
      } catch (BadInputException held) {
        try {
          TimeUnit.SECONDS.sleep(RENEWAL_S);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw held;
        }
      }
    }
    return tryOnce(folder);
  }

  private static FolderLock tryOnce(Location folder) throws IOException {
    FolderLock lock = new FolderLock(folder);
    try {
      lock.claim(folder);
    } catch (IOException | RuntimeException e) {
      // A lock that was not won must lapse.
      lock.renewer.close();
      throw e;
    }
    return lock;
  }

  private void claim(Location folder) throws IOException {
    own.write(new byte[0]);
    long nowMs = own.fileSystem().getFileStatus(own.hadoopPath()).getModificationTime();
    for (FileStatus other : locks.fileSystem().listStatus(locks.hadoopPath())) {
      String name = other.getPath().getName();
      if (!name.equals(own.fileName())) {
        if (isLive(name, nowMs - other.getModificationTime())) {
          close();
          throw new BadInputException(
              folder.name(),
              "another run is writing this folder (host and process "
                  + name.replaceFirst("_([0-9]+)_.*", ", $1")
                  + "); if it has died on another machine, try again in a minute");
        }
        locks.child(name).delete();
      }
    }
  }

  private static boolean isLive(String name, long ageMs) {
    Matcher here = Pattern.compile(Pattern.quote(HOST) + "_([0-9]{1,18})_.*").matcher(name);
    // A process that has died but is not yet reaped has no command. A reused id outlives no lease.
    return ageMs < LEASE_MS
        && (!here.matches()
            || ProcessHandle.of(Long.parseLong(here.group(1)))
                .filter(
                    process ->
                        process.info().command().isPresent()
                            || !process.info().user().equals(ProcessHandle.current().info().user()))
                .isPresent());
  }

  private void renew() {
    try {
      if (own.exists()) {
        own.write(new byte[0]);
      }
    } catch (IOException e) {
      // The next renewal may succeed; if the lease lapses and is taken, requireHeld tells.
    }
  }

  void requireHeld() throws IOException {
    if (!own.exists()) {
      throw new IOException(
          "this run fell silent for too long, and another has taken over its folder");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (!released) {
      released = true;
      renewer.close();
      own.delete();
      try {
        locks.fileSystem().delete(locks.hadoopPath(), false);
      } catch (IOException e) {
        // Not empty: another run's lock is in it.
      }
    }
  }
}

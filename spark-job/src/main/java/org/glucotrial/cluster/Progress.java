package org.glucotrial.cluster;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.glucotrial.input.Words;

/** Reports a job's share done, rate and time left: in place on a terminal, else line by line. */
public final class Progress implements AutoCloseable {
  private static final boolean TERMINAL = "true".equals(System.getenv("GLUCOTRIAL_TERMINAL"));
  private static final Duration TICK = Duration.ofMillis(500);
  private static final int LINES = 20;
  private static final int LINE_WIDTH = 78;

  private final PrintWriter err;
  private final String noun;
  private final long total;
  private final LongSupplier done;
  private final long doneAtStart;
  private final long startNanos = System.nanoTime();
  private final Ticker ticker;
  private long lastStep;

  /** The noun names one piece of work, such as "task". */
  public Progress(PrintWriter err, String noun, long total, LongSupplier done) {
    this.err = err;
    this.noun = noun;
    this.total = total;
    this.done = done;
    doneAtStart = done.getAsLong();
    lastStep = -1;
    print();
    ticker = new Ticker("progress", TICK, this::print);
  }

  private void print() {
    long count = Math.min(total, done.getAsLong());
    long step = count * LINES / Math.max(1, total);
    if (TERMINAL || step > lastStep) {
      lastStep = step;
      String line = describe(count, (System.nanoTime() - startNanos) / 1e9);
      err.print(
          TERMINAL
              ? "\r" + line + " ".repeat(Math.max(0, LINE_WIDTH - line.length()))
              : line + "\n");
      err.flush();
    }
  }

  private String describe(long count, double seconds) {
    String share =
        String.format(
            Locale.ROOT,
            "%3d%%  %,d of %s",
            100 * count / Math.max(1, total),
            count,
            Words.count(total, noun));
    if (count == doneAtStart) {
      return share;
    }
    double perSecond = (count - doneAtStart) / seconds;
    return String.format(
        Locale.ROOT,
        "%s, %,.0f a second, %s",
        share,
        perSecond,
        count == total ? "took " + span(seconds) : span((total - count) / perSecond) + " left");
  }

  private static String span(double seconds) {
    return seconds < 120
        ? String.format(Locale.ROOT, "%.0f s", seconds)
        : seconds < 7200
            ? String.format(Locale.ROOT, "%.0f min", seconds / 60)
            : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }

  @Override
  public void close() {
    ticker.close();
    print();
    if (TERMINAL) {
      err.println();
    }
  }
}

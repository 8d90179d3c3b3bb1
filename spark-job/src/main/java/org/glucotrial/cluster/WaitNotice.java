package org.glucotrial.cluster;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.glucotrial.input.Words;
import org.jspecify.annotations.Nullable;

/** Says what a job is waiting for, which Spark tells only its log. */
public final class WaitNotice implements AutoCloseable {
  private static final int FIRST_S = 15;
  private static final int AGAIN_S = 120;

  private final Ticker ticker;
  private final PrintWriter err;
  private final SparkLog log;
  private volatile @Nullable Cluster cluster;
  private int waitedS;

  /** To be made before Spark starts, since YARN's queue holds up the start itself. */
  public WaitNotice(PrintWriter err, SparkLog log) {
    this.err = err;
    this.log = log;
    ticker = new Ticker("wait notice", Duration.ofSeconds(1), this::look);
  }

  public void watch(Cluster started) {
    cluster = started;
  }

  private void look() {
    Optional<String> awaited = awaited();
    waitedS = awaited.isPresent() ? waitedS + 1 : 0;
    if (waitedS % AGAIN_S == FIRST_S) {
      err.println("Waiting for " + awaited.orElseThrow() + ". Spark's log is in " + log.file());
    }
  }

  private Optional<String> awaited() {
    Cluster started = cluster;
    if (started == null) {
      String master = System.getProperty("spark.master", "local");
      return master.startsWith("local")
          ? Optional.empty()
          : Optional.of(master + " to accept the application");
    }
    if (!started.lacksExecutors()) {
      return Optional.empty();
    }
    SparkConf conf = started.context().getConf();
    return Optional.of(
        "an executor with "
            + conf.get("spark.executor.memory", "1g")
            + " of memory and "
            + Words.count(conf.getInt("spark.executor.cores", 1), "core")
            + "; if no machine has that free, lower --executor-memory or --executor-cores");
  }

  @Override
  public void close() {
    ticker.close();
  }
}

package org.glucotrial.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.apache.logging.log4j.core.config.Configurator;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.NeedsSparkSubmitException;

/**
 * Sends Spark's log to a temporary file, since the output folder must stay untouched until Spark is
 * up.
 */
public final class SparkLog {
  private final Path file;

  private SparkLog(Path file) {
    this.file = file;
  }

  public static SparkLog open() throws IOException {
    NeedsSparkSubmitException.throwIfPlainJvm();
    return openWithoutSpark();
  }

  /** For what Parquet and Hadoop say; a plain JVM may open it. */
  public static SparkLog openWithoutSpark() throws IOException {
    Path file = Files.createTempFile("glucotrial-", ".log");
    SparkLog log = new SparkLog(file);
    log.attach();
    return log;
  }

  /**
   * Needed again once Spark is up: Spark 4 with no logging of its own restores its default then.
   */
  public void attach() {
    System.setProperty("glucotrial.log", file.toString());
    Configurator.reconfigure(
        URI.create(
            Objects.requireNonNull(SparkLog.class.getResource("spark-log.properties")).toString()));
  }

  /** Logs a failure and returns the log's file; bad input needs no log. */
  public Optional<Path> keepFor(Throwable failure) throws IOException {
    if (failure instanceof BadInputException) {
      discard();
      return Optional.empty();
    }
    org.apache.logging.log4j.LogManager.getLogger(SparkLog.class)
        .error("The command failed", failure);
    return Optional.of(file);
  }

  public void copyTo(Location target) throws IOException {
    try (OutputStream out = target.create()) {
      Files.copy(file, out);
    }
  }

  public void discard() throws IOException {
    Files.deleteIfExists(file);
  }
}

package org.glucotrial.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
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
    ConfigurationBuilder<BuiltConfiguration> builder =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    builder.add(
        builder
            .newAppender("file", "File")
            .addAttribute("fileName", file.toString())
            .add(
                builder
                    .newLayout("PatternLayout")
                    .addAttribute("pattern", "%d{ISO8601} %p %c{1}: %m%n%ex")));

    builder.add(builder.newRootLogger(Level.INFO).add(builder.newAppenderRef("file")));
    Configurator.reconfigure(builder.setShutdownHook("disable").build());
    return new SparkLog(file);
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

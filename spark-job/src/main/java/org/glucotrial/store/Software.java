package org.glucotrial.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The build that is running. */
public record Software(String name, String version, String commit, boolean uncommittedChanges) {
  public static Software current() {
    Properties build = new Properties();
    try (InputStream in =
        Objects.requireNonNull(
            Software.class.getResourceAsStream("/org/glucotrial/build.properties"))) {
      build.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Software(
        "GlucoTrial",
        build.getProperty("version"),
        build.getProperty("commit"),
        Boolean.parseBoolean(build.getProperty("dirty")));
  }
}

package org.glucotrial.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.glucotrial.input.Location;

/**
 * What a result was asked to be.
 *
 * @param command such as "run"
 * @param protocol the resolved protocol; for other commands, their options
 */
public record Provenance(
    String command, Map<String, Object> protocol, List<Input> inputs, List<String> warnings) {
  /** A file that was read: as it was named, where that was, and its checksum. */
  public record Input(String name, String path, String sha256) implements Serializable {
    public static Input of(String name, Location file) throws IOException {
      return new Input(name, file.absolute(), file.sha256());
    }
  }
}

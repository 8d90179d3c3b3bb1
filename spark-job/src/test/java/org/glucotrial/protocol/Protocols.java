package org.glucotrial.protocol;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.glucotrial.input.Location;
import org.glucotrial.input.Storage;

/** Protocols for tests, from their text. */
public final class Protocols {
  private Protocols() {}

  /** Saves it as p.yaml in the folder, and reads it. */
  public static ProtocolReader.Loaded load(Path folder, String text, String... overrides)
      throws IOException {
    Path file = Files.writeString(folder.resolve("p.yaml"), text);
    return ProtocolReader.read(Location.of(file.toString(), new Storage()), List.of(overrides));
  }
}

package org.glucotrial.store;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.Predicate;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;

/** A text file that a command writes whole or not at all. */
public final class OutputFile {
  /** Writes the text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private static final int HEADER_BYTES = 4096;

  private final Location file;

  private OutputFile(Location file) {
    this.file = file;
  }

  /**
   * Checks that the file may be written. The predicate knows an earlier one of ours by its start.
   */
  public static OutputFile check(Location file, boolean overwrite, Predicate<String> isOurs)
      throws IOException {
    if (!file.exists()) {
      Ownership.requireCreatable(file);
    } else if (!file.isFile()) {
      throw new BadInputException(
          file.name(), "this is a folder or a device; expected the name of a new file");
    } else if (!overwrite) {
      throw new BadInputException(
          file.name(), "the output file exists; choose another, or add --overwrite");
    } else {
      try (InputStream in = file.open()) {
        String start = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.UTF_8);
        if (!start.isEmpty() && !isOurs.test(start)) {
          throw new BadInputException(
              file.name(),
              "GlucoTrial replaces only a file that this command wrote, and this is not one");
        }
      }
    }
    return new OutputFile(file);
  }

  public void write(Content content) throws IOException {
    Location draft = file.resolveSibling("." + file.fileName() + "." + UUID.randomUUID() + ".tmp");
    try {
      try (Writer out =
          new BufferedWriter(new OutputStreamWriter(draft.create(), StandardCharsets.UTF_8))) {
        content.writeTo(out);
      }
      draft.moveTo(file);
    } finally {
      draft.delete();
    }
  }
}

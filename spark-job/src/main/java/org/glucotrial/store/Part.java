package org.glucotrial.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.Locale;
import org.glucotrial.input.Location;

/**
 * One finished Parquet file of a table.
 *
 * @param path relative to the result folder
 */
public record Part(
    String table, int number, String path, long rows, String contentHash, long bytes, String sha256)
    implements Serializable {
  /** Where it belongs in a finished folder. */
  String finalPath() {
    return String.format(Locale.ROOT, "%s/part-%05d.parquet", table, number);
  }

  Part moved(String newPath) {
    return new Part(table, number, newPath, rows, contentHash, bytes, sha256);
  }

  boolean isIntactIn(Location folder) throws IOException {
    Location file = folder.child(path);
    return file.exists() && file.sha256().equals(sha256);
  }
}

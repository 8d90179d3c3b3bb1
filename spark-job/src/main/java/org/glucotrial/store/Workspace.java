package org.glucotrial.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.glucotrial.input.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where tasks write. Every attempt has files of its own, so a retry or a speculative twin can
 * neither damage nor double the rows that count.
 */
public record Workspace(Location folder) implements Serializable {
  public PartWriter writer(Table table, int number) throws IOException {
    return new PartWriter(
        folder,
        Layout.WORK + "/" + table.name() + "-" + number + "-" + UUID.randomUUID() + ".parquet",
        table,
        number);
  }

  /** Writes a small table as one part. */
  public Part write(Table table, Collection<? extends List<? extends @Nullable Object>> rows)
      throws IOException {
    try (PartWriter writer = writer(table, 0)) {
      writer.addAll(rows);
      return writer.finish();
    }
  }
}

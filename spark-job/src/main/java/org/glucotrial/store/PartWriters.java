package org.glucotrial.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.IOUtils;

/** One task's open files, one for each of its tables. */
public final class PartWriters implements Closeable {
  private final Map<String, PartWriter> writers = new LinkedHashMap<>();

  public PartWriters(Workspace workspace, int number, List<Table> tables) throws IOException {
    for (Table table : tables) {
      writers.put(table.name(), workspace.writer(table, number));
    }
  }

  public RowSink of(Table table) {
    return Objects.requireNonNull(writers.get(table.name()), table.name());
  }

  public List<Part> finish() throws IOException {
    List<Part> parts = new ArrayList<>();
    for (PartWriter writer : writers.values()) {
      parts.add(writer.finish());
    }
    return parts;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writers.values().toArray(Closeable[]::new));
  }
}

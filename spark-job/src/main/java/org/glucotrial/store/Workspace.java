package org.glucotrial.store;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.glucotrial.input.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where tasks write. Every attempt has files of its own, so a retry or a speculative copy can
 * neither damage nor double the rows that count. A chunk is committed by a receipt, written after
 * its files.
 */
public record Workspace(Location folder) implements Serializable {
  private static final String RECEIPT = "done-";

  private record Receipt(List<Part> parts) {}

  private record Fixed(int value) {}

  public Location scratch(String name) {
    return folder.child(Layout.WORK).child(name);
  }

  public PartWriter writer(Table table, int number) throws IOException {
    return new PartWriter(
        folder,
        Layout.WORK + "/" + table.name() + "-" + number + "-" + UUID.randomUUID() + ".parquet",
        table,
        number);
  }

  /** Reads those of the parts that are of this table. */
  public void forEachRow(Table table, List<Part> parts, Consumer<Row> action) throws IOException {
    for (Part part : Parts.of(table, parts)) {
      Parts.forEachRow(folder, part, action);
    }
  }

  /** Writes a small table as one part. */
  public Part write(Table table, Collection<? extends List<? extends @Nullable Object>> rows)
      throws IOException {
    try (PartWriter writer = writer(table, 0)) {
      writer.addAll(rows);
      return writer.finish();
    }
  }

  /**
   * The value that the first run gave a name, so that later ones cut the work in the same places.
   */
  public int fix(String name, int proposed) throws IOException {
    Location file = scratch(name + ".json");
    Optional<Fixed> fixed = file.exists() ? read(file, Fixed.class) : Optional.empty();
    if (fixed.isEmpty()) {
      for (Location receipt : receipts()) {
        receipt.delete(); // There is no telling what their numbers meant.
      }
      Json.write(file, new Fixed(proposed));
    }
    return fixed.map(Fixed::value).orElse(proposed);
  }

  public void commit(List<Part> parts) throws IOException {
    Json.write(
        scratch(RECEIPT + parts.get(0).number() + "-" + UUID.randomUUID() + ".json"),
        new Receipt(parts));
  }

  public List<Location> receipts() throws IOException {
    Location work = folder.child(Layout.WORK);
    return !work.exists()
        ? List.of()
        : work.list().stream().filter(file -> file.fileName().startsWith(RECEIPT)).toList();
  }

  /**
   * A receipt's parts, if all are there and intact; a stopped run may have moved some to their
   * tables.
   */
  public Optional<List<Part>> redeem(Location receipt) throws IOException {
    List<Part> parts = read(receipt, Receipt.class).map(Receipt::parts).orElse(List.of());
    List<Part> intact = new ArrayList<>();
    for (Part part : parts) {
      if (part.isIntactIn(folder)) {
        intact.add(part);
      } else if (part.moved(part.finalPath()).isIntactIn(folder)) {
        intact.add(part.moved(part.finalPath()));
      }
    }
    return !parts.isEmpty() && intact.size() == parts.size()
        ? Optional.of(intact)
        : Optional.empty();
  }

  /** Empty if a stop or a full disk cut the file short. */
  private static <T> Optional<T> read(Location file, Class<T> type) throws IOException {
    try {
      return Optional.ofNullable(Json.read(file, type));
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }
}

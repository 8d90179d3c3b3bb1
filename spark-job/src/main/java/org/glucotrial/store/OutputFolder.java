package org.glucotrial.store;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;

/** A result folder from its claim to its manifest. */
public final class OutputFolder {
  private record Marker(int formatVersion, List<String> entries) {}

  private final Location folder;
  private final boolean overwrite;

  private OutputFolder(Location folder, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
  }

  /** Checks that the folder may be written, and touches nothing. */
  public static OutputFolder check(Location folder, boolean overwrite, List<Location> inputs)
      throws IOException {
    OutputFolder output = new OutputFolder(folder, overwrite);
    output.removableEntries();
    for (Location input : inputs) {
      if (Path.of(input.absolute())
          .normalize()
          .startsWith(Path.of(folder.absolute()).normalize())) {
        throw new BadInputException(
            folder.name(),
            "--overwrite would remove " + input.name() + ", which this command reads");
      }
    }
    return output;
  }

  private List<Location> removableEntries() throws IOException {
    if (!folder.exists()) {
      requireCreatable(folder);
      return List.of();
    }
    if (!folder.isFolder()) {
      throw new BadInputException(folder.name(), "--out is a file; expected a new folder");
    }
    if (!overwrite) {
      throw new BadInputException(
          folder.name(),
          "the output folder exists; choose another, or add --overwrite to replace an earlier"
              + " result");
    }
    List<Location> entries = folder.list();
    Set<String> ours = entries.isEmpty() ? Set.of() : markedEntries();
    for (Location entry : entries) {
      requireOurs(entry, ours.contains(entry.fileName()));
      if (entry.isFolder() && !entry.fileName().equals(Layout.WORK)) {
        for (Location file : entry.list()) {
          requireOurs(file, file.fileName().matches("part-[0-9]+\\.parquet"));
        }
      }
    }
    return entries;
  }

  static void requireCreatable(Location folder) {
    if (folder.isLocal()) {
      Path parent = Path.of(folder.absolute());
      while (!Files.exists(parent)) {
        parent = Objects.requireNonNull(parent.getParent());
      }
      if (!Files.isDirectory(parent) || !Files.isWritable(parent)) {
        throw new BadInputException(
            folder.name(), "cannot be made: " + parent + " is not a folder that you can write to");
      }
    }
  }

  private Set<String> markedEntries() throws IOException {
    Location marker = folder.child(Layout.MARKER);
    Set<String> entries = new HashSet<>();
    try {
      if (marker.isFile()) {
        Json.read(marker).path("entries").forEach(entry -> entries.add(entry.asText()));
      }
    } catch (JacksonException e) {
      entries.clear();
    }
    if (entries.isEmpty()) {
      throw new BadInputException(
          folder.name(),
          "--overwrite replaces only a folder that GlucoTrial wrote, and this is not one");
    }
    return entries;
  }

  private void requireOurs(Location entry, boolean ours) {
    // What a file browser leaves behind is nobody's work.
    if (!ours && !Set.of(".DS_Store", "Thumbs.db").contains(entry.fileName())) {
      throw new BadInputException(
          folder.name(),
          "--overwrite would remove "
              + entry.name()
              + ", which GlucoTrial did not write; move it first");
    }
  }

  /**
   * Removes any earlier result, and marks the folder as ours.
   *
   * @param entries the tables and other files that the command may write
   */
  public Workspace claim(Collection<String> entries) throws IOException {
    List<Location> old = removableEntries();
    // The manifest goes first and the marker stays, so that a stop halfway leaves an unfinished
    // result.
    folder.child(Layout.MANIFEST).delete();
    for (Location entry : old) {
      if (!entry.fileName().equals(Layout.MARKER)) {
        entry.delete();
      }
    }
    Json.write(
        folder.child(Layout.MARKER),
        new Marker(
            Manifest.FORMAT_VERSION,
            Stream.concat(
                    entries.stream(),
                    Stream.of(
                        Layout.MARKER, Layout.WORK, Layout.MANIFEST, Layout.REPORT, Layout.LOG))
                .distinct()
                .toList()));
    return new Workspace(folder);
  }

  /** Moves the parts that count into their tables. The result is readable, but not yet finished. */
  public Result publish(Provenance provenance, String sparkVersion, List<Part> parts)
      throws IOException {
    Set<String> filled =
        parts.stream()
            .filter(part -> part.rows() > 0)
            .map(Part::table)
            .collect(Collectors.toCollection(HashSet::new));
    List<Part> published = new ArrayList<>();
    for (Part part : parts) {
      // An empty table keeps one file, so that its columns can be read.
      if (part.rows() > 0 || filled.add(part.table())) {
        published.add(move(part));
      }
    }
    folder.child(Layout.WORK).delete();
    return new Result(folder, Manifest.of(provenance, sparkVersion, published));
  }

  private Part move(Part part) throws IOException {
    Location from = folder.child(part.path());
    if (!from.exists()) {
      throw new IOException(
          "an executor wrote "
              + from.name()
              + ", but the driver cannot see it; --out must be on a file system that they share");
    }
    from.moveTo(folder.child(part.finalPath()));
    return part.moved(part.finalPath());
  }

  public void finish(Result result) throws IOException {
    Json.write(folder.child(Layout.MANIFEST), result.manifest());
  }
}

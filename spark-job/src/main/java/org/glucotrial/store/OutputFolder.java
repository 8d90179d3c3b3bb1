package org.glucotrial.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.simulation.MinuteLoop;
import org.jspecify.annotations.Nullable;

/** A result folder from its claim to its manifest. Closing it gives up the claim. */
public final class OutputFolder implements Closeable {
  /** What to do about a folder that exists. */
  public enum Mode {
    NEW,
    OVERWRITE,
    RESUME
  }

  private final Location folder;
  private final Mode mode;
  private volatile @Nullable FolderLock lock;

  private OutputFolder(Location folder, Mode mode) {
    this.folder = folder;
    this.mode = mode;
  }

  /** Checks that the folder may be written without harm to the inputs, and touches nothing. */
  public static OutputFolder check(Location folder, Mode mode, List<Location> inputs)
      throws IOException {
    if (!folder.exists()) {
      Ownership.requireCreatable(folder);
    } else if (!folder.isFolder()) {
      throw new BadInputException(folder.name(), "--out is a file; expected a new folder");
    } else if (mode == Mode.NEW) {
      throw exists(folder);
    } else if (mode == Mode.OVERWRITE || FolderMarker.of(folder).isEmpty()) {
      Ownership.requireAllOurs(folder, "--" + Words.kebab(mode));
      for (Location input : inputs) {
        if (Path.of(input.absolute())
            .normalize()
            .startsWith(Path.of(folder.absolute()).normalize())) {
          throw new BadInputException(
              folder.name(),
              "--overwrite would remove " + input.name() + ", which this command reads");
        }
      }
    }
    return new OutputFolder(folder, mode);
  }

  private static BadInputException exists(Location folder) throws IOException {
    boolean stopped =
        FolderMarker.of(folder).filter(marker -> marker.request() != null).isPresent()
            && !Result.isFinished(folder);
    return new BadInputException(
        folder.name(),
        "the output folder exists; choose another, or add "
            + (stopped ? "--resume to finish its trial, or " : "")
            + "--overwrite to replace an earlier result");
  }

  /**
   * Whether this very trial is finished here, by any release. It refuses to resume anything but
   * what was begun, and touches nothing.
   */
  public boolean hasFinished(RunRequest request) throws IOException {
    boolean finished = Result.isFinished(folder);
    return resumes(request, !finished) && finished;
  }

  private boolean resumes(RunRequest request, boolean toWrite) throws IOException {
    Optional<FolderMarker> marker =
        mode == Mode.RESUME ? FolderMarker.of(folder) : Optional.empty();
    if (marker.isPresent()) {
      ResumeCheck check = new ResumeCheck(folder, marker.get(), request);
      if (!toWrite || !check.isTrialOfAnotherModel()) {
        check.requireSameTrial();
      }
      if (toWrite) {
        check.requireSameOutput();
      }
    }
    return marker.isPresent();
  }

  /** For a restarted driver: the lock of the one before it may take a minute to lapse. */
  public static void outwaitLocks() {
    FolderLock.outwaitOthers();
  }

  public Location location() {
    return folder;
  }

  public boolean isClaimed() {
    return lock != null;
  }

  /** Locks the folder, removes any earlier result, and marks it as ours for the tables to come. */
  public Workspace claim(List<Table> tables) throws IOException {
    return claim(tables, List.of());
  }

  /** The same where there will be other files too. */
  public Workspace claim(List<Table> tables, List<String> files) throws IOException {
    lock = FolderLock.acquire(folder);
    return start(Stream.concat(tables.stream().map(Table::name), files.stream()).toList(), null);
  }

  /** The same for work that can be resumed, whose inputs are kept in the folder. */
  public Workspace claim(RunRequest request) throws IOException {
    lock = FolderLock.acquire(folder);
    Workspace workspace =
        resumes(request, true)
            ? new Workspace(folder)
            : start(request.tables().stream().map(Table::name).toList(), request);
    for (Provenance.Input input : request.provenance().inputs()) {
      if (!input.holdsPlugIn()) {
        keep(input);
      }
    }
    return workspace;
  }

  private Workspace start(Collection<String> entries, @Nullable RunRequest request)
      throws IOException {
    // Again, now that no other run can come between the look and the deed.
    List<Location> old = Ownership.entries(folder);
    if (mode == Mode.NEW && !old.isEmpty()) {
      throw exists(folder);
    }
    Ownership.requireAllOurs(folder, "--overwrite");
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
        new FolderMarker(
            Manifest.FORMAT_VERSION,
            MinuteLoop.MODEL_VERSION,
            Stream.concat(
                    entries.stream(),
                    Stream.of(
                        Layout.MARKER,
                        Layout.WORK,
                        Layout.INPUTS,
                        Layout.MANIFEST,
                        Layout.REPORT,
                        Layout.LOG))
                .distinct()
                .toList(),
            request == null ? null : request.provenance(),
            request == null ? null : FolderMarker.schemasOf(request.tables()),
            request == null ? null : request.settingsHash().get()));
    return new Workspace(folder);
  }

  private void keep(Provenance.Input input) throws IOException {
    Location copy = folder.child(input.keptPath());
    if (!copy.exists() || !copy.sha256().equals(input.sha256())) {
      Location.of(input.path(), folder.storage()).copyTo(copy);
      if (!copy.sha256().equals(input.sha256())) {
        throw new BadInputException(input.name(), "the file changed while it was being read");
      }
    }
  }

  /** Moves the parts that count into their tables. The result is readable, but not yet finished. */
  public Result publish(Provenance provenance, String sparkVersion, List<Part> parts)
      throws IOException {
    Objects.requireNonNull(lock).requireHeld();
    Set<String> filled =
        parts.stream()
            .filter(part -> part.rows() > 0)
            .map(Part::table)
            .collect(Collectors.toCollection(HashSet::new));
    List<Part> counted = new ArrayList<>();
    for (Part part : parts) {
      // An empty table keeps one file, so that its columns can be read.
      if (part.rows() > 0 || filled.add(part.table())) {
        counted.add(part);
      }
    }
    List<Part> published = PartMover.move(folder, counted);
    Map<String, String> others = new TreeMap<>();
    List<String> ours = FolderMarker.of(folder).map(FolderMarker::entries).orElse(List.of());
    for (String path : Layout.files(folder)) {
      String entry = path.replaceFirst("/.*", "");
      if (ours.contains(entry) && !filled.contains(entry) && !Layout.isOutsideManifest(path)) {
        others.put(path, folder.child(path).sha256());
      }
    }
    return new Result(folder, Manifest.of(provenance, sparkVersion, published, others));
  }

  /** Writes the manifest. The receipts go only then, so that no moment loses the work. */
  public void finish(Result result) throws IOException {
    Objects.requireNonNull(lock).requireHeld();
    folder.child(Layout.MANIFEST).write(SelfChecksum.apply(Json.text(result.manifest())));
    tidy();
  }

  public void tidy() throws IOException {
    folder.child(Layout.WORK).delete();
  }

  @Override
  public void close() throws IOException {
    FolderLock held = lock;
    if (held != null) {
      held.close();
    }
  }
}

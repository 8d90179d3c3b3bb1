package org.glucotrial.cli.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Staging;
import org.glucotrial.store.Json;
import org.glucotrial.store.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Where client and driver meet in cluster mode: a folder beside the output, which both can reach.
 * Cluster managers tell neither a driver's exit code nor its words, so those come back this way.
 */
record StagingFolder(Location folder) {
  /** What the driver is to do. Only "run" has no copies: it keeps its inputs in its own folder. */
  record Request(List<String> command, Staging.@Nullable Copies copies) {
    /**
     * No file may make a program run, or give its arguments away: the driver gets them as flags.
     */
    Request(List<String> command, Staging.@Nullable Copies copies) {
      this.command = SubmitArguments.withoutPrograms(command);
      this.copies = copies;
    }
  }

  record Outcome(int exitCode, String out, String err) {}

  static StagingFolder beside(Location output) throws IOException {
    org.apache.hadoop.fs.Path parent =
        output.fileSystem().makeQualified(output.hadoopPath()).getParent();
    if (parent == null) {
      throw new BadInputException(output.name(), "in cluster mode, --out must be inside a folder");
    }
    return new StagingFolder(
        Location.of(parent.toString(), output.storage())
            .child("_glucotrial-staging-" + UUID.randomUUID()));
  }

  /** The driver's standard error so far. It exists once a driver has started. */
  Location messages() {
    return folder.child("messages.txt");
  }

  /** Outside the folder, which it outlives. */
  Location failureLog() {
    return folder.resolveSibling(folder.fileName().replace("-staging-", "-failure-") + ".log");
  }

  void write(Request request) throws IOException {
    Json.write(folder.child("request.json"), request);
  }

  Request request() throws IOException {
    return Json.read(folder.child("request.json"), Request.class);
  }

  void write(Outcome outcome) throws IOException {
    Location draft = folder.child("outcome.tmp");
    Json.write(draft, outcome);
    draft.moveTo(folder.child("outcome.json"));
  }

  Optional<Outcome> outcome() throws IOException {
    Location file = folder.child("outcome.json");
    return file.exists() ? Optional.of(Json.read(file, Outcome.class)) : Optional.empty();
  }

  Staging.Copies copyInputs(Collection<String> localFiles, Location output) throws IOException {
    String root = folder.child("files").absolute();
    for (String file : localFiles) {
      Path path = Path.of(file);
      if (!output.isLocal() || !path.startsWith(Path.of(output.absolute()).normalize())) {
        // Of a result, only the manifest has been read so far.
        Path whole = path.endsWith(Layout.MANIFEST) ? path.resolveSibling("") : path;
        copy(Location.of(whole.toString(), folder.storage()), root);
      }
    }
    return new Staging.Copies(root, Path.of("").toAbsolutePath().toString(), output.absolute());
  }

  private void copy(Location source, String root) throws IOException {
    if (source.isFolder()) {
      for (Location entry : source.list()) {
        copy(entry, root);
      }
    } else {
      source.copyTo(Location.of(root + source.absolute(), folder.storage()));
    }
  }

  /** Copies the local ones of spark-submit's list of jars or files, and returns the new list. */
  String copyListed(String list) throws IOException {
    List<String> uris = new ArrayList<>();
    for (String entry : list.split(",", -1)) {
      Location source = entry.isBlank() ? null : Location.of(entry, folder.storage());
      FileStatus[] matches =
          source != null && source.isLocal()
              ? source.fileSystem().globStatus(source.hadoopPath())
              : null;
      if (matches == null) {
        uris.add(entry);
        continue;
      }
      for (FileStatus match : matches) {
        Location copy = folder.child("spark").child(match.getPath().getName());
        Location.of(match.getPath().toString(), folder.storage()).copyTo(copy);
        uris.add(copy.hadoopPath().toUri().toASCIIString());
      }
    }
    return String.join(",", uris);
  }
}

package org.glucotrial.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.simulation.MinuteLoop;
import org.jspecify.annotations.Nullable;

/** Refuses to go on with anything but what was begun in a folder, and says what differs. */
final class ResumeCheck {
  private static final int CHANGES_SHOWN = 5;
  private static final String ABSENT = "absent";

  private final Location folder;
  private final FolderMarker marker;
  private final RunRequest now;

  ResumeCheck(Location folder, FolderMarker marker, RunRequest now) {
    this.folder = folder;
    this.marker = marker;
    this.now = now;
  }

  /** Then no change to the protocol can make it go on. */
  boolean isTrialOfAnotherModel() {
    return marker.request() != null && marker.modelVersion() != MinuteLoop.MODEL_VERSION;
  }

  /** The protocol and its files must be the same, whichever release reads them. */
  void requireSameTrial() {
    Provenance begun = marker.request();
    if (begun == null) {
      throw new BadInputException(
          folder.name(), "this is not a trial's folder, so there is nothing to resume");
    }
    List<String> changes = new ArrayList<>(begun.plugInChanges(now.provenance()));
    // The protocol's own file, the first, may differ in its comments.
    for (Provenance.Input before : begun.namedInputs()) {
      now.provenance().namedInputs().stream()
          .filter(
              input ->
                  !input.holdsPlugIn()
                      && input.name().equals(before.name())
                      && !input.sha256().equals(before.sha256()))
          .forEach(input -> changes.add("the file " + input.name() + " has changed"));
    }
    Map<String, Object> protocol = Json.asRead(now.provenance().protocol());
    List<String> asWritten = new ArrayList<>();
    compare("", begun.protocol(), protocol, asWritten);
    if (!asWritten.isEmpty()) {
      compare(
          "",
          Json.asRead(now.resolveAgain().apply(begun, marker.modelVersion())),
          protocol,
          changes);
    }
    // If the old protocol can no longer be read, newer defaults must not crowd out the cause.
    changes.sort(Comparator.comparing(change -> change.contains(" was " + ABSENT)));
    refuse(changes, "Undo that");
  }

  /**
   * Chunks of two models, or with two sets of columns or defaults, must never meet in one table.
   */
  void requireSameOutput() {
    List<String> changes = new ArrayList<>();
    compare("the format version", marker.formatVersion(), Manifest.FORMAT_VERSION, changes);
    compare("the model version", marker.modelVersion(), MinuteLoop.MODEL_VERSION, changes);
    Map<String, List<String>> begun = marker.schemas();
    Map<String, List<String>> current = FolderMarker.schemasOf(now.tables());
    if (begun == null) {
      changes.add("it was begun by release 1, which wrote other tables and columns");
    } else {
      Stream.concat(begun.keySet().stream(), current.keySet().stream())
          .distinct()
          .filter(table -> !Objects.equals(begun.get(table), current.get(table)))
          .forEach(
              table ->
                  changes.add(
                      "the table "
                          + table
                          + (!begun.containsKey(table)
                              ? " is new"
                              : current.containsKey(table)
                                  ? " now has other columns"
                                  : " is no longer written")));
    }
    String settings = marker.settingsHash();
    if (changes.isEmpty() && settings != null && !settings.equals(now.settingsHash().get())) {
      changes.add("a default of its lifestyle, controller or sensor has changed");
    }
    refuse(changes, "Finish it with the release that began it");
  }

  private void refuse(List<String> changes, String remedy) {
    if (!changes.isEmpty()) {
      throw new BadInputException(
          folder.name(),
          "cannot resume, since "
              + String.join("; ", changes.subList(0, Math.min(CHANGES_SHOWN, changes.size())))
              + (changes.size() > CHANGES_SHOWN ? "; and more" : "")
              + ". "
              + remedy
              + ", or start again with --overwrite");
    }
  }

  private static void compare(
      String key, @Nullable Object before, @Nullable Object now, List<String> changes) {
    if (before instanceof Map<?, ?> old && now instanceof Map<?, ?> current) {
      int found = changes.size();
      Stream.concat(old.keySet().stream(), current.keySet().stream())
          .distinct()
          .forEach(
              name ->
                  compare(
                      (key.isEmpty() ? "" : key + ".") + name,
                      old.get(name),
                      current.get(name),
                      changes));
      if (changes.size() == found
          && key.matches("arms|.*sweep|.*vary(\\.controller-settings)?|.*-shares")
          && !List.copyOf(old.keySet()).equals(List.copyOf(current.keySet()))) {
        changes.add("the order of " + key + " has changed");
      }
    } else if (!Objects.equals(before, now)) {
      changes.add(key + " was " + describe(before) + " and is " + describe(now));
    }
  }

  private static String describe(@Nullable Object value) {
    return value == null
        ? ABSENT
        : value instanceof Number ? value.toString() : Words.quote(value.toString());
  }
}

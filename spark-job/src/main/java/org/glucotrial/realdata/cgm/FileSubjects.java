package org.glucotrial.realdata.cgm;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.Location;
import org.glucotrial.input.Source;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Header;
import org.jspecify.annotations.Nullable;

/**
 * Settles, once all files have been read, whose each one is that names no subject, and which are of
 * use though they hold no readings. It amends their summaries to match.
 */
final class FileSubjects {
  /** A file as it was read, with the subject that its name gave it. */
  private record Read(Source source, String ownName, FileSummary summary) {
    boolean hasOwnReadings() {
      return summary.readingsBySubject.containsKey(ownName);
    }
  }

  /**
   * What the executors need of this. The maps are by file, and lack those that are not used.
   *
   * @param subjects each takes the place of the file's own name
   */
  record Owners(
      Map<String, String> ownNames, Map<String, String> subjects, Set<String> withReadings)
      implements Serializable {
    Stream<SubjectData> assign(String file, List<? extends SubjectData> pieces) {
      return pieces.stream()
          .filter(
              data ->
                  data instanceof SubjectLog
                      ? ownNames.containsKey(file)
                      : withReadings.contains(file))
          .map(
              data ->
                  data.subject().equals(ownNames.get(file))
                      ? data.of(subjects.getOrDefault(file, data.subject()))
                      : data);
    }
  }

  private final List<Read> files;
  private final CgmOptions options;

  /** By file: the subject that takes the place of the one that its name gave it. */
  private final Map<String, String> renamed = new HashMap<>();

  FileSubjects(List<CgmInput.SubjectFile> named, List<FileSummary> summaries, CgmOptions options) {
    this.options = options;
    files =
        IntStream.range(0, named.size())
            .mapToObj(
                i -> new Read(named.get(i).source(), named.get(i).subject(), summaries.get(i)))
            .toList();
    passOverMeters();
    if (options.subject() == null) {
      joinExports();
      nameAfterArchives(named);
      files.stream()
          .filter(
              file ->
                  file.summary().subjectsWithDoses.contains(file.ownName())
                      && !file.hasOwnReadings()
                      && isUsable(file))
          .forEach(this::findOwner);
      files.forEach(this::rename);
    }
    boolean anyReadings = summaries.stream().anyMatch(summary -> summary.kept() > 0);
    for (FileSummary summary : summaries) {
      summary.mayAccompany &= anyReadings;
      if (summary.mayAccompany && !summary.subjectsWithDoses.isEmpty()) {
        summary.error = null;
        summary.notes.add("holds only insulin or fingersticks");
      }
    }
    TherapyOptions therapy = options.therapy();
    if (therapy != null && anyReadings) {
      requireInsulin(therapy);
    }
  }

  Owners owners() {
    Owners owners = new Owners(new HashMap<>(), renamed, new HashSet<>());
    for (Read file : files) {
      FileSummary summary = file.summary();
      if (summary.error == null) {
        owners.ownNames().put(summary.file, file.ownName());
        if (summary.kept() > 0) {
          owners.withReadings().add(summary.file);
        }
      }
    }
    return owners;
  }

  private static boolean isUsable(Read file) {
    return file.summary().error == null || file.summary().mayAccompany;
  }

  /** Beside a sensor's file, one whose readings are hours apart is a meter's. */
  private void passOverMeters() {
    List<FileSummary> read =
        files.stream().map(Read::summary).filter(summary -> summary.kept() > 0).toList();
    if (!read.stream().allMatch(FileSummary::looksLikeMeter)) {
      for (FileSummary summary : read.stream().filter(FileSummary::looksLikeMeter).toList()) {
        summary.drop(DropReason.OTHER_RECORD, summary.kept(), null);
        summary.readingsBySubject.clear();
        summary.conflicts = 0;
        summary.mayAccompany = true;
        summary.error =
            summary.file
                + ": most readings are over an hour apart, so they are taken for a meter's";
      }
    }
  }

  private void joinExports() {
    Map<String, String> firstNames = new HashMap<>();
    for (Read file : files) {
      String export = file.summary().export;
      if (export != null && file.hasOwnReadings()) {
        renamed.put(file.summary().file, firstNames.computeIfAbsent(export, key -> file.ownName()));
      }
    }
  }

  /** An archive that holds one person is named as a file would be. */
  private void nameAfterArchives(List<CgmInput.SubjectFile> named) {
    Map<Location, String> archiveNames = new HashMap<>();
    named.forEach(file -> archiveNames.put(file.source().file(), file.ofWholeFile()));
    files.stream()
        .filter(file -> file.source().entry() != null && file.hasOwnReadings())
        .collect(Collectors.groupingBy(file -> file.source().file()))
        .forEach(
            (archive, own) -> {
              if (own.stream().map(this::nameOf).distinct().count() == 1) {
                own.forEach(
                    file ->
                        renamed.put(file.summary().file, archiveNames.getOrDefault(archive, "")));
              }
            });
  }

  private String nameOf(Read file) {
    return renamed.getOrDefault(file.summary().file, file.ownName());
  }

  /** Insulin goes to the one subject of its own file, its export, its namesakes or its folder. */
  private void findOwner(Read doses) {
    FileSummary summary = doses.summary();
    String owner = ExportPart.owner(doses.source().stem());
    Predicate<Read> isBeside = file -> file.source().folder().equals(doses.source().folder());
    Predicate<Read> isNamesake = file -> ExportPart.owner(file.source().stem()).equals(owner);
    List<Predicate<Read>> circles =
        List.of(
            doses::equals,
            file -> summary.export != null && summary.export.equals(file.summary().export),
            isBeside.and(isNamesake),
            isNamesake.and(file -> !owner.isEmpty()),
            isBeside.and(file -> owner.isEmpty()));
    List<String> subjects =
        circles.stream()
            .map(
                circle ->
                    files.stream()
                        .filter(circle)
                        .flatMap(
                            file ->
                                file.summary().readingsBySubject.keySet().stream()
                                    .map(name -> name.equals(file.ownName()) ? nameOf(file) : name))
                        .distinct()
                        .toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (subjects.size() == 1) {
      renamed.put(summary.file, subjects.get(0));
    } else if (files.stream().anyMatch(file -> file.summary().kept() > 0)) {
      summary.subjectsWithDoses.clear();
      summary.readingsBySubject.clear();
      summary.mayAccompany &= !summary.hasInsulin;
      summary.error =
          summary.file
              + ": nothing says whose insulin or fingersticks these are; give it a subject column,"
              + " name it like that person's readings or, if all files are one person's, give"
              + " --subject";
    }
  }

  private void rename(Read file) {
    FileSummary summary = file.summary();
    Long readings = summary.readingsBySubject.remove(file.ownName());
    if (readings != null) {
      summary.readingsBySubject.merge(nameOf(file), readings, Long::sum);
    }
    if (summary.subjectsWithDoses.remove(file.ownName())) {
      summary.subjectsWithDoses.add(nameOf(file));
    }
  }

  /** Readings whose boluses were not found must not pass for days without any. */
  private void requireInsulin(TherapyOptions therapy) {
    List<FileSummary> good =
        files.stream().map(Read::summary).filter(summary -> summary.error == null).toList();
    Set<String> wearers =
        good.stream()
            .flatMap(summary -> summary.readingsBySubject.keySet().stream())
            .collect(Collectors.toSet());
    for (FileSummary summary : good) {
      summary.subjectsWithDoses.stream()
          .filter(subject -> !wearers.contains(subject))
          .findFirst()
          .ifPresent(
              stranger ->
                  summary.warnings.add(
                      "it has insulin of subjects without readings, such as "
                          + Words.quote(stranger)));
    }
    requireColumn(good, TherapyRole.BOLUS, therapy.bolusColumn());
    requireColumn(good, TherapyRole.BASAL, therapy.basalColumn());
    requireColumn(good, TherapyRole.FINGERSTICK, therapy.fingerstickColumn());
  }

  private void requireColumn(List<FileSummary> good, TherapyRole role, @Nullable String name) {
    if (name == null ? role != TherapyRole.BOLUS : name.equals(Header.NO_COLUMN)) {
      return;
    }
    Set<String> served =
        good.stream()
            .filter(summary -> summary.therapyColumns.contains(role))
            .flatMap(
                summary ->
                    Stream.concat(
                        summary.subjectsWithDoses.stream(),
                        summary.readingsBySubject.keySet().stream()))
            .collect(Collectors.toSet());
    String flag = "--" + Words.kebab(role) + "-column";
    for (FileSummary summary : good) {
      if (summary.kept() > 0 && Collections.disjoint(served, summary.readingsBySubject.keySet())) {
        summary.readingsBySubject.clear();
        summary.error =
            summary.file
                + ": "
                + (name != null
                    ? Header.lacks(flag, name)
                    : "found no column of boluses, here or in another file of the same subject; add"
                        + " that file"
                        + (served.isEmpty() || options.subject() != null
                            ? ""
                            : " (--subject joins all files)")
                        + ", name the column with --bolus-column, or say --bolus-column none");
      }
    }
  }
}

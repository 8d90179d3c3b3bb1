package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.glucotrial.input.Location;
import org.glucotrial.input.Lookalikes;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.TherapyLog;
import org.glucotrial.store.Part;
import org.glucotrial.store.Provenance;
import org.glucotrial.store.Table;
import org.glucotrial.store.Workspace;
import scala.Tuple2;

/**
 * Real CGM files that have been read: the summaries on the driver, and the readings on the
 * executors.
 */
public record CgmData(
    List<Location> files, List<FileSummary> summaries, JavaRDD<SubjectData> pieces) {
  private static final long READINGS_PER_PARTITION = 1_000_000;
  private static final int SUBJECTS_PER_PARTITION = 10_000;

  public static final List<Table> TABLES = List.of(FileSummary.FILES, FileSummary.DROPPED);

  /**
   * One subject's recordings, by sensor, and their insulin if it was asked for; those of several
   * files are merged.
   *
   * @param doubts what may have gone wrong in joining the files
   */
  public record Wearer(
      String subject,
      SortedMap<String, Recording> bySensor,
      long readingsInFiles,
      TherapyLog log,
      List<String> doubts) {}

  public SortedMap<String, Long> readingsBySubject() {
    SortedMap<String, Long> readings = new TreeMap<>();
    summaries.forEach(
        summary ->
            summary.readingsBySubject.forEach(
                (subject, count) -> readings.merge(subject, count, Long::sum)));
    return readings;
  }

  /** In order of subject, within and across partitions. */
  public JavaRDD<Wearer> wearers() {
    Map<String, Integer> partitionOfSubject = new HashMap<>();
    int partition = 0;
    long readings = 0;
    int subjects = 0;
    for (Map.Entry<String, Long> subject : readingsBySubject().entrySet()) {
      if (readings >= READINGS_PER_PARTITION || subjects == SUBJECTS_PER_PARTITION) {
        partition++;
        readings = 0;
        subjects = 0;
      }
      partitionOfSubject.put(subject.getKey(), partition);
      readings += subject.getValue();
      subjects++;
    }
    return pieces
        .mapToPair(own -> new Tuple2<>(partitionOfSubject.getOrDefault(own.subject(), 0), own))
        .partitionBy(new HashPartitioner(partition + 1))
        .values()
        .mapPartitions(CgmData::gather);
  }

  static Iterator<Wearer> gather(Iterator<SubjectData> arrived) {
    SortedMap<String, List<SensorSeries>> series = new TreeMap<>();
    Map<String, List<SubjectLog>> logs = new HashMap<>();
    arrived.forEachRemaining(
        piece -> {
          if (piece instanceof SensorSeries own) {
            series.computeIfAbsent(own.subject(), key -> new ArrayList<>()).add(own);
          } else if (piece instanceof SubjectLog own) {
            logs.computeIfAbsent(own.subject(), key -> new ArrayList<>()).add(own);
          }
        });
    return series.values().stream().map(own -> wearer(own, logs)).iterator();
  }

  private static Wearer wearer(List<SensorSeries> series, Map<String, List<SubjectLog>> logs) {
    String subject = series.get(0).subject();
    SortedMap<String, Recording> bySensor = new TreeMap<>();
    series.stream()
        .collect(
            Collectors.groupingBy(
                SensorSeries::sensor,
                Collectors.mapping(SensorSeries::recording, Collectors.toList())))
        .forEach((sensor, parts) -> bySensor.put(sensor, Recording.merge(parts)));
    long readings = series.stream().mapToLong(own -> own.recording().size()).sum();
    Recording all = Recording.merge(series.stream().map(SensorSeries::recording).toList());
    TherapyJoin join = new TherapyJoin(series, all);
    TherapyLog log = join.log(logs.getOrDefault(subject, List.of()));

    List<String> doubts = new ArrayList<>();
    if (series.size() > 1 && all.conflicts() > 0) {
      doubts.add(
          "its files or sensors overlap, and " + FileSummary.describeConflicts(all.conflicts()));
    }
    if (series.size() > 1 && all.unevenShare() > FileSummary.NOTICEABLE) {
      doubts.add(FileSummary.describeUneven(all.unevenShare()));
    }
    boolean mixesReadings =
        series.stream().anyMatch(SensorSeries::onlyUtc)
            && series.stream().anyMatch(own -> !own.zoned());
    if (join.mixesClocks() || mixesReadings) {
      doubts.add("some of its times are in UTC and others are local; give --zone to line them up");
    }
    return new Wearer(
        subject,
        bySensor,
        readings,
        log,
        doubts.stream().map(doubt -> FileSummary.DOUBT + subject + ": " + doubt).toList());
  }

  public List<Provenance.Input> inputs() throws IOException {
    Map<String, String> checksums = new HashMap<>();
    summaries.forEach(summary -> checksums.put(summary.file, summary.sha256));
    List<Provenance.Input> inputs = new ArrayList<>();
    for (Location file : files) {
      // An archive was read entry by entry.
      String sha256 = checksums.get(file.name());
      inputs.add(
          new Provenance.Input(
              file.name(), file.absolute(), sha256 == null ? file.sha256() : sha256));
    }
    return inputs;
  }

  /** Files that were skipped, rows that look damaged, and what is doubtful in joining the files. */
  public List<String> warnings() {
    List<String> warnings = warningsOf(summaries);
    if (summaries.stream().mapToLong(summary -> summary.series).sum() > readingsBySubject().size()
        || summaries.stream().anyMatch(summary -> summary.hasInsulin)) {
      warnings.addAll(wearers().flatMap(wearer -> wearer.doubts().iterator()).collect());
    }
    return warnings;
  }

  static List<String> warningsOf(List<FileSummary> summaries) {
    List<String> warnings = new ArrayList<>();
    summaries.forEach(summary -> warnings.addAll(summary.warnings()));
    Stream<String> names =
        summaries.stream()
            .flatMap(
                summary ->
                    Stream.concat(
                        summary.readingsBySubject.keySet().stream(),
                        summary.subjectsWithDoses.stream()));
    Lookalikes.warn(FileSummary.DOUBT + "subjects", names, warnings::add);
    return warnings;
  }

  public List<Part> writeSummaries(Workspace workspace) throws IOException {
    return List.of(
        workspace.write(FileSummary.FILES, summaries.stream().map(FileSummary::fileRow).toList()),
        workspace.write(
            FileSummary.DROPPED, summaries.stream().flatMap(FileSummary::droppedRows).toList()));
  }

  /** The sampling period of the files that hold the most readings. */
  public int commonestPeriodMin() {
    Map<Integer, Long> readings = new TreeMap<>();
    summaries.forEach(
        summary ->
            readings.merge(
                Objects.requireNonNullElse(summary.periodMin, 0), summary.kept(), Long::sum));
    return Collections.max(readings.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}

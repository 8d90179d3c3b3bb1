package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.cluster.Progress;
import org.glucotrial.input.Archives;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Source;
import org.glucotrial.input.Words;
import org.jspecify.annotations.Nullable;

/** The real CGM files of a command, before they are read. */
public record CgmInput(List<Location> files, CgmOptions options, boolean skipBad) {
  /** So little is read twice, to refuse a bad file before Spark starts. */
  private static final long PRECHECKED_BYTES = 1 << 20;

  private static final long SMALL_BYTES = 10 << 20;
  private static final int FILES_PER_CORE = 16;
  private static final int ERRORS_SHOWN = 10;

  /**
   * A file or an archive's entry, with the subject that its name gives, and that of the whole file.
   */
  record SubjectFile(Source source, String subject, String ofWholeFile) implements Serializable {}

  /**
   * One series of a file or, after the last, its summary and logs. A large file is never held
   * whole.
   */
  private record Piece(String file, List<SubjectData> data, @Nullable FileSummary summary)
      implements Serializable {}

  /** Refuses a bad file at once, where that is quick. */
  public CgmInput precheck() throws IOException {
    if (sizeBytes() <= PRECHECKED_BYTES) {
      List<SubjectFile> named = named();
      List<FileSummary> summaries =
          named.stream()
              .map(own -> new CgmFile(own.source(), own.subject(), options).summary())
              .toList();
      settle(named, summaries);
    }
    return this;
  }

  /** Whether reading them is less work than starting Spark. */
  public boolean isSmall() throws IOException {
    return sizeBytes() <= SMALL_BYTES;
  }

  private long sizeBytes() throws IOException {
    long bytes = 0;
    for (Location file : files) {
      bytes += file.isFile() ? file.sizeBytes() : 0;
    }
    return bytes;
  }

  /** Reads every file once, in parallel. */
  public CgmData read(Cluster cluster, PrintWriter err) throws IOException {
    List<SubjectFile> sources = named();
    CgmOptions shipped = options;
    LongAccumulator done = cluster.context().sc().longAccumulator("files");
    JavaRDD<Piece> read =
        cluster
            .spread(sources, cluster.partitions(FILES_PER_CORE, sources.size() / FILES_PER_CORE))
            .flatMap(
                named -> {
                  done.add(1);
                  return pieces(named, shipped);
                })
            .persist(StorageLevel.DISK_ONLY());
    List<FileSummary> summaries;
    try (Progress progress = new Progress(err, "file", sources.size(), done::sum)) {
      summaries = read.flatMap(piece -> Stream.ofNullable(piece.summary()).iterator()).collect();
    }
    FileSubjects.Owners owners = settle(sources, summaries);
    return new CgmData(
        files,
        summaries,
        read.flatMap(piece -> owners.assign(piece.file(), piece.data()).iterator()));
  }

  /** Refuses bad files, and says whose the others are. */
  FileSubjects.Owners settle(List<SubjectFile> named, List<FileSummary> summaries) {
    FileSubjects subjects = new FileSubjects(named, summaries, options);
    refuseBad(summaries.stream().filter(summary -> !summary.mayAccompany).toList());
    return subjects.owners();
  }

  private static Iterator<Piece> pieces(SubjectFile named, CgmOptions options) {
    CgmFile file = new CgmFile(named.source(), named.subject(), options);
    String name = named.source().name();
    Supplier<Piece> next =
        () ->
            file.hasNext()
                ? new Piece(name, List.of(file.next()), null)
                : new Piece(name, List.copyOf(file.logs()), file.summary());
    return Stream.iterate(
            next.get(), Objects::nonNull, last -> last.summary() == null ? next.get() : null)
        .iterator();
  }

  private void refuseBad(List<FileSummary> summaries) {
    List<String> errors =
        summaries.stream().map(summary -> summary.error).filter(Objects::nonNull).toList();
    if (errors.size() == summaries.size() || (!errors.isEmpty() && !skipBad)) {
      throw new BadInputException(
          String.join("\n       ", errors.subList(0, Math.min(errors.size(), ERRORS_SHOWN)))
              + (errors.size() > ERRORS_SHOWN
                  ? "\n       and " + (errors.size() - ERRORS_SHOWN) + " more"
                  : "")
              + (errors.size() < summaries.size()
                  ? " (--skip-bad goes on with the other "
                      + Words.count((long) summaries.size() - errors.size(), "file")
                      + ")"
                  : ""));
    }
  }

  /** Every file, with the entries of an archive in its place. */
  List<SubjectFile> named() throws IOException {
    List<Source> sources = new ArrayList<>();
    for (Location file : files) {
      try {
        List<Source> contents =
            file.whyUnreadable(Long.MAX_VALUE).isPresent() ? List.of() : Archives.contents(file);
        sources.addAll(contents.isEmpty() ? List.of(Source.of(file)) : contents);
      } catch (BadInputException e) {
        sources.add(Source.of(file)); // It is refused again when it is read, as one file of many.
      }
    }
    Map<Source, String> subjects = subjects(sources);
    Map<Source, String> ofWholeFiles = subjects(files.stream().map(Source::of).toList());
    return sources.stream()
        .map(
            own ->
                new SubjectFile(
                    own,
                    subjects.getOrDefault(own, ""),
                    ofWholeFiles.getOrDefault(Source.of(own.file()), "")))
        .toList();
  }

  /**
   * A file's subject is its name without the ending; where two would share one, as much of the path
   * as tells them apart.
   */
  private static Map<Source, String> subjects(List<Source> sources) {
    Map<Source, String> subjects = new HashMap<>();
    sources.stream()
        .collect(Collectors.groupingBy(Source::stem))
        .forEach(
            (stem, same) -> {
              int shared =
                  StringUtils.getCommonPrefix(
                              same.stream().map(Source::path).toArray(String[]::new))
                          .lastIndexOf('/')
                      + 1;
              same.forEach(
                  own -> subjects.put(own, same.size() == 1 ? stem : own.path().substring(shared)));
            });
    return subjects;
  }
}

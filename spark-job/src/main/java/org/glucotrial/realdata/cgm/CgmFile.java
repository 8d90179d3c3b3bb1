package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.Archives;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Source;
import org.glucotrial.input.TextFile;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.time.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * One real CGM file, as its series one after another. Its summary is whole once the last has been
 * taken. If the summary then has an error, none of the series counts.
 */
public final class CgmFile implements Iterator<SensorSeries> {
  /** Nightscout's API writes its CSV without a header. */
  private static final List<String> NIGHTSCOUT_COLUMNS =
      List.of("dateString", "date", "sgv", "direction", "device");

  private interface Step {
    void run() throws IOException;
  }

  private final FileSummary summary;
  private final SpillFile spill = new SpillFile();
  private @Nullable CgmRows rows;
  private List<TableFile> tables = List.of();
  private @Nullable RecordingBuilder builder;
  private @Nullable SensorSeries next;
  private List<SubjectLog> logs = List.of();

  /** The file's subject is the one that its readings belong to if it has no subject column. */
  public CgmFile(Location file, String fileSubject, CgmOptions options) {
    this(Source.of(file), fileSubject, options);
  }

  /** Of a file, or of one entry of an archive. */
  CgmFile(Source given, String fileSubject, CgmOptions options) {
    summary = new FileSummary(given.name());
    attempt(
        () -> {
          Location file = given.file().requireReadable(Long.MAX_VALUE);
          summary.sha256 = given.entry() == null ? file.sha256() : "";
          Source source = given.isPacked() ? given : Archives.only(file);
          String subject = Objects.requireNonNullElse(options.subject(), fileSubject);
          if (BasalSchedule.areIn(source)) {
            readProfiles(source, subject, options);
          } else {
            readTables(source, subject, options);
          }
        });
  }

  private void readProfiles(Source source, String subject, CgmOptions options) throws IOException {
    summary.format = "Nightscout profile (JSON)";
    if (options.therapy() != null) {
      logs = List.of(new SubjectLog(subject, List.of(), BasalSchedule.read(source)));
      summary.subjectsWithDoses.add(subject);
      summary.hasInsulin = true;
    }
    summary.mayAccompany = true;
    throw new BadInputException(
        summary.file, "this is a Nightscout profile, which holds no sensor readings");
  }

  private void readTables(Source source, String subject, CgmOptions options) throws IOException {
    tables =
        open(
            source,
            options,
            warning -> summary.notes.add(warning.replace(source.name() + ": ", "")));
    ExportPart part = ExportPart.of(source, tables);
    summary.export = part.export();
    if (tables.isEmpty()) {
      summary.mayAccompany = part.mayLackReadings();
      throw TableFile.noHeader(
          source,
          "a CGM export, or a table of time and glucose"
              + (hasTimes(source) ? " (--time-column and --glucose-column can name them)" : ""));
    }

    CgmRows read = new CgmRows(options, subject, summary, spill);
    boolean hasCgmSheet = tables.stream().anyMatch(table -> TableFile.isCgmTitle(table.title()));
    for (TableFile table : tables) {
      read.read(
          table, part.mayHoldReadings() && (!hasCgmSheet || TableFile.isCgmTitle(table.title())));
    }
    summary.format = read.columns().format.label + " (" + tables.get(0).kind() + ")";
    if (read.series.isEmpty()) {
      throw lacksReadings(read, part, options);
    }
    rows = read;
    builder = new RecordingBuilder(read, options, summary);
    logs = builder.logs();
  }

  /** Takes any insulin that the file holds, and says why it has no readings. */
  private BadInputException lacksReadings(CgmRows read, ExportPart part, CgmOptions options) {
    if (read.therapy != null && !read.therapy.isEmpty()) {
      DateOrder order =
          options.dateOrder() != null ? options.dateOrder() : read.timestamps.order(summary.file);
      summary.dateOrder = order;
      logs = read.therapy.logs(read.timestamps.days(order), options.unit(), options.zone());
    }
    List<CgmColumns> sections = read.sections;
    boolean isOfAnotherKind =
        !logs.isEmpty()
            || sections.stream().anyMatch(TherapyColumns::areIn)
            || (summary.rows > 0
                && sections.stream().anyMatch(CgmColumns::holdsReadings)
                && !summary.has(DropReason.NO_VALUE));
    summary.mayAccompany =
        !part.mayHoldReadings()
            || ((part.mayLackReadings() || isOfAnotherKind)
                && summary.dropped(DropReason::isFault) == 0
                && sections.stream().noneMatch(section -> section.mayHideReadings));
    return sections.stream().anyMatch(CgmColumns::holdsReadings)
        ? RecordingBuilder.noReadings(read, options, summary)
        : sections.stream()
            .sorted(Comparator.comparing(section -> !section.mayHideReadings))
            .map(section -> section.complaint)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(() -> RecordingBuilder.noReadings(read, options, summary));
  }

  /** Whether it looks like a table that has times, under names that are not known. */
  private static boolean hasTimes(Source source) throws IOException {
    return Archives.magic(source).matches("504b0304|50415231")
        || TextFile.of(source)
            .start()
            .matches("(?s)(?!\\s*<)(?=.*[,;\\t|]).*([0-9]:[0-9]{2}|[0-9]{5}).*");
  }

  private static List<TableFile> open(Source source, CgmOptions options, Consumer<String> warnings)
      throws IOException {
    Set<String> named =
        Stream.of(
                options.timeColumn(),
                options.dateColumn(),
                options.glucoseColumn(),
                options.subjectColumn(),
                options.sensorColumn())
            .filter(Objects::nonNull)
            .map(TableFile::key)
            .collect(Collectors.toSet());
    Optional<TableFile> headerless =
        TableFile.withoutHeader(
            source,
            NIGHTSCOUT_COLUMNS,
            line ->
                line.cell(0).contains(":")
                    && line.cell(1).matches("[0-9]{13}")
                    && line.cell(2).matches("[0-9]*"));
    if (headerless.isPresent()) {
      return List.of(headerless.get());
    }

    boolean withTherapy = options.therapy() != null;
    // Other sections may stand above the one whose header fits best.
    return TableFile.openAll(
            source, key -> named.contains(key) || ColumnNames.isKnown(key), withTherapy, warnings)
        .stream()
        .map(
            table -> {
              CgmFormat format = CgmFormat.of(table.columns());
              return format == CgmFormat.TABLE || (withTherapy && format == CgmFormat.CARELINK)
                  ? table.fromFirst(ColumnNames::isHeader)
                  : table;
            })
        .toList();
  }

  private void attempt(Step step) {
    try {
      step.run();
    } catch (BadInputException | IOException | UncheckedIOException e) {
      summary.error =
          e instanceof BadInputException
              ? e.getMessage()
              : summary.file + ": cannot be read: " + e.getMessage();
      summary.readingsBySubject.clear();
      builder = null;
    }
  }

  @Override
  public boolean hasNext() {
    attempt(
        () -> {
          if (next == null && builder != null) {
            next = builder.next();
          }
        });
    if (next == null) {
      builder = null;
      attempt(spill::close);
    }
    return next != null;
  }

  @Override
  public SensorSeries next() {
    SensorSeries taken = hasNext() ? next : null;
    if (taken == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return taken;
  }

  /** The summary, after any series not yet taken have been passed over. */
  public FileSummary summary() {
    forEachRemaining(series -> {});
    return summary;
  }

  /** Insulin and fingersticks, if the options ask for them. */
  List<SubjectLog> logs() {
    return logs;
  }

  /** The lines of the series last taken whose steady times pass a test. */
  public IntStream linesOfLast(LongPredicate steadyS) {
    return Objects.requireNonNull(builder).linesOfLast(steadyS);
  }

  /** The table, if it is a plain one with a line to each row, and not a device's export. */
  public Optional<TableFile> plainTable() {
    boolean isPlain =
        rows != null && rows.sections.size() == 1 && rows.columns().format == CgmFormat.TABLE;
    return tables.stream()
        .filter(table -> isPlain && !table.kind().matches("JSON|XML"))
        .findFirst();
  }

  public int glucoseColumn() {
    return Objects.requireNonNull(rows).columns().glucose;
  }
}

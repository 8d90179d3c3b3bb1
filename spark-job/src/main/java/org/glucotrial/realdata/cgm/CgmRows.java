package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.GlucoseCells;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableFile;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.input.table.UnitEvidence;
import org.glucotrial.input.time.DateColumn;
import org.glucotrial.input.time.Timestamps;
import org.jspecify.annotations.Nullable;

/** Sorts a CGM table's rows into readings, by subject and sensor, and those that are none. */
final class CgmRows {
  /** More than this many rows, 64 MB, go to disk. */
  private static final int ROWS_IN_MEMORY = 2_000_000;

  /** So many of a section's first rows are looked at, to tell what its columns hold. */
  static final int SAMPLE_ROWS = 5000;

  /** A G7's transmitter is its sensor; that of a G5 or G6 outlives many. */
  private static final Pattern SINGLE_USE_DEVICE = Pattern.compile("(?i).*(G7|ONE\\+|Stelo).*");

  final Map<List<String>, RawSeries> series = new HashMap<>();
  final Timestamps timestamps = new Timestamps();
  final SpillFile spill;
  final @Nullable TherapyRows therapy;
  UnitEvidence unitEvidence = new UnitEvidence();

  /** The lines whose time is a date alone. */
  final BitSet bareDates = new BitSet();

  /** Every section, in order. */
  final List<CgmColumns> sections = new ArrayList<>();

  /** The first section that gave the readings. */
  @Nullable CgmColumns source;

  private final CgmOptions options;
  private final String fileSubject;
  private final FileSummary summary;
  private final Map<String, Boolean> isSingleUse = new HashMap<>();

  /** The worksheets that gave readings of nobody in particular. */
  private final Set<String> unnamedSheets = new HashSet<>();

  private long readings;

  /**
   * The unit that the header or a column of units states. Rows in the other unit are converted to
   * it.
   */
  @Nullable GlucoseUnit statedUnit;

  CgmRows(CgmOptions options, String fileSubject, FileSummary summary, SpillFile spill) {
    this.spill = spill;
    this.options = options;
    this.fileSubject = fileSubject;
    this.summary = summary;
    TherapyOptions wanted = options.therapy();
    therapy = wanted == null ? null : new TherapyRows(wanted, timestamps, summary);
  }

  /** That of the readings, or else of the first section. */
  CgmColumns columns() {
    return source != null ? source : sections.get(0);
  }

  /** Reads a table's sections. Where it is known to hold no readings, only insulin is taken. */
  void read(TableFile table, boolean mayHoldReadings) throws IOException {
    Sections.read(
        table,
        SAMPLE_ROWS,
        (header, sample) -> begin(table, header, sample, mayHoldReadings),
        line -> count(DropReason.OTHER_RECORD, line));
    if (unnamedSheets.size() > 1 && options.subject() == null) {
      throw new BadInputException(
          summary.file,
          unnamedSheets.size()
              + " of its worksheets hold such a table; save each as a file of its own or, if they"
              + " are one person's, give --subject");
    }
  }

  private Consumer<Line> begin(
      TableFile table, Header header, List<Line> sample, boolean mayHoldReadings)
      throws IOException {
    CgmColumns columns = new CgmColumns(table, header, sample, options);
    if (sections.size() < Sections.MOST_KEPT) {
      sections.add(columns);
    }
    RowSubjects subjects = new RowSubjects(columns, sample, fileSubject);
    ClockColumns clock = columns.clock;
    if (clock == null) {
      if (therapy != null && !sample.isEmpty() && TherapyColumns.areIn(columns)) {
        throw Objects.requireNonNull(columns.complaint); // Its doses would be lost.
      }
      return line -> count(DropReason.OTHER_RECORD, line);
    }
    if (clock.date().size() == 1
        && !sample.isEmpty()
        && DateColumn.isDayNumber(sample.get(0).cell(clock.date().get(0)))
        && !clock.text(sample.get(0)).equals(sample.get(0).cell(clock.time()))) {
      summary.notes.add("days are numbered, so day 0 is given the date 2000-01-01");
    }

    TherapyColumns doses = therapy == null ? null : therapy.begin(columns, sample);
    boolean wanted = mayHoldReadings && columns.holdsReadings();
    return line -> {
      String subject = subjects.of(line);
      if (therapy != null && doses != null) {
        therapy.add(line, columns, clock, doses, subject);
      }
      DropReason reason =
          wanted
              ? add(line, columns, clock, subject)
              : columns.format == CgmFormat.CARELINK
                  ? DropReason.NO_VALUE
                  : DropReason.OTHER_RECORD;
      if (reason == null && columns.subject.isEmpty() && !TableFile.isCgmTitle(table.title())) {
        unnamedSheets.add(table.title());
      }
      count(reason, line);
    };
  }

  private void count(@Nullable DropReason reason, Line line) {
    summary.rows++;
    if (reason != null) {
      summary.drop(reason, line.number());
    } else if (++readings % ROWS_IN_MEMORY == 0) {
      spillAll();
    }
  }

  /** Of sections whose values are named differently, only the surest are a sensor's. */
  private boolean isSurest(CgmColumns columns) {
    if (source != null && columns.doubt < source.doubt) {
      summary.drop(DropReason.UNKNOWN_KIND, readings, null);
      readings = 0;
      series.clear();
      unnamedSheets.clear();
      bareDates.clear();
      unitEvidence = new UnitEvidence();
      statedUnit = null;
      source = null;
    }
    source = source == null ? columns : source;
    return columns.doubt == source.doubt;
  }

  private void spillAll() {
    try {
      for (RawSeries own : series.values()) {
        own.spillTo(spill);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns why the row is no reading; null if it is one. */
  private @Nullable DropReason add(
      Line line, CgmColumns columns, ClockColumns clock, String subject) {
    DropReason otherKind = columns.kinds.whyNoReading(line);
    if (otherKind != null) {
      return otherKind;
    }
    columns.requireNoExtraCells(line);
    double value = GlucoseCells.inExport(line.cell(columns.glucose));
    if (Double.isNaN(value)) {
      return TableNumbers.isMissing(line.cell(columns.glucose))
          ? DropReason.NO_VALUE
          : DropReason.UNREADABLE_VALUE;
    }
    Timestamps.Stamp stamp = clock.stamp(line, timestamps);
    if (stamp == null) {
      return DropReason.UNREADABLE_TIME;
    }
    if (!isSurest(columns)) {
      return DropReason.UNKNOWN_KIND;
    }
    if (stamp.secondOfDay() == 0 && clock.isBareDate(line)) {
      bareDates.set((int) line.number());
    }
    List<String> key = List.of(subject, sensor(line, columns));
    RawSeries own = series.get(key);
    if (own == null) {
      if (!Words.isName(subject)) {
        return DropReason.NO_SUBJECT;
      }
      own = new RawSeries();
      series.put(key, own);
    }
    float stated = (float) inStatedUnit(value, line, columns);
    unitEvidence.add(stated);

    double transmitterS = CellParsers.number(line.cell(columns.transmitterTime));
    own.add(
        (int) line.number(),
        stamp.date(),
        stamp.secondOfDay(),
        stamp.offsetS(),
        columns.localOffsetS(line),
        Float.floatToRawIntBits(stated),
        line.cell(columns.transmitter).hashCode(),
        transmitterS >= 0 ? (int) transmitterS : RawSeries.NONE);
    return null;
  }

  private String sensor(Line line, CgmColumns columns) {
    String transmitter = line.cell(columns.transmitter);
    boolean singleUse =
        columns.sensor < 0
            && !transmitter.isEmpty()
            && isSingleUse.computeIfAbsent(
                line.cell(columns.device) + " " + transmitter,
                key ->
                    SINGLE_USE_DEVICE.matcher(line.cell(columns.device)).matches()
                        || transmitter.matches("[0-9]{12}"));
    return singleUse ? transmitter : line.cell(columns.sensor);
  }

  private double inStatedUnit(double value, Line line, CgmColumns columns) {
    GlucoseUnit own = columns.unitOf(line, columns.glucose).orElse(statedUnit);
    if (statedUnit == null) {
      statedUnit = own;
    }
    return own == null || own == statedUnit
        ? value
        : own == GlucoseUnit.MG_DL ? value / GlucoseUnit.MGDL_PER_MMOL : own.toMgDl(value);
  }
}

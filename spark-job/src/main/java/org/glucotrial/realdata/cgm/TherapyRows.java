package org.glucotrial.realdata.cgm;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.table.TableNumbers;
import org.glucotrial.input.table.UnitEvidence;
import org.glucotrial.input.time.Timestamps;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.method.recording.TherapyLog.Kind;
import org.glucotrial.numeric.stats.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the insulin and fingersticks of a file's rows. A dose that cannot be read fails the file,
 * since a day without it would look whole.
 */
final class TherapyRows {
  /** They are held in memory: this is 19 years of five-minute rows. */
  private static final int MAX_ENTRIES = 2_000_000;

  private static final double MAX_DURATION_S = 366.0 * Recording.SECONDS_PER_DAY;
  private static final Pattern AMOUNT = Pattern.compile("\\P{L}*[0-9].*");

  /** A fingerstick's unit is null if it is that of the readings. */
  private record RawEntry(
      Kind kind,
      long line,
      Timestamps.Stamp stamp,
      int localOffsetS,
      double amount,
      int durationS,
      @Nullable GlucoseUnit unit,
      @Nullable String profile) {}

  private final TherapyOptions options;
  private final Timestamps timestamps;
  private final FileSummary summary;
  private final Map<String, List<RawEntry>> bySubject = new TreeMap<>();
  private int entries;

  TherapyRows(TherapyOptions options, Timestamps timestamps, FileSummary summary) {
    this.options = options;
    this.timestamps = timestamps;
    this.summary = summary;
  }

  TherapyColumns begin(CgmColumns columns, List<Line> sample) {
    TherapyColumns own = new TherapyColumns(columns, sample, options);
    Stream.of(TherapyRole.BOLUS, TherapyRole.BASAL, TherapyRole.FINGERSTICK)
        .filter(own::has)
        .forEach(summary.therapyColumns::add);
    return own;
  }

  void add(Line line, CgmColumns columns, ClockColumns clock, TherapyColumns own, String subject) {
    if (holdsUnitsOrTotals(line, clock)) {
      return;
    }

    DoseRow row =
        new DoseRow(
            line,
            columns,
            own,
            untilEndS(line, clock, own.of(TherapyRole.END)),
            (kind, amount, durationS, unit, profile) -> {
              Timestamps.Stamp stamp = requireTimeAndSubject(line, columns, clock, subject);
              int lastsS = (int) Math.round(Math.max(0, Math.min(MAX_DURATION_S, durationS)));
              bySubject
                  .computeIfAbsent(subject, key -> new ArrayList<>())
                  .add(
                      new RawEntry(
                          kind,
                          line.number(),
                          stamp,
                          columns.localOffsetS(line),
                          amount,
                          lastsS,
                          unit,
                          profile));
            });
    row.read();
    if (row.mayHoldBolus) {
      summary.therapyColumns.add(TherapyRole.BOLUS);
    }
    if (row.hasUnspreadBolus) {
      summary.warnings.add(
          "it does not say how long its extended boluses last, so each counts at once");
    }
  }

  /** Such a row has no time. Any other row without one may hold a dose, and must be read. */
  private static boolean holdsUnitsOrTotals(Line line, ClockColumns clock) {
    String time = line.cell(clock.time());
    if (CellParsers.hasDigit(clock.text(line))) {
      return false;
    }
    // Beside a time such as "hh:mm", a unit may have digits of its own, as U/5min does.
    Predicate<String> isAmount =
        TableNumbers.isMissing(time) ? CellParsers::hasDigit : AMOUNT.asMatchPredicate();
    return line.cells().stream().noneMatch(isAmount)
        || line.cells().stream().anyMatch(CellParsers::isSummaryLabel)
        || Stream.of(time.split(" ", -1)).anyMatch(CellParsers::isSummaryLabel);
  }

  /**
   * NaN if the row has no end. One on another date is taken to be on the next, as its order is not
   * yet known.
   */
  private double untilEndS(Line line, ClockColumns clock, int end) {
    Timestamps.Stamp until = line.cell(end).isEmpty() ? null : timestamps.parse(line.cell(end));
    Timestamps.Stamp from = until == null ? null : clock.stamp(line, timestamps);
    return until == null || from == null
        ? Double.NaN
        : (double) until.secondOfDay()
            - from.secondOfDay()
            + (until.date() == from.date() ? 0 : Recording.SECONDS_PER_DAY);
  }

  private Timestamps.Stamp requireTimeAndSubject(
      Line line, CgmColumns columns, ClockColumns clock, String subject) {
    columns.requireNoExtraCells(line);
    if (!columns.subject.isEmpty() && !Words.isName(subject)) {
      throw columns.expected(
          line, columns.subject.get(0), "the subject of this row's insulin or fingerstick");
    }
    Timestamps.Stamp stamp = clock.stamp(line, timestamps);
    // Beside a reading, a bare date is judged with that reading.
    if (stamp == null
        || (stamp.secondOfDay() == 0
            && clock.isBareDate(line)
            && line.cell(columns.glucose).isEmpty())) {
      throw columns.expected(line, clock.time(), "the time of this row's insulin or fingerstick");
    }
    if (++entries > MAX_ENTRIES) {
      throw error(
          line.number(),
          "the file has over "
              + Words.count(MAX_ENTRIES, "dose")
              + ", which is the limit; split it by subject");
    }
    return stamp;
  }

  boolean isEmpty() {
    return entries == 0;
  }

  /** Each subject's log, once the file's dates and the unit of its readings, if any, are known. */
  List<SubjectLog> logs(long[] days, @Nullable GlucoseUnit readingsUnit, @Nullable ZoneId zone) {
    List<SubjectLog> logs = new ArrayList<>();
    bySubject.forEach(
        (subject, own) -> {
          GlucoseUnit unit =
              readingsUnit != null
                  ? readingsUnit
                  : UnitEvidence.ofStudyMedian(
                      Distribution.of(
                              own,
                              raw ->
                                  raw.kind() == Kind.FINGERSTICK_MGDL ? raw.amount() : Double.NaN)
                          .median());
          logs.add(
              new SubjectLog(
                  subject,
                  own.stream().map(raw -> dose(raw, days, unit, zone)).toList(),
                  List.of()));
          summary.subjectsWithDoses.add(subject);
          summary.hasInsulin |= own.stream().anyMatch(raw -> raw.kind() != Kind.FINGERSTICK_MGDL);
        });
    return logs;
  }

  private Dose dose(RawEntry raw, long[] days, GlucoseUnit readingsUnit, @Nullable ZoneId zone) {
    Timestamps.Stamp stamp = raw.stamp();
    if (days[stamp.date()] == Timestamps.NO_DAY) {
      throw error(raw.line(), "this row has insulin or a fingerstick, and no valid date");
    }
    boolean onlyUtc =
        stamp.offsetS() == 0
            && zone == null
            && (raw.localOffsetS() == RawSeries.NONE || raw.localOffsetS() == 0);
    return new Dose(
        raw.kind(),
        Timeline.clockS(stamp, days, raw.localOffsetS(), zone),
        stamp.isZoned() ? stamp.epochS(days) : Dose.NO_UTC,
        onlyUtc,
        amount(raw, readingsUnit),
        raw.durationS(),
        raw.profile());
  }

  private double amount(RawEntry raw, GlucoseUnit readingsUnit) {
    if (raw.kind() != Kind.FINGERSTICK_MGDL) {
      return raw.amount();
    }
    double mgDl = Objects.requireNonNullElse(raw.unit(), readingsUnit).toMgDl(raw.amount());
    if (mgDl < RecordingBuilder.LOWEST_MGDL || mgDl > RecordingBuilder.HIGHEST_MGDL) {
      throw error(
          raw.line(),
          "a fingerstick of "
              + Words.number(mgDl)
              + " mg/dL is impossible; put its unit in the column's name, or say"
              + " --fingerstick-column none");
    }
    return mgDl;
  }

  private BadInputException error(long line, String problem) {
    return new BadInputException(summary.file, line, problem);
  }
}

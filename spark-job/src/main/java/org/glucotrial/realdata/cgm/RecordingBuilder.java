package org.glucotrial.realdata.cgm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glucotrial.device.sensor.Receiver;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.GlucoseUnit;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.time.DateOrder;
import org.glucotrial.input.time.Timestamps;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.realdata.cgm.RawSeries.Field;
import org.jspecify.annotations.Nullable;

/** Decides a whole file's unit and date order, and turns its rows into recordings. */
final class RecordingBuilder {
  /** A subject's sensor must fit in memory: this is 90 years of readings. */
  private static final int MAX_SERIES_ROWS = 10_000_000;

  private static final double LOWEST_NIGHTSCOUT_MGDL = 39;
  static final double LOWEST_MGDL = 18;
  static final double HIGHEST_MGDL = 1000;

  private final CgmRows rows;
  private final CgmOptions options;
  private final FileSummary summary;
  private final CgmFormat format;
  private final GlucoseUnit unit;
  private final long[] days;
  private final Iterator<Map.Entry<List<String>, RawSeries>> remaining;
  private final Map<Integer, Long> readingsByPeriod = new TreeMap<>();
  private int[] lastLines = new int[0];
  private long[] lastSteadyS = new long[0];

  /** The rows must hold a reading. */
  RecordingBuilder(CgmRows rows, CgmOptions options, FileSummary summary) {
    this.rows = rows;
    this.options = options;
    this.summary = summary;
    format = rows.columns().format;
    unit =
        options.unit() != null
            ? options.unit()
            : rows.unitEvidence.decide(
                summary.file, rows.statedUnit, format == CgmFormat.NIGHTSCOUT);
    DateOrder order =
        options.dateOrder() != null ? options.dateOrder() : rows.timestamps.order(summary.file);
    days = rows.timestamps.days(order);
    remaining = rows.series.entrySet().iterator();
    summary.unit = unit;
    summary.dateOrder = order;
  }

  /** Empty unless they are wanted. */
  List<SubjectLog> logs() {
    return rows.therapy == null ? List.of() : rows.therapy.logs(days, unit, options.zone());
  }

  static BadInputException noReadings(CgmRows rows, CgmOptions options, FileSummary summary) {
    String found =
        summary.rows == 0
            ? " below the header"
            : " in " + Words.count(summary.rows, "row") + ": " + summary.describe(reason -> true);
    return new BadInputException(
        summary.file, "found no sensor readings" + found + advice(rows, options, summary));
  }

  /** Only such flags as could change why rows were dropped. */
  private static String advice(CgmRows rows, CgmOptions options, FileSummary summary) {
    CgmColumns columns = rows.columns();
    List<String> flags = new ArrayList<>();
    if (summary.has(DropReason.IMPOSSIBLE_VALUE) && options.unit() != null) {
      flags.add("--unit");
    }
    if (summary.has(DropReason.UNREADABLE_TIME) && options.dateOrder() != null) {
      flags.add("--date-order");
    }
    boolean hasMoreColumns = columns.header.keys().size() > 2;
    if (summary.has(DropReason.UNREADABLE_VALUE)
        && hasMoreColumns
        && columns.format == CgmFormat.TABLE) {
      flags.add("--glucose-column");
    }
    if ((summary.has(DropReason.NO_TIME_OF_DAY) && hasMoreColumns)
        || (summary.has(DropReason.UNREADABLE_TIME) && columns.hasOtherTimes.getAsBoolean())) {
      flags.addAll(List.of("--time-column", "--date-column"));
    }
    if (summary.has(DropReason.NO_SUBJECT)) {
      flags.add("--subject-column");
    }
    return flags.isEmpty() ? "" : "; see " + Words.all(flags);
  }

  /** The next series, each let go once it is converted; null after the last. */
  @Nullable SensorSeries next() throws IOException {
    while (remaining.hasNext()) {
      Map.Entry<List<String>, RawSeries> next = remaining.next();
      remaining.remove();
      if (next.getValue().totalRows() > MAX_SERIES_ROWS) {
        throw new BadInputException(
            summary.file,
            "one subject has over "
                + Words.count(MAX_SERIES_ROWS, "reading")
                + ", which is the limit; is --subject-column needed?");
      }
      next.getValue().restore(rows.spill);
      SensorSeries series = record(next.getKey(), next.getValue());
      Recording recording = series.recording();
      if (recording.size() > 0) {
        summary.add(series);
        readingsByPeriod.merge(recording.periodMin(), (long) recording.size(), Long::sum);
        return series;
      }
    }
    completeSummary();
    return null;
  }

  IntStream linesOfLast(LongPredicate steadyS) {
    return IntStream.range(0, lastLines.length)
        .filter(i -> steadyS.test(lastSteadyS[i]))
        .map(i -> lastLines[i]);
  }

  private void completeSummary() {
    if (readingsByPeriod.isEmpty()) {
      throw noReadings(rows, options, summary);
    }
    if (summary.dropped(DropReason::isFault)
        > summary.kept() + summary.dropped(reason -> reason == DropReason.DUPLICATE)) {
      throw new BadInputException(
          summary.file,
          "most rows cannot be read: "
              + summary.describe(DropReason::isFault)
              + advice(rows, options, summary));
    }
    long merged = summary.dropped(reason -> reason == DropReason.DUPLICATE);
    if (merged > summary.kept() && 2 * summary.conflicts > summary.kept()) {
      boolean hasMoreColumns = rows.columns().header.keys().size() > 2 && options.subject() == null;
      throw new BadInputException(
          summary.file,
          "most rows share their time with others that have other values: "
              + Words.count(merged + summary.kept(), "reading")
              + " would become "
              + summary.kept()
              + (hasMoreColumns
                  ? "; if a column tells them apart, name it with --subject-column, --time-column"
                      + " or --date-column"
                  : ""));
    }
    summary.isPlainTable = format == CgmFormat.TABLE && rows.sections.size() == 1;
    summary.periodMin =
        Collections.max(readingsByPeriod.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private SensorSeries record(List<String> subjectAndSensor, RawSeries raw) {
    Set<Integer> untimed = untimed(raw);
    int[] valid =
        IntStream.range(0, raw.size()).filter(row -> isValid(raw, row, untimed)).toArray();
    Timeline timeline = new Timeline(raw, valid, days, options.zone(), format, summary.notes);
    Recording.Builder builder = new Recording.Builder();
    for (int i = 0; i < valid.length; i++) {
      builder.add(timeline.steadyS(i), timeline.clockS(i), (float) mgDl(raw.value(valid[i])));
    }
    lastLines = IntStream.of(valid).map(row -> raw.get(row, Field.LINE)).toArray();
    lastSteadyS = IntStream.range(0, valid.length).mapToLong(timeline::steadyS).toArray();
    Recording recording = builder.build();
    summary.drop(DropReason.DUPLICATE, (long) valid.length - recording.size(), null);
    return new SensorSeries(
        subjectAndSensor.get(0),
        subjectAndSensor.get(1),
        recording,
        timeline.zoned,
        timeline.onlyUtc);
  }

  /**
   * The rows whose date has no time. Spreadsheets leave off 00:00, so a date's one such value is
   * its midnight's if there are readings within the hour.
   */
  private Set<Integer> untimed(RawSeries raw) {
    Map<Integer, List<Integer>> byDate = new HashMap<>();
    Set<Long> nearMidnight = new HashSet<>();
    for (int row = 0; row < raw.size() && !rows.bareDates.isEmpty(); row++) {
      int second = raw.get(row, Field.SECOND_OF_DAY);
      int date = raw.get(row, Field.DATE);
      if (second == 0 && rows.bareDates.get(raw.get(row, Field.LINE))) {
        byDate.computeIfAbsent(date, key -> new ArrayList<>()).add(row);
      } else if (second <= 3600 || second >= 23 * 3600) {
        nearMidnight.add(days[date] + (second <= 3600 ? 0 : 1));
      }
    }
    byDate
        .entrySet()
        .removeIf(
            own ->
                nearMidnight.contains(days[own.getKey()])
                    && own.getValue().stream().map(raw::value).distinct().count() == 1);
    return byDate.values().stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  private double mgDl(float value) {
    return Float.isInfinite(value)
        ? (value < 0 ? Receiver.LOWEST_MGDL : Receiver.HIGHEST_MGDL)
        : unit.toMgDl(value);
  }

  private boolean isValid(RawSeries raw, int row, Set<Integer> untimed) {
    double valueMgDl = mgDl(raw.value(row));
    DropReason reason = null;
    if (days[raw.get(row, Field.DATE)] == Timestamps.NO_DAY) {
      reason = DropReason.UNREADABLE_TIME;
    } else if (untimed.contains(row)) {
      reason = DropReason.NO_TIME_OF_DAY;
    } else if (format == CgmFormat.NIGHTSCOUT && valueMgDl < lowestNightscoutMgDl()) {
      reason = DropReason.STATUS_CODE;
    } else if (valueMgDl < LOWEST_MGDL || valueMgDl > HIGHEST_MGDL) {
      reason = DropReason.IMPOSSIBLE_VALUE;
    }
    if (reason != null) {
      summary.drop(reason, raw.get(row, Field.LINE));
    }
    return reason == null;
  }

  /** Closed-loop uploaders repeat sgv as "glucose", and report true values under 39. */
  private double lowestNightscoutMgDl() {
    Header header = rows.columns().header;
    return header.keys().contains("glucose") && !header.keys().contains("eventtype")
        ? LOWEST_MGDL
        : LOWEST_NIGHTSCOUT_MGDL;
  }
}

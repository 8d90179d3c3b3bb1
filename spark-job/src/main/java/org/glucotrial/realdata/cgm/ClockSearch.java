package org.glucotrial.realdata.cgm;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.time.DateOrder;
import org.glucotrial.input.time.Timestamps;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a table's columns of time by what its first rows hold. The likeliest names win unless
 * others give far more times that can be read, or that differ.
 */
final class ClockSearch {
  private static final double LEAST_READABLE_SHARE = 0.95;
  private static final double LEAST_DISTINCT_SHARE = 0.6;
  private static final int MOST_CANDIDATES = 100;

  private record Tried(ClockColumns columns, long readable, long distinct) {}

  private final Header header;
  private final CgmFormat format;
  private final List<Line> sample;

  ClockSearch(Header header, CgmFormat format, List<Line> sample) {
    this.header = header;
    this.format = format;
    this.sample = sample;
  }

  /** The columns that flags name are -1 if there are none. Null if there is no such column. */
  @Nullable ClockColumns choose(int namedTime, int namedDate, int glucose) {
    List<Integer> sure = namedTime >= 0 ? List.of(namedTime) : sureTimes(glucose);
    List<Integer> times =
        namedTime >= 0
            ? sure
            : Stream.concat(sure.stream(), all(ColumnNames.PERHAPS_TIME))
                .distinct()
                .filter(column -> column != glucose)
                .toList();
    List<ClockColumns> candidates =
        times.stream()
            .flatMap(time -> candidates(time, namedDate, namedTime >= 0))
            .limit(MOST_CANDIDATES)
            .toList();
    List<Tried> tried = new ArrayList<>();
    for (ClockColumns candidate : candidates) {
      Tried own = tryOut(candidate);
      if (tried.isEmpty()
          && own.distinct() > 0
          && own.distinct() >= LEAST_READABLE_SHARE * sample.size()) {
        return candidate;
      }
      tried.add(own);
    }

    long mostReadable = tried.stream().mapToLong(Tried::readable).max().orElse(0);
    if (mostReadable == 0) {
      return sure.isEmpty() || candidates.isEmpty() ? null : candidates.get(0);
    }
    long mostDistinct = tried.stream().mapToLong(Tried::distinct).max().orElse(0);
    tried.removeIf(own -> own.distinct() < LEAST_DISTINCT_SHARE * mostDistinct);
    long readable = tried.stream().mapToLong(Tried::readable).max().orElse(0);
    return tried.stream()
        .filter(own -> own.readable() >= LEAST_READABLE_SHARE * readable)
        .findFirst()
        .orElseThrow()
        .columns();
  }

  /** Whether naming a column could help. */
  boolean anyOtherHoldsTimes(int time) {
    return IntStream.range(0, header.keys().size())
        .filter(column -> column != time)
        .anyMatch(
            column ->
                tryOut(new ClockColumns(ClockColumns.Form.TEXT, column, List.of(), -1, -1))
                            .readable()
                        > 0
                    || sample.stream()
                        .anyMatch(line -> line.cell(column).matches("[0-9]{1,2}:[0-9]{2}.*")));
  }

  private List<Integer> sureTimes(int glucose) {
    int first =
        format == CgmFormat.NIGHTSCOUT
                && !header.has("datestring")
                && header.first(ColumnNames.TIME) < 0
            ? header.first("date")
            : -1;
    int byShape =
        format == CgmFormat.CLARITY
            ? CgmFormat.CLARITY_TIME
            : format == CgmFormat.LIBREVIEW ? glucose - 2 : -1;
    return Stream.of(
            Stream.of(first),
            all(ColumnNames.DATE_AND_TIME),
            all(ColumnNames.TIME),
            Stream.of(byShape),
            all(ColumnNames.DATE),
            all(ColumnNames.HOUR).filter(hour -> !dates(hour).isEmpty()),
            all(ColumnNames.MINUTE))
        .flatMap(columns -> columns)
        .filter(column -> column >= 0)
        .distinct()
        .toList();
  }

  private Stream<Integer> all(List<String> patterns) {
    return patterns.stream().flatMap(pattern -> header.find(List.of(pattern)).stream());
  }

  private List<List<Integer>> dates(int time) {
    List<Integer> inParts =
        Stream.of("year|jahr", "month|monat", "day|tag").map(header::first).toList();
    Stream<List<Integer>> single =
        Stream.of(ColumnNames.DATE, ColumnNames.PERHAPS_DATE, ColumnNames.DATE_AND_TIME)
            .flatMap(this::all)
            .distinct()
            .filter(
                column ->
                    column != time && (column != inParts.get(2).intValue() || inParts.get(1) < 0))
            .map(List::of);
    return Stream.concat(Stream.of(inParts).filter(parts -> !parts.contains(-1)), single).toList();
  }

  private Stream<ClockColumns> candidates(int time, int namedDate, boolean isNamed) {
    List<List<Integer>> dates =
        namedDate >= 0 && namedDate != time ? List.of(List.of(namedDate)) : dates(time);
    int spare = header.first("createdat");
    int minute = header.first(ColumnNames.MINUTE);
    boolean inMinutes = header.find(ColumnNames.MINUTE).contains(time);
    List<ClockColumns.Form> forms = new ArrayList<>();
    if (inMinutes) {
      forms.add(ClockColumns.Form.MINUTE_OF_DAY);
    } else {
      forms.add(
          format == CgmFormat.NIGHTSCOUT ? ClockColumns.Form.NIGHTSCOUT : ClockColumns.Form.TEXT);
      if (isNamed || header.find(ColumnNames.TIME).contains(time)) {
        forms.add(ClockColumns.Form.DIGITS);
      }
      if (header.find(ColumnNames.HOUR).contains(time)
          || header.keys().get(time).matches("heure|hora|ora")) {
        forms.add(ClockColumns.Form.HOUR);
      } else if (sample.stream().allMatch(line -> CellParsers.number(line.cell(time)) < 1)) {
        forms.add(ClockColumns.Form.SHARE_OF_DAY);
      } else if (isNamed
          && sample.stream().allMatch(line -> CellParsers.number(line.cell(time)) <= 24)) {
        forms.add(ClockColumns.Form.HOUR);
      }
    }

    ClockColumns alone =
        new ClockColumns(
            inMinutes ? ClockColumns.Form.MINUTES_FROM_START : ClockColumns.Form.TEXT,
            time,
            List.of(),
            -1,
            spare);
    Stream<ClockColumns> joined =
        dates.stream()
            .flatMap(
                date ->
                    forms.stream().map(form -> new ClockColumns(form, time, date, minute, spare)));
    return inMinutes && namedDate < 0
        ? Stream.concat(Stream.of(alone), joined)
        : Stream.concat(joined, Stream.of(alone));
  }

  private Tried tryOut(ClockColumns columns) {
    Timestamps timestamps = new Timestamps();
    List<Timestamps.Stamp> stamps =
        sample.stream()
            .filter(line -> !columns.isBareDate(line))
            .map(line -> columns.stamp(line, timestamps))
            .filter(Objects::nonNull)
            .collect(Collectors.toCollection(ArrayList::new));
    List<long[]> orders = Stream.of(DateOrder.values()).map(timestamps::days).toList();
    stamps.removeIf(
        stamp -> orders.stream().allMatch(days -> days[stamp.date()] == Timestamps.NO_DAY));
    return new Tried(columns, stamps.size(), stamps.stream().distinct().count());
  }
}

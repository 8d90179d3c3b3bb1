package org.glucotrial.realdata.paired;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.time.DateColumn;
import org.glucotrial.input.time.DateOrder;
import org.glucotrial.input.time.Timestamps;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;

/** The time of each row of a study's table. */
public final class TimeColumn {
  private enum Scale {
    MINUTES("minutes since insertion"),
    LOCAL("times without a zone"),
    ZONED("times with a zone");

    final String words;

    Scale(String words) {
      this.words = words;
    }
  }

  private static final Pattern MINUTES_KEY = Pattern.compile("min.*|.*min(utes?)?");

  private final String fileName;
  private final Scale scale;
  private final double[] minutes;

  private TimeColumn(String fileName, Scale scale, double[] minutes) {
    this.fileName = fileName;
    this.scale = scale;
    this.minutes = minutes;
  }

  public static TimeColumn of(StudyTable table) {
    table.require(ColumnRole.TIME);
    int column = table.columns.of(ColumnRole.TIME);
    return MINUTES_KEY.matcher(table.file.keys().get(column)).matches()
        ? ofMinutes(table, column)
        : ofTimestamps(table, column);
  }

  private static TimeColumn ofMinutes(StudyTable table, int column) {
    double latest = StudyTable.MAX_DAY * Clock.MINUTES_PER_DAY;
    // Adding zero makes "-0" the same time as "0".
    ToDoubleFunction<Line> minute =
        line ->
            table.lacksGlucose(line)
                ? Double.NaN
                : table.numbers.minutes(line, column, latest) + 0.0;
    return new TimeColumn(
        table.name(), Scale.MINUTES, table.lines.stream().mapToDouble(minute).toArray());
  }

  private static TimeColumn ofTimestamps(StudyTable table, int column) {
    int date = table.file.keys().get(column).equals("time") ? table.file.column("date") : -1;
    Timestamps timestamps = new Timestamps();
    List<Timestamps.@Nullable Stamp> stamps = new ArrayList<>();
    for (Line line : table.lines) {
      stamps.add(timestamps.parse(DateColumn.joinInStudy(line.cell(date), line.cell(column))));
    }
    DateOrder order = table.options.dateOrder();
    long[] days = timestamps.days(order == null ? timestamps.order(table.name()) : order);
    double[] minutes = new double[table.size()];
    Line first = null;
    boolean zoned = false;
    for (int row = 0; row < table.size(); row++) {
      Line line = table.lines.get(row);
      Timestamps.Stamp stamp = stamps.get(row);
      if (stamp == null || days[stamp.date()] == Timestamps.NO_DAY) {
        minutes[row] = Double.NaN;
        if (!table.lacksGlucose(line)) {
          throw table.file.expected(
              line,
              column,
              "a date and time, such as 2024-03-01 08:15 (a column of minutes since insertion is"
                  + " named minute)");
        }
        continue;
      }
      minutes[row] = (double) stamp.epochS(days) / Recording.SECONDS_PER_MINUTE;
      if (first == null) {
        first = line;
        zoned = stamp.isZoned();
      } else if (stamp.isZoned() != zoned) {
        throw table.file.expected(
            line,
            column,
            (zoned ? "a time with a zone" : "a time without a zone")
                + ", like "
                + Words.quote(first.cell(column))
                + " on line "
                + first.number()
                + "; write them all alike");
      }
    }
    return new TimeColumn(table.name(), zoned ? Scale.ZONED : Scale.LOCAL, minutes);
  }

  /** Whether minutes count from 1970, and not from insertion. */
  public boolean isDated() {
    return scale != Scale.MINUTES;
  }

  /** May be NaN for a row without glucose. */
  public double minute(int row) {
    return minutes[row];
  }

  /** Refuses bare dates, which would put all of a day's rows at its midnight. */
  void requireTimesOfDay() {
    double[] known = DoubleStream.of(minutes).filter(Double::isFinite).toArray();
    if (scale == Scale.LOCAL
        && known.length > 1
        && DoubleStream.of(known).allMatch(minute -> minute % Clock.MINUTES_PER_DAY == 0)) {
      throw new BadInputException(
          fileName,
          "its times are dates without a time of day, so they cannot be paired; put both in one"
              + " column, or in the columns date and time");
    }
  }

  /** Refuses times that cannot be compared with another file's. */
  void requireScaleOf(TimeColumn other) {
    if (scale != other.scale) {
      throw new BadInputException(
          fileName,
          "this file has "
              + scale.words
              + ", but "
              + other.fileName
              + " has "
              + other.scale.words
              + "; use the same in both");
    }
  }
}

package org.glucotrial.realdata.cgm;

import java.time.LocalTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.time.DateColumn;
import org.glucotrial.input.time.Timestamps;
import org.glucotrial.method.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * The columns from which a row's time is put together. A column that is not used is -1.
 *
 * @param date one column, or those of year, month and day, or none
 * @param spare holds the time of a row whose own column is empty
 */
record ClockColumns(Form form, int time, List<Integer> date, int minute, int spare) {
  /** How the column of times is written. */
  enum Form {
    /** A whole timestamp, or a time of day beside a date. */
    TEXT,
    /** The same, where the date's column may hold the exact time from 1970. */
    NIGHTSCOUT,
    MINUTES_FROM_START,
    HOUR,
    MINUTE_OF_DAY,
    /** A spreadsheet's time, saved without its format. */
    SHARE_OF_DAY,
    /** 0830 or 083000. */
    DIGITS
  }

  private static final Pattern CLOCK_DIGITS = Pattern.compile("[0-9]{4}|[0-9]{6}");

  /** Null if the row has no time that can be read. */
  Timestamps.@Nullable Stamp stamp(Line line, Timestamps timestamps) {
    return form == Form.MINUTES_FROM_START
        ? timestamps.parseMinutes(text(line))
        : timestamps.parse(text(line));
  }

  boolean isBareDate(Line line) {
    return form != Form.MINUTES_FROM_START && Timestamps.isBareDate(text(line));
  }

  /** A row's timestamp, with its date joined on where that stands apart. */
  String text(Line line) {
    String text = line.cell(time);
    if (date.isEmpty()) {
      return text.isEmpty() ? line.cell(spare) : text;
    }

    String day =
        date.size() == 1
            ? line.cell(date.get(0))
            : date.stream().map(line::cell).collect(Collectors.joining("-"));
    // Nightscout's epoch is exact, and its dateString comes in many forms; only an ISO one adds
    // an offset.
    if (form == Form.NIGHTSCOUT
        && !DateColumn.isTimeOfDay(text)
        && !hasIsoOffset(text)
        && CellParsers.number(day) > 0) {
      return day;
    }
    return text.isEmpty() ? line.cell(spare) : DateColumn.joinInExport(day, timeOfDay(text, line));
  }

  private static boolean hasIsoOffset(String text) {
    return text.length() > 19 && text.charAt(10) == 'T' && text.substring(19).matches(".*[-+Z].*");
  }

  private String timeOfDay(String text, Line line) {
    return switch (form) {
      case TEXT, NIGHTSCOUT, MINUTES_FROM_START -> text;
      case HOUR ->
          clock(
              3600 * CellParsers.number(text)
                  + (minute < 0 ? 0 : 60 * CellParsers.number(line.cell(minute))));
      case MINUTE_OF_DAY -> clock(60 * CellParsers.number(text));
      case SHARE_OF_DAY -> clock(Recording.SECONDS_PER_DAY * CellParsers.number(text));
      case DIGITS ->
          CLOCK_DIGITS.matcher(text).matches() ? text.replaceAll("(..)(?=.)", "$1:") : "";
    };
  }

  private static String clock(double secondOfDay) {
    long whole = Math.round(secondOfDay);
    return !(secondOfDay >= 0 && whole <= Recording.SECONDS_PER_DAY)
        ? ""
        : whole == Recording.SECONDS_PER_DAY ? "24:00" : LocalTime.ofSecondOfDay(whole).toString();
  }
}

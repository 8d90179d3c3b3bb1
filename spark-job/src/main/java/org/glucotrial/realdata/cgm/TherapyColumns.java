package org.glucotrial.realdata.cgm;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.table.CellParsers;
import org.glucotrial.input.table.Header;
import org.glucotrial.input.table.Line;
import org.glucotrial.input.time.Timestamps;
import org.glucotrial.method.recording.Recording;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.realdata.cgm.TherapyOptions.BasalUnit;
import org.jspecify.annotations.Nullable;

/** Where a section keeps insulin and fingersticks, and in which units. What it lacks is at -1. */
final class TherapyColumns {
  /** No dose lasts so many minutes, so durations that reach it are in milliseconds. */
  private static final double LEAST_MILLISECONDS = 20_000;

  private static final Pattern CLOCK_DURATION =
      Pattern.compile("(?:1899-12-31T)?([0-9]{1,3}):([0-9]{2})(?::([0-9]{2}))?");

  final TherapyOptions options;
  final BasalUnit basalUnit;

  /** The minutes for which a bolus that is written as a rate lasts; 1 if it is an amount. */
  final double bolusScale;

  /** The column of basal insulin, even if its usual rates are not wanted. */
  final int anyBasal;

  private final Header header;
  private final Map<TherapyRole, List<Integer>> positions = new EnumMap<>(TherapyRole.class);
  private final boolean hasMilliseconds;

  TherapyColumns(CgmColumns columns, List<Line> sample, TherapyOptions options) {
    this.options = options;
    header = columns.header;
    for (TherapyRole role : TherapyRole.values()) {
      boolean isValues = columns.holdsReadings();
      positions.put(
          role,
          header.find(columns.layout.names(role)).stream()
              .filter(column -> !isValues || column != columns.glucose)
              .toList());
    }
    int usualBasal = of(TherapyRole.BASAL);
    choose(TherapyRole.BOLUS, "--bolus-column", options.bolusColumn());
    choose(TherapyRole.BASAL, "--basal-column", options.basalColumn());
    choose(TherapyRole.FINGERSTICK, "--fingerstick-column", options.fingerstickColumn());
    anyBasal = has(TherapyRole.BASAL) ? of(TherapyRole.BASAL) : usualBasal;

    basalUnit =
        options.basalUnit() != null
            ? options.basalUnit()
            : unitOf(anyBasal, columns.layout).orElse(BasalUnit.U_PER_H);
    boolean perMinute =
        options.bolusPerMinute() != null
            ? options.bolusPerMinute()
            : unitOf(of(TherapyRole.BOLUS), columns.layout)
                .equals(Optional.of(BasalUnit.U_PER_MIN));
    bolusScale = perMinute ? rowMin(columns, sample) : 1;
    hasMilliseconds =
        sample.stream()
            .anyMatch(
                line ->
                    CellParsers.number(line.cell(of(TherapyRole.DURATION))) >= LEAST_MILLISECONDS);
  }

  /** Whether a section has any column of insulin or fingersticks by its usual name. */
  static boolean areIn(CgmColumns columns) {
    return !columns.layout.holdsReadings()
        || Stream.of(
                TherapyRole.BOLUS,
                TherapyRole.BASAL,
                TherapyRole.LONG_ACTING,
                TherapyRole.FINGERSTICK)
            .anyMatch(role -> columns.header.first(columns.layout.names(role)) >= 0);
  }

  private void choose(TherapyRole role, String flag, @Nullable String name) {
    int column =
        name != null ? header.withName(name) : header.only(all(role), "choose with " + flag);
    positions.put(role, column < 0 ? List.of() : List.of(column));
  }

  private Optional<BasalUnit> unitOf(int column, ExportLayout layout) {
    return BasalUnit.in(header.line().cell(column)).or(() -> Optional.ofNullable(layout.unit()));
  }

  /** The usual time from one row to the next. */
  private static double rowMin(CgmColumns columns, List<Line> sample) {
    Timestamps timestamps = new Timestamps();
    ClockColumns clock = Objects.requireNonNull(columns.clock);
    int[] seconds =
        sample.stream()
            .map(line -> clock.stamp(line, timestamps))
            .filter(Objects::nonNull)
            .mapToInt(Timestamps.Stamp::secondOfDay)
            .toArray();
    Distribution steps =
        Distribution.of(
            IntStream.range(1, seconds.length)
                .mapToDouble(i -> Math.abs(seconds[i] - seconds[i - 1]))
                .filter(stepS -> stepS > 0));
    if (!(steps.quantile(0.75) <= 1.25 * steps.quantile(0.25))) {
      throw columns.header.error("boluses in U/min need rows that are evenly spaced and in order");
    }
    return steps.median() / Recording.SECONDS_PER_MINUTE;
  }

  List<Integer> all(TherapyRole role) {
    return positions.getOrDefault(role, List.of());
  }

  int of(TherapyRole role) {
    return all(role).isEmpty() ? -1 : all(role).get(0);
  }

  boolean has(TherapyRole role) {
    return of(role) >= 0;
  }

  /** In seconds; NaN if the cell holds no duration. A plain number is minutes, as a rule. */
  double durationS(Line line, TherapyRole role) {
    String cell = line.cell(of(role));
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    Matcher clock = CLOCK_DURATION.matcher(cell);
    if (clock.matches()) {
      return (cell.contains("T") ? Recording.SECONDS_PER_DAY : 0)
          + 3600.0 * Integer.parseInt(clock.group(1))
          + 60.0 * Integer.parseInt(clock.group(2))
          + Integer.parseInt(Objects.toString(clock.group(3), "0"));
    }
    String unit = header.keys().get(of(role)).replaceFirst(".*duration(in)?", "");
    double secondsEach =
        unit.matches("h|hrs?|hours?")
            ? 3600
            : unit.matches("s|secs?|seconds?")
                ? 1
                : unit.matches("ms|milli.*") || (unit.isEmpty() && hasMilliseconds) ? 0.001 : 60;
    return CellParsers.number(cell) * secondsEach;
  }
}

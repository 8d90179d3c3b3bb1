package org.glucotrial.accuracystudy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.cgm.ClockMinutes;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.GlucoseUnit;
import org.glucotrial.input.Line;
import org.glucotrial.input.Location;
import org.glucotrial.input.TableFile;
import org.glucotrial.input.TableNumbers;
import org.glucotrial.input.Words;
import org.glucotrial.setting.Clock;
import org.glucotrial.stats.Distribution;

/** One of a study's files, column by column. */
final class StudyTable {
  /** What times count from. */
  enum TimeScale {
    MINUTES("minutes since insertion"),
    LOCAL("times without a zone"),
    ZONED("times with a zone");

    final String words;

    TimeScale(String words) {
      this.words = words;
    }
  }

  /** Each row's time. */
  record Times(TimeScale scale, List<Double> minutes) {}

  private static final int MAX_ROWS = 5_000_000;
  private static final double MAX_GLUCOSE_MGDL = 2000;
  private static final int MAX_DAY = 1000;

  private static final Pattern OFF_SCALE = Pattern.compile("(?i)lo|low|hi|high|[<>] ?[0-9.,]+");

  private final TableFile table;
  private final ReadingOptions options;
  private final Consumer<String> warnings;
  private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
  private final List<Line> lines = new ArrayList<>();
  private final TableNumbers numbers;

  /** The file must have the given kinds of glucose. */
  StudyTable(Location file, List<Role> glucose, ReadingOptions options, Consumer<String> warnings)
      throws IOException {
    this.options = options;
    this.warnings = warnings;
    Set<String> named =
        options.columns().values().stream().map(TableFile::key).collect(Collectors.toSet());
    table =
        TableFile.open(
            file.requireReadable(Integer.MAX_VALUE),
            key ->
                named.contains(key)
                    || Role.PLAIN_GLUCOSE.matcher(key).matches()
                    || Stream.of(Role.values()).anyMatch(role -> role.keys.matcher(key).matches()),
            glucose.stream()
                .map(role -> "a column named " + role.usualNames + " (or by " + role.flag() + ")")
                .collect(Collectors.joining(", and ")),
            warnings);
    for (Role role : Role.values()) {
      boolean wanted =
          switch (role) {
            case REFERENCE, DEVICE -> glucose.contains(role);
            case TWIN, DAY -> glucose.contains(Role.DEVICE);
            case SENSOR, TIME -> true;
          };
      columns.put(role, wanted ? find(role, glucose.equals(List.of(role))) : -1);
    }
    glucose.forEach(this::require);
    if (glucose.size() > 1 && column(Role.REFERENCE) == column(Role.DEVICE)) {
      throw table.error(table.header(), "the reference and the device are the same column");
    }
    table.forEachRow(
        line -> {
          if (lines.size() == MAX_ROWS) {
            throw table.error(line, "the limit is " + Words.count(MAX_ROWS, "row"));
          }
          lines.add(line);
        });
    numbers =
        TableNumbers.of(
            table,
            Stream.of(Role.REFERENCE, Role.DEVICE, Role.TWIN, Role.TIME)
                .map(this::column)
                .toList());
  }

  private int find(Role role, boolean onlyGlucose) {
    String name = options.columns().get(role);
    if (name != null) {
      return name.equals("none") ? -1 : table.requiredColumn(name);
    }
    int column = matching(role, role.keys);
    return column >= 0
        ? column
        : onlyGlucose
            ? matching(role, Role.PLAIN_GLUCOSE)
            : role == Role.SENSOR ? matching(role, Role.SUBJECT) : -1;
  }

  private int matching(Role role, Pattern keys) {
    List<Integer> found =
        IntStream.range(0, table.keys().size())
            .filter(i -> keys.matcher(table.keys().get(i)).matches())
            .boxed()
            .toList();
    if (found.size() > 1) {
      throw table.error(
          table.header(),
          Words.either(found.stream().map(i -> Words.quote(table.header().cell(i))).toList())
              + " may be the "
              + Words.kebab(role)
              + "; choose with "
              + role.flag());
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  private int column(Role role) {
    return columns.getOrDefault(role, -1);
  }

  boolean has(Role role) {
    return column(role) >= 0;
  }

  void require(Role role) {
    if (!has(role)) {
      throw table.error(
          table.header(),
          "there is no "
              + Words.kebab(role)
              + " column; expected one named "
              + role.usualNames
              + ", or by "
              + role.flag()
              + (role == Role.REFERENCE
                  ? " (a file of references is given with --reference)"
                  : ""));
    }
  }

  String name() {
    return table.location().name();
  }

  BadInputException error(int row, String problem) {
    return table.error(lines.get(row), problem);
  }

  /** Empty names where there is no such column. */
  List<String> sensors() {
    for (Line line : lines) {
      if (has(Role.SENSOR) && line.cell(column(Role.SENSOR)).isEmpty()) {
        throw table.expected(line, column(Role.SENSOR), "the sensor's name");
      }
    }
    List<String> names = lines.stream().map(line -> line.cell(column(Role.SENSOR))).toList();
    int subject =
        IntStream.range(0, table.keys().size())
            .filter(i -> has(Role.SENSOR) && Role.SUBJECT.matcher(table.keys().get(i)).matches())
            .filter(i -> !table.keys().get(i).equals("id")) // Beside a sensor, that numbers rows.
            .findFirst()
            .orElse(-1);
    List<String> qualified =
        lines.stream()
            .map(line -> line.cell(subject) + "/" + line.cell(column(Role.SENSOR)))
            .toList();
    // Subjects may each have a sensor 1.
    return Set.copyOf(qualified).size() > Set.copyOf(names).size() ? qualified : names;
  }

  /** NaN where a value is missing or off the scale, which is warned of. */
  double[] glucoseMgDl(Role role) {
    int column = column(role);
    double[] values = lines.stream().mapToDouble(line -> glucose(line, column)).toArray();
    // Unrounded: whole mg/dL would add an error of their own to every difference.
    double factor = unit(column, values) == GlucoseUnit.MMOL_L ? GlucoseUnit.MGDL_PER_MMOL : 1;
    for (int row = 0; row < values.length; row++) {
      values[row] *= factor;
      if (values[row] > MAX_GLUCOSE_MGDL || values[row] < 1) {
        throw table.expected(
            lines.get(row),
            column,
            "glucose from 1 to " + Words.number(MAX_GLUCOSE_MGDL) + " mg/dL");
      }
    }
    int[] missing =
        IntStream.range(0, values.length).filter(row -> Double.isNaN(values[row])).toArray();
    if (missing.length > 0 && missing.length == values.length) {
      throw table.expected(lines.get(0), column, "a number in at least some rows");
    }
    if (missing.length > 0) {
      warnings.accept(
          name()
              + ": "
              + table.header().cell(column)
              + " is missing or off the scale in "
              + Words.count(missing.length, "row")
              + ", first on line "
              + lines.get(missing[0]).number()
              + "; no pair is made of such a row");
    }
    return values;
  }

  private double glucose(Line line, int column) {
    String cell = line.cell(column);
    if (TableNumbers.isMissing(cell) || OFF_SCALE.matcher(cell).matches()) {
      return Double.NaN;
    }
    double value = numbers.parse(line, column);
    if (!(value > 0)) {
      throw table.expected(
          line, column, "glucose above zero, or an empty cell where there is none");
    }
    return value;
  }

  private GlucoseUnit unit(int column, double[] values) {
    GlucoseUnit given = options.unit();
    if (given != null) {
      return given;
    }
    double median = Distribution.of(values).median();
    String key = table.keys().get(column);
    GlucoseUnit seen = GlucoseUnit.ofStudyMedian(median);
    if (!Double.isNaN(median) && key.contains(seen == GlucoseUnit.MMOL_L ? "mgdl" : "mmol")) {
      throw table.error(
          table.header(),
          "the values of "
              + Words.quote(table.header().cell(column))
              + " look like "
              + seen.symbol()
              + "; give --unit mg/dL or --unit mmol/L");
    }
    return seen;
  }

  Times times() {
    require(Role.TIME);
    int column = column(Role.TIME);
    if (table.keys().get(column).matches("min.*|.*min(utes?)?")) {
      return new Times(
          TimeScale.MINUTES,
          lines.stream()
              .map(line -> numbers.minutes(line, column, MAX_DAY * Clock.MINUTES_PER_DAY))
              .toList());
    }
    int date = table.keys().get(column).equals("time") ? table.column("date") : -1;
    ClockMinutes clock =
        new ClockMinutes(
            name(),
            lines.stream()
                .map(line -> (line.cell(date) + " " + line.cell(column)).strip())
                .toList(),
            options.dateOrder());
    for (int row = 0; row < lines.size(); row++) {
      if (Double.isNaN(clock.at(row))) {
        throw table.expected(
            lines.get(row),
            column,
            "a date and time (a column of minutes since insertion is named minute)");
      }
    }
    return new Times(
        clock.isZoned() ? TimeScale.ZONED : TimeScale.LOCAL,
        IntStream.range(0, lines.size()).mapToObj(clock::at).toList());
  }

  /** Each row's day of wear, or 0. Clock times count from the sensor's first row. */
  int[] days() {
    if (has(Role.DAY)) {
      return lines.stream()
          .mapToInt(line -> numbers.whole(line, column(Role.DAY), 1, MAX_DAY))
          .toArray();
    }
    if (!has(Role.TIME)) {
      return new int[lines.size()];
    }
    Times times = times();
    List<String> sensors = sensors();
    Map<String, Double> starts = new HashMap<>();
    for (int row = 0; row < lines.size() && times.scale() != TimeScale.MINUTES; row++) {
      starts.merge(sensors.get(row), times.minutes().get(row), Math::min);
    }
    return IntStream.range(0, lines.size())
        .map(
            row ->
                1
                    + (int)
                        ((times.minutes().get(row) - starts.getOrDefault(sensors.get(row), 0.0))
                            / Clock.MINUTES_PER_DAY))
        .toArray();
  }
}

package org.glucotrial.devicestudy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.cgm.DatedColumn;
import org.glucotrial.devicefit.Series;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Line;
import org.glucotrial.input.Location;
import org.glucotrial.input.TableFile;
import org.glucotrial.input.TableNumbers;
import org.glucotrial.input.Words;
import org.glucotrial.setting.Clock;

/**
 * A table of sensor, time and perhaps glucose.
 *
 * @param dated whether minutes count from 1970, and not from insertion
 */
public record SeriesFile(Location location, boolean dated, SortedMap<String, Series> bySensor) {
  /** The name of the one sensor of a file that names none. */
  private static final String UNNAMED = "sensor";

  private static final List<String> SENSOR = List.of("sensor", "sensorid");
  private static final List<String> SUBJECT =
      List.of("subject", "subjectid", "patient", "patientid", "id");
  private static final List<String> MINUTE = List.of("minute", "minutes", "min", "timemin");
  private static final List<String> DATED = List.of("timestamp", "time", "datetime");

  public static SeriesFile readings(Location file, StudyFormat format, Consumer<String> warnings)
      throws IOException {
    TableFile table = open(file, format.deviceNames(), "sensor, minute and glucose_mgdl", warnings);
    GlucoseColumn glucose =
        new GlucoseColumn(
            table,
            GlucoseColumn.find(table, format.deviceNames(), "--device-column"),
            format.unit(),
            warnings);
    return read(table, format, glucose::readingMgDl);
  }

  public static SeriesFile references(Location file, StudyFormat format, Consumer<String> warnings)
      throws IOException {
    TableFile table =
        open(file, format.referenceNames(), "sensor, minute and reference_mgdl", warnings);
    GlucoseColumn glucose =
        new GlucoseColumn(
            table,
            GlucoseColumn.find(table, format.referenceNames(), "--reference-column"),
            format.unit(),
            warnings);
    return read(table, format, glucose::referenceMgDl);
  }

  public static SeriesFile times(Location file, StudyFormat format, Consumer<String> warnings)
      throws IOException {
    return read(open(file, List.of(), "sensor and minute", warnings), format, line -> 0);
  }

  private static TableFile open(
      Location file, List<List<String>> glucose, String expected, Consumer<String> warnings)
      throws IOException {
    List<String> names =
        Stream.concat(Stream.of(SENSOR, SUBJECT, MINUTE, DATED), glucose.stream())
            .flatMap(List::stream)
            .toList();
    return TableFile.open(
        file, key -> GlucoseColumn.isNamed(key, names), "the columns " + expected, warnings);
  }

  private static int column(TableFile table, List<String> names) {
    return table.column(names.toArray(String[]::new));
  }

  private static SeriesFile read(TableFile table, StudyFormat format, ToDoubleFunction<Line> mgDl)
      throws IOException {
    int[] nameColumns =
        IntStream.of(column(table, SUBJECT), column(table, SENSOR))
            .filter(column -> column >= 0)
            .toArray();
    int minute = column(table, MINUTE);
    ToDoubleFunction<Line> time;
    if (minute >= 0) {
      TableNumbers numbers = TableNumbers.of(table, List.of(minute));
      time = line -> numbers.minutes(line, minute, 365 * Clock.MINUTES_PER_DAY);
    } else if (column(table, DATED) >= 0) {
      time = new DatedColumn(table, column(table, DATED), format.dateOrder())::minute;
    } else {
      throw table.error(table.header(), "the column minute or timestamp is missing");
    }
    Map<String, List<Series.Point>> points = new HashMap<>();
    table.forEachRow(
        line -> {
          double value = mgDl.applyAsDouble(line);
          if (!Double.isNaN(value)) {
            points
                .computeIfAbsent(name(table, line, nameColumns), name -> new ArrayList<>())
                .add(new Series.Point(time.applyAsDouble(line), value));
          }
        });
    if (points.isEmpty()) {
      throw table.error(table.header(), "there are no rows below the header");
    }
    SortedMap<String, Series> bySensor = new TreeMap<>();
    points.forEach((name, own) -> bySensor.put(name, new Series(own)));
    return new SeriesFile(table.location(), minute < 0, bySensor);
  }

  /** Subjects may each have a sensor 1, so both columns make up the name. */
  private static String name(TableFile table, Line line, int[] columns) {
    for (int column : columns) {
      if (line.cell(column).isEmpty() || !Words.isName(line.cell(column))) {
        throw table.expected(line, column, "a short name");
      }
    }
    return columns.length == 0
        ? UNNAMED
        : IntStream.of(columns).mapToObj(line::cell).collect(Collectors.joining("/"));
  }

  /** Empty if the file has nothing of that sensor. */
  Series of(String sensor) {
    return bySensor.getOrDefault(sensor, new Series(List.of()));
  }

  /** Refuses a file that cannot be about the same sensors, and warns of any that only it has. */
  void requireMatch(SeriesFile device, Consumer<String> warnings) {
    if (dated != device.dated) {
      throw new BadInputException(
          location.name(),
          "one of this file and "
              + device.location.name()
              + " has timestamps, and the other minutes; use the same in both");
    }
    List<String> strangers =
        bySensor.keySet().stream().filter(sensor -> !device.bySensor.containsKey(sensor)).toList();
    if (strangers.size() == bySensor.size()) {
      throw new BadInputException(
          location.name(),
          "none of its sensors, such as "
              + Words.quote(strangers.get(0))
              + ", is in "
              + device.location.name()
              + ", which has "
              + Words.quote(device.bySensor.firstKey()));
    }
    if (!strangers.isEmpty()) {
      warnings.accept(
          location.name()
              + ": no readings for "
              + Words.count(strangers.size(), "sensor")
              + ", such as "
              + Words.quote(strangers.get(0)));
    }
  }
}

package org.glucotrial.study.devices;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Location;
import org.glucotrial.input.Words;
import org.glucotrial.method.devicefit.GlucoseSeries;
import org.glucotrial.realdata.paired.ColumnRole;
import org.glucotrial.realdata.paired.RowSensors;
import org.glucotrial.realdata.paired.SensorNames;
import org.glucotrial.realdata.paired.StudyOptions;
import org.glucotrial.realdata.paired.StudyTable;
import org.glucotrial.realdata.paired.TimedRows;

/**
 * A study's timed files, by sensor.
 *
 * @param dated whether minutes count from 1970, and not from insertion
 * @param calibrations empty if there is no such file; only their times mean anything
 */
record StudySeries(
    boolean dated,
    SortedMap<String, GlucoseSeries> readings,
    SortedMap<String, GlucoseSeries> references,
    SortedMap<String, GlucoseSeries> calibrations) {
  /** The name of the one sensor of a file that names none. */
  private static final String UNNAMED = "sensor";

  private static final List<Set<ColumnRole>> ROLES_BY_FILE =
      List.of(
          Set.of(ColumnRole.SENSOR, ColumnRole.TIME, ColumnRole.DEVICE),
          Set.of(ColumnRole.SENSOR, ColumnRole.TIME, ColumnRole.REFERENCE),
          Set.of(ColumnRole.SENSOR, ColumnRole.TIME));

  /** The files are the readings, the references and perhaps the calibrations. */
  static StudySeries read(List<Location> files, StudyOptions options, Consumer<String> warnings)
      throws IOException {
    List<StudyTable> tables = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      tables.add(new StudyTable(files.get(i), ROLES_BY_FILE.get(i), options, warnings));
    }
    List<RowSensors> sensors = SensorNames.fullest(tables);
    RowSensors.warnOfLookalikes(sensors, warnings);
    StudyTable device = tables.get(0);
    TimedRows readingRows = new TimedRows(device, sensors.get(0), device.saturatingReadingsMgDl());
    SortedMap<String, GlucoseSeries> readings = bySensor(readingRows);
    List<SortedMap<String, GlucoseSeries>> others = new ArrayList<>();
    for (int i = 1; i < tables.size(); i++) {
      StudyTable table = tables.get(i);
      double[] valuesMgDl =
          table.has(ColumnRole.REFERENCE)
              ? table.glucoseMgDl(ColumnRole.REFERENCE)
              : new double[table.size()];
      TimedRows rows = new TimedRows(table, sensors.get(i), valuesMgDl);
      rows.requireClockOf(readingRows, warnings);
      SortedMap<String, GlucoseSeries> own = bySensor(rows);
      requireSharedSensors(table.name(), own.keySet(), device.name(), readings, warnings);
      others.add(own);
    }
    return new StudySeries(
        readingRows.isDated(),
        readings,
        others.get(0),
        others.size() > 1 ? others.get(1) : new TreeMap<>());
  }

  private static SortedMap<String, GlucoseSeries> bySensor(TimedRows rows) {
    SortedMap<String, GlucoseSeries> bySensor = new TreeMap<>();
    rows.pointsBySensor()
        .forEach(
            (name, own) -> bySensor.put(name.isEmpty() ? UNNAMED : name, new GlucoseSeries(own)));
    return bySensor;
  }

  /** Refuses a file that cannot be about the same sensors, and warns of any that only it has. */
  private static void requireSharedSensors(
      String file,
      Set<String> sensors,
      String deviceFile,
      SortedMap<String, GlucoseSeries> readings,
      Consumer<String> warnings) {
    List<String> strangers =
        sensors.stream().filter(sensor -> !readings.containsKey(sensor)).toList();
    if (strangers.size() == sensors.size()) {
      throw new BadInputException(
          file,
          "none of its sensors, such as "
              + Words.quote(strangers.get(0))
              + ", is in "
              + deviceFile
              + ", which has "
              + Words.quote(readings.firstKey()));
    }
    if (!strangers.isEmpty()) {
      warnings.accept(
          file
              + ": no readings for "
              + Words.count(strangers.size(), "sensor")
              + ", such as "
              + Words.quote(strangers.get(0)));
    }
  }

  GlucoseSeries referencesOf(String sensor) {
    return references.getOrDefault(sensor, new GlucoseSeries(List.of()));
  }

  GlucoseSeries calibrationsOf(String sensor) {
    return calibrations.getOrDefault(sensor, new GlucoseSeries(List.of()));
  }
}

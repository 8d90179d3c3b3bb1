package org.glucotrial.realdata.paired;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.glucotrial.input.Words;
import org.glucotrial.method.accuracy.TimeMatching;
import org.glucotrial.method.devicefit.GlucoseSeries;

/** One of a study's files as values by sensor and time, to be paired with those of another. */
public final class TimedRows {
  private final StudyTable table;
  private final RowSensors sensors;
  private final double[] valuesMgDl;
  private final TimeColumn times;

  public TimedRows(StudyTable table, RowSensors sensors, double[] valuesMgDl) {
    this.table = table;
    this.sensors = sensors;
    this.valuesMgDl = valuesMgDl;
    times = TimeColumn.of(table);
    times.requireTimesOfDay();
  }

  public double minute(int row) {
    return times.minute(row);
  }

  public boolean isDated() {
    return times.isDated();
  }

  /** Refuses times that cannot be compared with the readings', and warns of doubtful ones. */
  public void requireClockOf(TimedRows readings, Consumer<String> warnings) {
    times.requireScaleOf(readings.times);
    // Minutes since insertion are one clock only for sensors that went on together.
    if (!isDated()
        && sensors.sensorsBySubject().values().stream().anyMatch(own -> own.size() > 1)) {
      warnings.accept(
          table.name()
              + " names only subjects, and counts in minutes, so a subject's sensors are taken to"
              + " have been inserted together; if they were not, name the sensors or give"
              + " timestamps");
    }
  }

  /** The rows that have a value, each under every sensor that it is about. */
  public Map<String, List<GlucoseSeries.Point>> pointsBySensor() {
    Map<String, List<GlucoseSeries.Point>> points = new HashMap<>();
    for (int row = 0; row < valuesMgDl.length; row++) {
      if (!Double.isNaN(valuesMgDl[row])) {
        for (String sensor : sensors.sensorsOf(sensors.names().get(row))) {
          points
              .computeIfAbsent(sensor, name -> new ArrayList<>())
              .add(new GlucoseSeries.Point(times.minute(row), valuesMgDl[row]));
        }
      }
    }
    return points;
  }

  /** For each of these readings the row of its reference, or -1. */
  public int[] matchedRows(TimedRows references, double maxOffsetMin, Consumer<String> warnings) {
    if (table.has(ColumnRole.SENSOR) || references.table.has(ColumnRole.SENSOR)) {
      table.require(ColumnRole.SENSOR);
      references.table.require(ColumnRole.SENSOR);
    }
    references.requireClockOf(this, warnings);
    Map<String, Map<Double, Integer>> readingRows = rowsByTime();
    int[] matchedRows = new int[valuesMgDl.length];
    Arrays.fill(matchedRows, -1);
    int unmatched = 0;
    for (Map.Entry<String, Map<Double, Integer>> named : references.rowsByTime().entrySet()) {
      List<Integer> fromRows = List.copyOf(named.getValue().values());
      BitSet used = new BitSet();
      for (String sensor : references.sensors.sensorsOf(named.getKey())) {
        Map<Double, Integer> readings = readingRows.getOrDefault(sensor, Map.of());
        List<Integer> toRows = List.copyOf(readings.values());
        int[] matches =
            TimeMatching.nearest(minutes(named.getValue()), minutes(readings), maxOffsetMin);
        for (int i = 0; i < matches.length; i++) {
          if (matches[i] >= 0) {
            used.set(i);
            matchedRows[toRows.get(matches[i])] = fromRows.get(i);
          }
        }
      }
      unmatched += fromRows.size() - used.cardinality();
    }
    if (unmatched > 0) {
      warnings.accept(
          references.table.name()
              + ": left out "
              + Words.count(unmatched, "reference")
              + " with no reading to itself within "
              + Words.number(maxOffsetMin)
              + " min");
    }
    return matchedRows;
  }

  private static double[] minutes(Map<Double, Integer> rows) {
    return rows.keySet().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The rows that have a value, by sensor and in order of time. A repeated row counts once. */
  private Map<String, Map<Double, Integer>> rowsByTime() {
    Map<String, Map<Double, Integer>> rows = new TreeMap<>();
    for (int row = 0; row < valuesMgDl.length; row++) {
      if (!Double.isNaN(valuesMgDl[row])) {
        Integer earlier =
            rows.computeIfAbsent(sensors.names().get(row), name -> new TreeMap<>())
                .putIfAbsent(times.minute(row), row);
        if (earlier != null && valuesMgDl[earlier] != valuesMgDl[row]) {
          throw table.error(
              row,
              "an earlier row has another value for this sensor and time; keep one, or their mean");
        }
      }
    }
    return rows;
  }
}

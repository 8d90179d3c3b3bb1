package org.glucotrial.devicestudy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.glucotrial.devicefit.PairedTrace;
import org.glucotrial.devicefit.Reference;
import org.glucotrial.devicefit.Series;
import org.glucotrial.input.Words;
import org.jspecify.annotations.Nullable;

/** All that is known of one sensor, in minutes since its insertion. */
public record SensorRecord(
    String name, Series readings, Series references, List<Double> calibrationMinutes)
    implements Serializable {
  /**
   * Timestamps do not say when a sensor went on, so that is taken to be one warm-up before its
   * first reading.
   */
  public static List<SensorRecord> of(
      SeriesFile device,
      SeriesFile references,
      @Nullable SeriesFile calibrations,
      int warmUpMin,
      Consumer<String> warnings) {
    references.requireMatch(device, warnings);
    if (calibrations != null) {
      calibrations.requireMatch(device, warnings);
      device.bySensor().keySet().stream()
          .filter(name -> calibrations.of(name).size() == 0)
          .forEach(
              name ->
                  warnings.accept(
                      Words.quote(name) + " has no calibrations, so its life is one window"));
    }
    if (device.dated()) {
      warnings.accept(
          "each sensor is taken to have been inserted "
              + warmUpMin
              + " min before its first reading (see --warm-up-min)");
    }
    return device.bySensor().keySet().stream()
        .map(
            name -> {
              double insertion =
                  device.dated() ? device.of(name).points().get(0).minute() - warmUpMin : 0;
              return new SensorRecord(
                  name,
                  since(insertion, device.of(name)),
                  since(insertion, references.of(name)),
                  calibrations == null
                      ? List.of()
                      : since(insertion, calibrations.of(name)).points().stream()
                          .map(Series.Point::minute)
                          .filter(minute -> minute > 0)
                          .toList());
            })
        .toList();
  }

  private static Series since(double origin, Series series) {
    return new Series(
        series.points().stream()
            .map(point -> new Series.Point(point.minute() - origin, point.mgDl()))
            .toList());
  }

  /** Its life, cut at each calibration. */
  List<Window> windows(double periodMin) {
    Reference reference = Reference.prepare(references, Reference.LONGEST_GAP_FOR_SENSORS_MIN);
    List<Series.Point> points = readings.points();
    List<Window> windows = new ArrayList<>();
    for (int i = 0; i <= calibrationMinutes.size(); i++) {
      double from = i == 0 ? 0 : calibrationMinutes.get(i - 1);
      double to =
          i == calibrationMinutes.size() ? Double.POSITIVE_INFINITY : calibrationMinutes.get(i);
      List<Series.Point> own =
          points.stream().filter(point -> point.minute() >= from && point.minute() < to).toList();
      windows.add(
          new Window(
              name,
              i,
              from,
              own.size(),
              own.stream().filter(point -> PairedTrace.isSaturated(point.mgDl())).count(),
              reference.outliers(),
              PairedTrace.of(readings, reference, from, to, periodMin)));
    }
    return windows;
  }
}

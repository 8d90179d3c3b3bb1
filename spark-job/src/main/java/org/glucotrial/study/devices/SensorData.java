package org.glucotrial.study.devices;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.cluster.Cluster;
import org.glucotrial.device.sensor.CalibratedSensor;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.method.devicefit.PairedTrace;
import org.glucotrial.method.devicefit.SensorPopulation;
import org.glucotrial.numeric.stats.Distribution;
import org.glucotrial.setting.Clock;
import org.jspecify.annotations.Nullable;

/**
 * A study's windows, and which of them can be fitted.
 *
 * @param calibrationsPerDay zero for a factory-calibrated sensor
 */
record SensorData(
    List<CalibrationWindow> windows, double periodMin, int lifeDays, int calibrationsPerDay) {
  // A curve fitted to part of a life says nothing of the rest.
  private static final double LATEST_START_SHARE = 0.4;
  private static final double EARLIEST_END_SHARE = 0.8;

  /** Prepares the references, and refuses too little data. */
  static SensorData prepare(
      Cluster cluster, List<SensorRecord> sensors, @Nullable Integer lifeDays) {
    double periodMin =
        Distribution.of(sensors.stream().flatMapToDouble(sensor -> sensor.readings().stepsMin()))
            .median();
    List<CalibrationWindow> windows =
        cluster
            .spread(sensors, cluster.partitions(4, sensors.size()))
            .flatMap(sensor -> sensor.windows(periodMin).iterator())
            .collect();
    int calibrationsPerDay = calibrationsPerDay(sensors);
    Distribution lastDays =
        Distribution.of(
            windows.stream()
                .filter(window -> window.trace().isLongEnough())
                .mapToDouble(CalibrationWindow::lastDay));
    int life =
        lifeDays != null
            ? lifeDays
            : (int) Math.min(365, Math.ceil(lastDays.quantile(calibrationsPerDay == 0 ? 0.5 : 1)));
    SensorData data = new SensorData(windows, periodMin, life, calibrationsPerDay);
    if (data.kept().size() < SensorPopulation.LEAST_FITS) {
      Stream<String> reasons = windows.stream().map(data::rejection).filter(own -> !own.isEmpty());
      throw new BadInputException(
          "too little data: "
              + Words.count(data.kept().size(), data.noun())
              + " can be fitted, and at least "
              + SensorPopulation.LEAST_FITS
              + " are needed"
              + String.join(
                  "", Words.tally(reasons, (why, count) -> "; " + count + " with " + why)));
    }
    return data;
  }

  private static int calibrationsPerDay(List<SensorRecord> sensors) {
    if (sensors.stream().allMatch(sensor -> sensor.calibrationMinutes().isEmpty())) {
      return 0;
    }
    double apartMin =
        Distribution.of(
                sensors.stream()
                    .map(SensorRecord::calibrationMinutes)
                    .flatMapToDouble(
                        own ->
                            IntStream.range(1, own.size())
                                .mapToDouble(i -> own.get(i) - own.get(i - 1))))
            .median();
    return (int)
        Math.max(
            1,
            Math.min(CalibratedSensor.MOST_PER_DAY, Math.round(Clock.MINUTES_PER_DAY / apartMin)));
  }

  String noun() {
    return calibrationsPerDay == 0 ? "sensor" : "window";
  }

  /** Empty if the window is kept. */
  String rejection(CalibrationWindow window) {
    PairedTrace trace = window.trace();
    if (!trace.isLongEnough()) {
      return trace.size() == 0
          ? "no reference"
          : "too few consecutive readings that have a reference";
    }
    boolean spansLife =
        trace.firstDay() <= LATEST_START_SHARE * lifeDays
            && trace.lastDay() >= EARLIEST_END_SHARE * lifeDays;
    return spansLife || calibrationsPerDay > 0
        ? ""
        : "references that do not span a life of " + Words.count(lifeDays, "day");
  }

  List<CalibrationWindow> kept() {
    return windows.stream().filter(window -> rejection(window).isEmpty()).toList();
  }

  List<List<Object>> rows() {
    return windows.stream()
        .map(
            window ->
                window.row(
                    window.startMinute(),
                    window.readings(),
                    window.saturated(),
                    window.trace().size(),
                    window.sensorOutliers(),
                    rejection(window).isEmpty(),
                    rejection(window)))
        .toList();
  }
}

package org.glucotrial.realdata.cgm;

import org.glucotrial.method.recording.Recording;

/**
 * A subject's readings from one sensor; the sensor is empty where the file does not name it.
 *
 * @param zoned whether steady times are UTC
 * @param onlyUtc whether clock times are too, for want of the wearer's own
 */
public record SensorSeries(
    String subject, String sensor, Recording recording, boolean zoned, boolean onlyUtc)
    implements SubjectData {
  @Override
  public SensorSeries of(String other) {
    return new SensorSeries(other, sensor, recording, zoned, onlyUtc);
  }
}

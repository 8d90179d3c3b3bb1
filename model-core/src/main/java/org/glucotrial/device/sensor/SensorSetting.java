package org.glucotrial.device.sensor;

import org.glucotrial.setting.Need;
import org.glucotrial.setting.Setting;

/** Constants of the sensor and its receiver. */
public enum SensorSetting implements Setting {
  GAP_RATE_SCALE(Spec.real(1, 0, 10_000, "Factor on the chance that a gap starts")),
  SENSOR_ERROR_SCALE(
      Spec.real(1, 0, 100, "Factor on the reading's distance from the lagged truth")),
  SENSOR_PERIOD_MIN(Spec.ownOr(1, 15, "Time between readings: 1, 5 or 15")),
  SENSOR_LIFE_DAYS(Spec.ownOr(1, 365, "The sensor's life, in whole days")),
  SENSOR_WARM_UP_MIN(Spec.ownOr(0, 720, "Its warm-up, a multiple of 5")),
  SENSOR_MARD_PCT(Spec.ownOr(1, 50, "Its MARD against BG, which is met by scaling its errors")),
  G5_GAIN_OFFSET_CORRELATION(Spec.real(-0.7, -1, 1, "Correlation of the G5's a0 and b0 (assumed)")),
  ALARM_MGDL(
      Spec.real(55, 40, 100, "The alarm sounds below this; 40 silences it")
          .needing(Need.WATCHED_SENSOR)),
  ALARM_REPEAT_MIN(
      Spec.whole(30, 5, 1440, "The alarm repeats this often while readings stay low")
          .needing(Need.WATCHED_SENSOR)),
  TREND_READINGS(
      Spec.whole(4, 2, Readings.KEPT, "Readings whose least-squares slope is the trend (assumed)")
          .needing(Need.WATCHED_SENSOR)),
  ARROW_STEP_MGDL_PER_MIN(
      Spec.real(1, 0.1, 10, "Arrows change at one, two and three times this slope (assumed)")
          .needing(Need.WATCHED_SENSOR));

  private final Spec spec;

  SensorSetting(Spec spec) {
    this.spec = spec.needing(Need.WORN_SENSOR);
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public boolean isTherapyChoice() {
    return this != GAP_RATE_SCALE
        && this != SENSOR_ERROR_SCALE
        && this != SENSOR_MARD_PCT
        && this != G5_GAIN_OFFSET_CORRELATION;
  }
}

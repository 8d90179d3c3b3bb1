package org.glucotrial.outcome;

import java.util.Locale;

/** The part of a signal that an outcome describes. */
public enum Window {
  ALL,
  /** The first 24 hours of each sensor. */
  SENSOR_DAY_1,
  /** 00:00 to 05:59. */
  NIGHT;

  private static final int NIGHT_ENDS_MINUTE = 360;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The windows that a moment lies in, as a set of bits. */
  public static int at(int minuteOfDay, boolean sensorDay1) {
    return ALL.bit()
        | (sensorDay1 ? SENSOR_DAY_1.bit() : 0)
        | (isNight(minuteOfDay) ? NIGHT.bit() : 0);
  }

  public static boolean isNight(int minuteOfDay) {
    return minuteOfDay < NIGHT_ENDS_MINUTE;
  }

  int bit() {
    return 1 << ordinal();
  }
}

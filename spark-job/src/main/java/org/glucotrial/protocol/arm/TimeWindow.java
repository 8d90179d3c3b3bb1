package org.glucotrial.protocol.arm;

import org.glucotrial.input.yaml.Node;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.setting.Clock;

/** The minutes of the day between which a meal or a session starts. It may span midnight. */
record TimeWindow(int earliestMinute, int latestMinute) {
  private static final String FORM = "a time or a window, such as \"07:00\" or \"06:30-08:00\"";

  static TimeWindow read(Node time, String ofWhat) {
    String[] ends = time.asText(FORM).split("[-\u2013]", 2);
    return of(
        time,
        SettingValues.minuteOfDay(time, ends[0], FORM),
        SettingValues.minuteOfDay(time, ends[ends.length - 1], FORM),
        ofWhat);
  }

  /** One that spans midnight and most of the day is taken for a slip. */
  static TimeWindow of(Node place, int earliestMinute, int latestMinute, String ofWhat) {
    if (latestMinute < earliestMinute
        && Clock.minutesBetween(earliestMinute, latestMinute) > Clock.MINUTES_PER_DAY / 2) {
      throw place.error(
          ofWhat
              + "'s window runs backwards, from "
              + Clock.format(earliestMinute)
              + " to "
              + Clock.format(latestMinute));
    }
    return new TimeWindow(earliestMinute, latestMinute);
  }
}

package org.glucotrial.protocol.arm;

import org.glucotrial.input.yaml.Node;
import org.glucotrial.protocol.shared.SettingValues;
import org.glucotrial.setting.Clock;

/** The minutes of the day between which a meal or a session starts. It may span midnight. */
record TimeWindow(int earliestMinute, int latestMinute) {
  private static final String FORM = "a time or a window, such as \"07:00\" or \"06:30-08:00\"";

  static TimeWindow read(Node time, String ofWhat) {
    String[] ends = time.asText(FORM).split("[-\u2013]", 2);
    return new TimeWindow(
            SettingValues.minuteOfDay(time, ends[0], FORM),
            SettingValues.minuteOfDay(time, ends[ends.length - 1], FORM))
        .requireForwards(time, ofWhat);
  }

  /** Returns this. A window that spans midnight and most of the day is taken for a slip. */
  TimeWindow requireForwards(Node place, String ofWhat) {
    if (latestMinute < earliestMinute
        && Clock.minutesBetween(earliestMinute, latestMinute) > Clock.MINUTES_PER_DAY / 2) {
      throw place.error(
          ofWhat
              + "'s window runs backwards, from "
              + Clock.format(earliestMinute)
              + " to "
              + Clock.format(latestMinute));
    }
    return this;
  }

  /** As a protocol would write it. */
  String describe() {
    return "\"" + Clock.format(earliestMinute) + "-" + Clock.format(latestMinute) + "\"";
  }
}

package org.glucotrial.realdata.paired;

import java.util.List;
import org.glucotrial.input.Words;

/** What a column of a study's table holds, and the names by which it is known. */
public enum ColumnRole {
  REFERENCE(
      "reference, ref, ysi or comp",
      "(reference|ref|ysi|comp|lab)" + ColumnRole.UNIT,
      "(reference|ref|ysi|comp|comparator|lab|laboratory)(glucose|bg|value)?" + ColumnRole.UNIT),
  DEVICE(
      "device, cgm, bgm, meter or test",
      "(device|cgm|bgm|smbg|meter|test)" + ColumnRole.UNIT,
      "((device|cgm|bgm|smbg|meter|test)1?(glucose|value|reading)?|sensorglucose|sg)"
          + ColumnRole.UNIT
          + "|sensor(mgdl|mmoll?)",
      "reading" + ColumnRole.UNIT),
  TWIN("twin or cgm2", "(twin|cgm2|device2)(glucose|value|reading)?" + ColumnRole.UNIT),
  SENSOR("sensor or subject", "sensor(id)?", "sensor(no|number|serial)"),
  TIME("minute or timestamp", "minutes?|min|timemin", "time|timestamp|datetime"),
  DAY("day", "(sensor|wear)?day");

  static final String UNIT = "(mgdl|mmoll?)?";

  /** Does not say whose glucose it is, so it serves only where no other name does. */
  static final String PLAIN_GLUCOSE = "(glucose|glucosevalue|gl|bg|value)" + UNIT;

  final String usualNames;
  private final String patterns;

  ColumnRole(String usualNames, String... patterns) {
    this.usualNames = usualNames;
    this.patterns = String.join(" ", patterns);
  }

  /** Patterns of column keys, the surest first. */
  List<String> keys() {
    return List.of(patterns.split(" ", -1));
  }

  /** A file that is read for this role must have it. */
  boolean isRequired() {
    return this == REFERENCE || this == DEVICE;
  }

  String flag() {
    return "--" + Words.kebab(this) + "-column";
  }
}

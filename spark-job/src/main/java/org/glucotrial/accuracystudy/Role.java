package org.glucotrial.accuracystudy;

import java.util.regex.Pattern;
import org.glucotrial.input.Words;

/** What a column of a study's table holds, and the names by which it is known. */
public enum Role {
  REFERENCE(
      "reference, ref, ysi or comp",
      "(reference|ref|ysi|comp|comparator|lab|laboratory)(glucose|bg|value)?(mgdl|mmoll?)?"),
  DEVICE(
      "device, cgm, bgm, meter or test",
      "((device|cgm|bgm|smbg|meter|test)1?(glucose|value|reading)?|sensorglucose|sg)(mgdl|mmoll?)?|sensor(mgdl|mmoll?)"),
  TWIN("twin or cgm2", "(twin|cgm2|device2)(glucose|value|reading)?(mgdl|mmoll?)?"),
  SENSOR("sensor or subject", "sensor(id|no|number|serial)?"),
  TIME("minute or time", "minutes?|min|timemin|time|timestamp|datetime"),
  DAY("day", "(sensor|wear)?day");

  /** Says neither whose glucose it is, so it serves only in a file of one series. */
  static final Pattern PLAIN_GLUCOSE =
      Pattern.compile("(glucose|glucosevalue|gl|bg|value)(mgdl|mmoll?)?");

  /** Stands in for a missing sensor column. */
  static final Pattern SUBJECT = Pattern.compile("(subject|patient|participant)(id|no|number)?|id");

  final String usualNames;
  final Pattern keys;

  Role(String usualNames, String keys) {
    this.usualNames = usualNames;
    this.keys = Pattern.compile(keys);
  }

  String flag() {
    return "--" + Words.kebab(this) + "-column";
  }
}

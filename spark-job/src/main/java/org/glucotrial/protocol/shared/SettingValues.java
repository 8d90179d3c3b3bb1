package org.glucotrial.protocol.shared;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.glucotrial.device.sensor.Receiver;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;

/** Numeric settings, times of day and glucose levels, as protocols write them. */
public final class SettingValues {

  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);

  private SettingValues() {}

  public static Map<String, Setting> byKey(List<Setting> all) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    all.forEach(setting -> settings.put(setting.key(), setting));
    return Collections.unmodifiableMap(settings);
  }

  /** Reads those of a mapping's entries that are among the known settings. */
  public static Settings read(Node mapping, Map<String, Setting> known) {
    Map<Setting, Double> changed = new HashMap<>();
    mapping
        .asMapping()
        .forEach(
            (key, node) -> {
              Setting setting = known.get(key);
              if (setting != null) {
                changed.put(setting, read(node, setting));
              }
            });
    return new Settings(changed);
  }

  private static double read(Node node, Setting setting) {
    Setting.Spec spec = setting.spec();
    for (Map.Entry<String, Double> word : spec.kind().words().entrySet()) {
      if (node.is(word.getKey())) {
        return word.getValue();
      }
    }
    return switch (spec.kind()) {
      case WHOLE -> node.asWhole((int) spec.min(), (int) spec.max());
      case TIME_OF_DAY -> minuteOfDay(node);
      case REAL -> real(node, setting.key(), spec.min(), spec.max());
      case ALERT_LEVEL -> glucoseMgDl(node, spec.min(), spec.max(), "off, or ");
      case NIGHT_ALERT_LEVEL -> glucoseMgDl(node, spec.min(), spec.max(), "off, silent, or ");
      case OPTIONAL_LEVEL -> glucoseMgDl(node, spec.min(), spec.max(), "none, or ");
      case OVERRIDE -> node.asNumber(spec.min(), spec.max());
      case ALERT_RATE -> rateMgDlPerMin(node, spec.min(), spec.max());
      case OPTIONAL_WHOLE ->
          node.is("0")
              ? Setting.OFF
              : node.asLong(
                  (long) spec.min(),
                  (long) spec.max(),
                  "off, or a whole number from "
                      + Words.number(spec.min())
                      + " to "
                      + Words.number(spec.max()));
    };
  }

  /** A number; or, if the key says that it is one, a glucose level in either unit. */
  public static double real(Node node, String key, double min, double max) {
    return key.endsWith("-mgdl") ? glucoseMgDl(node, min, max, "") : node.asNumber(min, max);
  }

  public static String format(Setting setting, double value) {
    for (Map.Entry<String, Double> word : setting.spec().kind().words().entrySet()) {
      if (word.getValue() == value) {
        return word.getKey();
      }
    }
    return setting.spec().kind() == Setting.Kind.TIME_OF_DAY
        ? Clock.format((int) value)
        : Words.number(value);
  }

  public static int minuteOfDay(Node node) {
    return minuteOfDay(node, node.asText("a time"), "a time such as \"06:30\"");
  }

  /** Of a time that is part of the node's text. */
  public static int minuteOfDay(Node node, String time, String expected) {
    try {
      return LocalTime.parse(time.strip(), TIME).get(ChronoField.MINUTE_OF_DAY);
    } catch (DateTimeParseException e) {
      throw node.expected(expected);
    }
  }

  /** A bare number is mg/dL; the alternatives are other words that the caller would have taken. */
  public static double glucoseMgDl(Node node, double min, double max, String alternatives) {
    double value = inMgDl(node, false);
    if (!(value >= min && value <= max)) {
      throw node.expected(
          alternatives
              + "a level from "
              + Words.number(min)
              + " to "
              + Words.number(max)
              + " mg/dL (for mmol/L, write the unit: 3.9 mmol/L)");
    }
    return value;
  }

  private static double rateMgDlPerMin(Node node, double min, double max) {
    double value = inMgDl(node, true);
    if (!(value >= min && value <= max)) {
      throw node.expected(
          "off, or a rate without a sign, from "
              + Words.number(min)
              + " to "
              + Words.number(max)
              + " mg/dL a minute (for mmol/L, write the unit: 0.1 mmol/L/min)");
    }
    return value;
  }

  /** NaN if it is no number, or has the wrong kind of unit. */
  private static double inMgDl(Node node, boolean perMinute) {
    return NumberWithUnit.of(node)
        .filter(quantity -> quantity.unit().isEmpty() || quantity.isPerMinute() == perMinute)
        .map(NumberWithUnit::inMgDl)
        .orElse(Double.NaN);
  }

  /** An alert's threshold, or the given value for "off". */
  public static double alertMgDl(Node node, double off, String alternatives) {
    return node.is("off")
        ? off
        : glucoseMgDl(node, Receiver.LOWEST_MGDL, Receiver.HIGHEST_MGDL, alternatives + "off, or ");
  }

  public static String formatAlert(double thresholdMgDl) {
    return Double.isFinite(thresholdMgDl) ? Words.number(thresholdMgDl) : "off";
  }
}

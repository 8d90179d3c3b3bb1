package org.glucotrial.device.sensor;

import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.glucotrial.setting.WakingHours;

/** How one wearer's receiver is set: which settings give each alert its level and its timing. */
public record AlertLimits(
    double lowAlertMgDl, double highAlertMgDl, WakingHours wakingHours, Settings settings) {
  private static final double NEVER_UNDER = Double.NEGATIVE_INFINITY;
  private static final double NEVER_OVER = Double.POSITIVE_INFINITY;

  public Alert.Level low() {
    return withNight(lowAlertMgDl, AlertSetting.NIGHT_LOW_ALERT, NEVER_UNDER);
  }

  public Alert.Level high() {
    return withNight(highAlertMgDl, AlertSetting.NIGHT_HIGH_ALERT, NEVER_OVER);
  }

  /** The receiver's alerts, in the order of {@link AlertKind}. */
  AlertTimer[] timers() {
    int snoozeMin = settings.whole(AlertSetting.TREND_ALERT_SNOOZE_MIN);
    return new AlertTimer[] {
      AlertTimer.repeating(
          new Alert(AlertKind.LOW, low(), 0), 0, settings.whole(AlertSetting.LOW_ALERT_REPEAT_MIN)),
      AlertTimer.repeating(
          new Alert(AlertKind.HIGH, high(), 0),
          settings.whole(AlertSetting.HIGH_ALERT_DELAY_MIN),
          settings.whole(AlertSetting.HIGH_ALERT_REPEAT_MIN)),
      AlertTimer.repeating(
          new Alert(AlertKind.ALARM, allDay(settings.get(SensorSetting.ALARM_MGDL)), 0),
          0,
          settings.whole(SensorSetting.ALARM_REPEAT_MIN)),
      AlertTimer.snoozing(
          new Alert(
              AlertKind.PREDICTIVE_LOW,
              allDay(unlessOff(AlertSetting.PREDICTIVE_LOW_ALERT, NEVER_UNDER)),
              settings.whole(AlertSetting.PREDICTIVE_LOW_HORIZON_MIN)),
          snoozeMin),
      AlertTimer.snoozing(
          new Alert(AlertKind.FALL, allDay(-unlessOff(AlertSetting.FALL_ALERT, NEVER_OVER)), 0),
          snoozeMin),
      AlertTimer.snoozing(
          new Alert(AlertKind.RISE, allDay(unlessOff(AlertSetting.RISE_ALERT, NEVER_OVER)), 0),
          snoozeMin)
    };
  }

  private Alert.Level allDay(double level) {
    return new Alert.Level(level, level, wakingHours);
  }

  private Alert.Level withNight(double awake, AlertSetting night, double ifSilent) {
    double asleep = settings.get(night) == Setting.SILENT ? ifSilent : unlessOff(night, awake);
    return new Alert.Level(awake, asleep, wakingHours);
  }

  private double unlessOff(AlertSetting setting, double ifOff) {
    return settings.get(setting) == Setting.OFF ? ifOff : settings.get(setting);
  }
}

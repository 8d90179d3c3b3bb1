package org.glucotrial.simulation;

import java.util.Locale;

/**
 * What a treatment asks of its subject, and how good the sensor was. The lower-case name is its
 * column.
 */
public enum BurdenMetric {
  INSULIN_U_PER_DAY,
  BOLUS_U_PER_DAY,
  MEAL_CARBS_G_PER_DAY,
  RESCUE_CARBS_G_PER_DAY,
  FINGERSTICKS_PER_DAY,
  CALIBRATIONS_PER_DAY,
  LOW_ALERTS_PER_DAY,
  HIGH_ALERTS_PER_DAY,
  ALARMS_PER_DAY,
  /** Both alerts and the alarm. */
  ALL_ALERTS_PER_DAY,
  MARD_PCT;

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double of(Burden b, double days) {
    return switch (this) {
      case INSULIN_U_PER_DAY -> (b.basalU() + b.bolusU()) / days;
      case BOLUS_U_PER_DAY -> b.bolusU() / days;
      case MEAL_CARBS_G_PER_DAY -> b.mealCarbsG() / days;
      case RESCUE_CARBS_G_PER_DAY -> b.rescueCarbsG() / days;
      case FINGERSTICKS_PER_DAY -> b.fingersticks() / days;
      case CALIBRATIONS_PER_DAY -> b.calibrations() / days;
      case LOW_ALERTS_PER_DAY -> b.lowAlerts() / days;
      case HIGH_ALERTS_PER_DAY -> b.highAlerts() / days;
      case ALARMS_PER_DAY -> b.alarms() / days;
      case ALL_ALERTS_PER_DAY -> (b.lowAlerts() + b.highAlerts() + b.alarms()) / days;
      case MARD_PCT -> b.mardPct();
    };
  }
}

package org.glucotrial.person.meal;

import org.glucotrial.setting.Need;
import org.glucotrial.setting.Setting;

/** Constants of eating and of counting carbohydrate. */
public enum MealSetting implements Setting {
  BREAKFAST_EARLIEST_TIME(Spec.timeOfDay(6, 30, "Breakfast starts at a uniform time from this")),
  BREAKFAST_LATEST_TIME(Spec.timeOfDay(8, 0, "... to this")),
  BREAKFAST_MEAN_G(Spec.real(58.2, 0, 500, "Mean carbohydrate of breakfast")),
  BREAKFAST_SD_G(Spec.real(22.5, 0, 250, "Its SD")),
  LUNCH_EARLIEST_TIME(Spec.timeOfDay(11, 30, "Lunch starts at a uniform time from this")),
  LUNCH_LATEST_TIME(Spec.timeOfDay(13, 0, "... to this")),
  LUNCH_MEAN_G(Spec.real(77.7, 0, 500, "Mean carbohydrate of lunch")),
  LUNCH_SD_G(Spec.real(27.0, 0, 250, "Its SD")),
  DINNER_EARLIEST_TIME(Spec.timeOfDay(18, 30, "Dinner starts at a uniform time from this")),
  DINNER_LATEST_TIME(Spec.timeOfDay(20, 0, "... to this")),
  DINNER_MEAN_G(Spec.real(83.9, 0, 500, "Mean carbohydrate of dinner")),
  DINNER_SD_G(Spec.real(32.3, 0, 250, "Its SD")),
  MEAL_SCALE(Spec.real(1, 0, 10, "Factor on every meal")),
  COUNTING_ERROR_LOCATION_PCT(
      Spec.real(-6.6, -100, 100, "Centre of the error in counting carbohydrate, a Student's t")),
  COUNTING_ERROR_SCALE_PCT(Spec.real(18.78, 0, 200, "Its scale")),
  COUNTING_ERROR_DEGREES(Spec.whole(3, 1, 100, "Its degrees of freedom")),
  COUNTING_ERROR_LIMIT_PCT(
      Spec.real(100, 0, 100, "The error is clipped to this, either way (assumed)")),
  BOLUS_EARLY_MIN(
      Spec.whole(
          10, 0, 120, "The meal bolus comes at a uniform time from this long before the meal")),
  BOLUS_LATE_MIN(Spec.whole(10, 0, 120, "... to this long after its start")),
  SKIPPED_MEAL_CHANCE(Spec.real(0, 0, 1, "Chance that a meal is skipped")),
  MEAL_DAY_SHIFT_SD_MIN(Spec.real(0, 0, 120, "SD of a shift that all of a day's meals share")),
  MEAL_SPEED_LOG_SD(
      Spec.real(0, 0, 0.7, "SD of the logarithm of each meal's factor on gastric emptying")),
  MEAL_TAIL_SHARE(
      Spec.real(
          0,
          0,
          2,
          "Mean glucose from a meal's fat and protein, as a share of its carbohydrate; slow, and"
              + " never counted")),
  MEAL_TAIL_LOG_SD(
      Spec.real(0.8, 0, 2, "SD of its logarithm (assumed)").switchedOnBy("meal-tail-share"));

  private final Spec spec;

  MealSetting(Spec spec) {
    this.spec = spec.needing(Need.NO_SCRIPT);
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public boolean isTherapyChoice() {
    return this == BOLUS_EARLY_MIN || this == BOLUS_LATE_MIN;
  }
}

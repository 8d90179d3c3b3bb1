package org.glucotrial.person.lifestyle;

import org.glucotrial.setting.Setting;

/** How much subjects' traits matter, and how the young differ. With every default, they do not. */
public enum TraitSetting implements Setting {
  CARELESSNESS_LOG_SD(
      Spec.real(
          0,
          0,
          3,
          "SD between people of the log odds of a missed or late bolus, and of a snack without"
              + " one")),
  WATCHFULNESS_LOG_SD(
      Spec.real(0, 0, 2, "SD between people of the logarithm of their looks a day")),
  VARIABILITY_LOG_SD(
      Spec.real(0, 0, 1, "The same for the size of their drifts and unexplained flows")),
  BASAL_ERROR_LOG_SD(Spec.real(0, 0, 1, "The same for the error in their basal rate")),
  BOLUS_ERROR_LOG_SD(Spec.real(0, 0, 1, "The same for the error in their carb ratio")),
  MEAL_TIME_PERSON_SD_MIN(Spec.real(0, 0, 120, "SD between people of the time at which they eat")),
  NEED_RHYTHM_PERSON_SD_MIN(
      Spec.real(
          300, 0, 720, "SD between people of the time of their highest need of insulin (assumed)")),
  ADULT_BASAL_BIAS(Spec.real(1, 0.2, 5, "Factor on a typical adult's basal rate")),
  ADULT_BOLUS_BIAS(Spec.real(1, 0.2, 5, "Factor on a typical adult's insulin for each gram")),
  TARGET_BIAS_MGDL(
      Spec.real(
          0,
          -100,
          100,
          "Added to a target that no cohort file states; a lifestyle's gives way to"
              + " `target-offset-mgdl`")),
  YOUTH_BASAL_BIAS(Spec.real(1, 0.2, 5, "Factor on a typical child's or adolescent's basal rate")),
  YOUTH_BOLUS_BIAS(Spec.real(1, 0.2, 5, "Factor on their insulin for each gram")),

  YOUTH_ERROR_SCALE(Spec.real(1, 0, 4, "Factor on both SDs of errors in their therapy")),
  YOUTH_VARIABILITY_SCALE(
      Spec.real(1, 0, 5, "Factor on their rhythm, drifts and unexplained flows")),
  YOUTH_LAPSE_SCALE(Spec.real(1, 0.01, 100, "Factor on their odds of those lapses")),
  YOUTH_TARGET_OFFSET_MGDL(Spec.real(0, -100, 100, "Added to their target")),
  YOUTH_INSULIN_NEED_SCALE(
      Spec.real(1, 0.2, 5, "Factor on their need of insulin, and on every dose of their therapy")),
  YOUTH_MEAL_SCALE(Spec.real(1, 0.2, 5, "Factor on their food")),
  YOUTH_MEAL_WEIGHT_EXPONENT(
      Spec.real(1, 0, 2, "Their food goes by their share of the full meal weight, to this power")),
  YOUTH_TREATMENT_WEIGHT_EXPONENT(Spec.real(0, 0, 2, "The same for their treatments of lows"));

  private final Spec spec;

  TraitSetting(Spec spec) {
    this.spec = spec;
  }

  @Override
  public Spec spec() {
    return spec;
  }
}

package org.glucotrial.person.cohort;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodySetting;

/**
 * What a cohort file may state of a subject beside physiology, in place of a draw or a titration.
 */
public enum SubjectColumn {
  CARB_RATIO_G_PER_U(0.5, 500),
  CORRECTION_FACTOR_MGDL_PER_U(1, 2000),
  BASAL_U_PER_H(0, 30),
  TARGET_MGDL(60, 300),
  SYMPTOMS_MGDL(0, 150),
  LOW_ALERT_MGDL(40, 400),
  HIGH_ALERT_MGDL(40, 400),
  POST_MEAL_CHECKS(0, Habits.MAX_POST_MEAL_CHECKS),
  CARELESSNESS_Z(-20, 20),
  WATCHFULNESS_Z(-20, 20),
  VARIABILITY_Z(-20, 20),
  BASAL_ERROR_Z(-20, 20),
  BOLUS_ERROR_Z(-20, 20),
  MEAL_TIME_Z(-20, 20),
  RHYTHM_TIME_Z(-20, 20),
  DOSE_SCALE(0.01, 100),
  FOOD_SCALE(0, 10),
  TARGET_OFFSET_MGDL(-100, 300),
  INITIAL_GLUCOSE_MGDL(
      BodySetting.INITIAL_GLUCOSE_MGDL.spec().min(), BodySetting.INITIAL_GLUCOSE_MGDL.spec().max());

  private final double min;
  private final double max;

  SubjectColumn(double min, double max) {
    this.min = min;
    this.max = max;
  }

  public static Set<SubjectColumn> therapy() {
    return EnumSet.range(CARB_RATIO_G_PER_U, TARGET_MGDL);
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  /** The nearest value that a cohort file may state. */
  double limit(double value) {
    return Math.max(min, Math.min(max, value));
  }

  /** The column of a dose for one of the subject's bodies. */
  public String column(BodyModel model) {
    return model.equals(PhysiologyModel.FIRST_BODY) ? column() : model.name() + "_" + column();
  }
}

package org.glucotrial.person.cohort;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.glucotrial.person.physiology.BodyModel;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.person.physiology.SensitivityPattern;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A virtual person.
 *
 * @param bodies the first, and any others that were asked for, for the same weight and the same
 *     life
 * @param mealScale the factor on the published meals
 * @param runIn null unless the subject was matched to a baseline
 * @param stated what a cohort file says
 */
public record Subject(
    String id,
    Population population,
    List<TitratedBody> bodies,
    SensitivityPattern sensitivityPattern,
    Habits habits,
    Traits traits,
    double mealScale,
    Map<SubjectColumn, Double> stated,
    @Nullable RunIn runIn) {
  /**
   * A subject's control and time under 70 in the run-ins, after matching and before.
   *
   * @param target the control that their rank has in the baseline; NaN if none was asked for
   */
  public record RunIn(
      double target,
      double reached,
      double unmatched,
      double lowsReachedPct,
      double lowsUnmatchedPct) {}

  public Subject with(Traits newTraits, @Nullable RunIn newRunIn) {
    return new Subject(
        id, population, bodies, sensitivityPattern, habits, newTraits, mealScale, stated, newRunIn);
  }

  /** The one that decides their weight. */
  public TitratedBody firstBody() {
    return bodies.get(0);
  }

  public Optional<TitratedBody> findBody(BodyModel model) {
    return bodies.stream().filter(body -> body.physiology().model().equals(model)).findFirst();
  }

  public TitratedBody body(BodyModel model) {
    return findBody(model)
        .orElseThrow(
            () -> new IllegalArgumentException(id + " was not given the body " + model.name()));
  }

  public double weightKg() {
    return firstBody().physiology().weightKg();
  }

  /** An arm's setting wins over the cohort file. Empty for someone who starts at rest. */
  public OptionalDouble initialGlucoseMgDl(Settings arm) {
    double imposed = arm.get(BodySetting.INITIAL_GLUCOSE_MGDL);
    double level =
        imposed != Setting.OFF
            ? imposed
            : stated.getOrDefault(SubjectColumn.INITIAL_GLUCOSE_MGDL, Setting.OFF);
    return level == Setting.OFF ? OptionalDouble.empty() : OptionalDouble.of(level);
  }

  /** A column's value, stated or not, under a method of therapy. NaN if it has none. */
  public double get(SubjectColumn column, TherapyMethod method) {
    return switch (column) {
      case CARB_RATIO_G_PER_U, CORRECTION_FACTOR_MGDL_PER_U, BASAL_U_PER_H, TARGET_MGDL ->
          firstBody().dose(column, method);
      case SYMPTOMS_MGDL -> habits.symptomsMgDl();
      case LOW_ALERT_MGDL -> habits.lowAlertMgDl();
      case HIGH_ALERT_MGDL -> habits.highAlertMgDl();
      case POST_MEAL_CHECKS -> habits.postMealChecks();
      case CARELESSNESS_Z -> traits.carelessness();
      case WATCHFULNESS_Z -> traits.watchfulness();
      case VARIABILITY_Z -> traits.variability();
      case BASAL_ERROR_Z -> traits.basalError();
      case BOLUS_ERROR_Z -> traits.bolusError();
      case MEAL_TIME_Z -> traits.mealTime();
      case RHYTHM_TIME_Z -> traits.rhythmTime();
      case FOOD_SCALE -> traits.foodScale();
      case TARGET_OFFSET_MGDL -> traits.targetOffsetMgDl();
      case DOSE_SCALE -> traits.doseScale();
      case INITIAL_GLUCOSE_MGDL -> stated.getOrDefault(column, Double.NaN);
    };
  }
}

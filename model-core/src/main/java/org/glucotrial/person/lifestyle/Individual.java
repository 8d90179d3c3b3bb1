package org.glucotrial.person.lifestyle;

import static org.glucotrial.person.lifestyle.TraitSetting.ADULT_BASAL_BIAS;
import static org.glucotrial.person.lifestyle.TraitSetting.ADULT_BOLUS_BIAS;
import static org.glucotrial.person.lifestyle.TraitSetting.BASAL_ERROR_LOG_SD;
import static org.glucotrial.person.lifestyle.TraitSetting.BOLUS_ERROR_LOG_SD;
import static org.glucotrial.person.lifestyle.TraitSetting.CARELESSNESS_LOG_SD;
import static org.glucotrial.person.lifestyle.TraitSetting.MEAL_TIME_PERSON_SD_MIN;
import static org.glucotrial.person.lifestyle.TraitSetting.VARIABILITY_LOG_SD;
import static org.glucotrial.person.lifestyle.TraitSetting.WATCHFULNESS_LOG_SD;
import static org.glucotrial.person.lifestyle.TraitSetting.YOUTH_BASAL_BIAS;
import static org.glucotrial.person.lifestyle.TraitSetting.YOUTH_BOLUS_BIAS;
import static org.glucotrial.person.lifestyle.TraitSetting.YOUTH_INSULIN_NEED_SCALE;
import static org.glucotrial.person.lifestyle.TraitSetting.YOUTH_MEAL_SCALE;
import static org.glucotrial.person.lifestyle.TraitSetting.YOUTH_MEAL_WEIGHT_EXPONENT;
import static org.glucotrial.person.lifestyle.TraitSetting.YOUTH_TARGET_OFFSET_MGDL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.SubjectColumn;
import org.glucotrial.person.cohort.Therapy;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.cohort.TitratedBody;
import org.glucotrial.person.cohort.Traits;
import org.glucotrial.person.dosing.DosingSetting;
import org.glucotrial.person.meal.Eater;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.Disturbances;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;

/**
 * What an arm's settings, which describe a typical person, come to for one subject.
 *
 * @param settings the arm's, with the subject's own chances, looks and disturbances
 * @param insulinNeed how many units they need to do the work of one in their physiology
 */
public record Individual(
    Settings settings,
    Eater eater,
    double insulinNeed,
    double basalScale,
    double mealInsulinScale,
    double correctionScale,
    double targetOffsetMgDl,
    Traits traits) {
  public static Individual of(Subject subject, Settings typical) {
    Traits traits = subject.traits();
    boolean young = subject.population() != Population.ADULT;
    ToDoubleFunction<Setting> forAge = youthScale -> young ? typical.get(youthScale) : 1;
    double need = forAge.applyAsDouble(YOUTH_INSULIN_NEED_SCALE);
    double errorScale = forAge.applyAsDouble(TraitSetting.YOUTH_ERROR_SCALE);
    double doseScale = need * traits.doseScale();
    return new Individual(
        typical.overriddenBy(ownSettings(subject, forAge, typical)),
        new Eater(
            forAge.applyAsDouble(YOUTH_MEAL_SCALE)
                * StrictMath.pow(subject.mealScale(), typical.get(YOUTH_MEAL_WEIGHT_EXPONENT)),
            traits.foodScale(),
            (int) Math.round(typical.get(MEAL_TIME_PERSON_SD_MIN) * traits.mealTime())),
        need,
        doseScale
            * typical.get(young ? YOUTH_BASAL_BIAS : ADULT_BASAL_BIAS)
            * factor(typical, BASAL_ERROR_LOG_SD, errorScale * traits.basalError()),
        doseScale
            * typical.get(young ? YOUTH_BOLUS_BIAS : ADULT_BOLUS_BIAS)
            * factor(typical, BOLUS_ERROR_LOG_SD, errorScale * traits.bolusError()),
        doseScale,
        traits.targetOffsetMgDl()
            + (young ? typical.get(YOUTH_TARGET_OFFSET_MGDL) : 0)
            + typical.get(TraitSetting.TARGET_BIAS_MGDL),
        traits);
  }

  private static Settings ownSettings(
      Subject subject, ToDoubleFunction<Setting> forAge, Settings typical) {
    Traits traits = subject.traits();
    Map<Setting, Double> own = new HashMap<>();
    double odds =
        forAge.applyAsDouble(TraitSetting.YOUTH_LAPSE_SCALE)
            * factor(typical, CARELESSNESS_LOG_SD, traits.carelessness());
    for (Setting lapse :
        List.of(
            MishapSetting.MISSED_BOLUS_CHANCE,
            MishapSetting.LATE_BOLUS_CHANCE,
            DosingSetting.MISSED_BASAL_DOSE_CHANCE)) {
      own.put(lapse, withOdds(typical.get(lapse), odds));
    }
    own.put(
        MishapSetting.SNACK_BOLUS_CHANCE,
        withOdds(typical.get(MishapSetting.SNACK_BOLUS_CHANCE), 1 / odds));
    own.put(
        RuleSetting.LOOKS_PER_DAY,
        typical.get(RuleSetting.LOOKS_PER_DAY)
            * factor(typical, WATCHFULNESS_LOG_SD, traits.watchfulness()));
    double variability =
        forAge.applyAsDouble(TraitSetting.YOUTH_VARIABILITY_SCALE)
            * factor(typical, VARIABILITY_LOG_SD, traits.variability());
    for (Setting size : Disturbances.SIZES) {
      own.put(size, typical.get(size) * variability);
    }
    own.put(
        RuleSetting.TREATMENT_SCALE,
        typical.get(RuleSetting.TREATMENT_SCALE)
            * StrictMath.pow(
                subject.mealScale(), typical.get(TraitSetting.YOUTH_TREATMENT_WEIGHT_EXPONENT)));
    own.put(
        ExerciseSetting.EXERCISE_UPTAKE_GAIN,
        typical.get(ExerciseSetting.EXERCISE_UPTAKE_GAIN)
            * forAge.applyAsDouble(ExerciseSetting.YOUTH_EXERCISE_GAIN_SCALE));
    long peakMinute =
        typical.whole(BodySetting.NEED_RHYTHM_PEAK_TIME)
            + Math.round(typical.get(TraitSetting.NEED_RHYTHM_PERSON_SD_MIN) * traits.rhythmTime());
    own.put(
        BodySetting.NEED_RHYTHM_PEAK_TIME,
        (double) Math.floorMod(peakMinute, Clock.MINUTES_PER_DAY));
    own.replaceAll((setting, value) -> Math.min(value, setting.spec().max()));
    return new Settings(own);
  }

  /** On the odds, so that never and always stay as they are. */
  private static double withOdds(double chance, double factor) {
    return factor == 1 ? chance : chance * factor / (chance * factor + (1 - chance));
  }

  private static double factor(Settings typical, TraitSetting logSd, double score) {
    return StrictMath.exp(typical.get(logSd) * score);
  }

  /**
   * The therapy as this person has it set. Only their traits' own scale and offset move what a user
   * has stated.
   */
  public Therapy therapy(TitratedBody body, TherapyMethod method) {
    Therapy prescribed = body.therapy(method);
    double stated = traits.doseScale();
    return new Therapy(
        prescribed.carbRatioGPerU()
            / (body.isUsersOwn(SubjectColumn.CARB_RATIO_G_PER_U) ? stated : mealInsulinScale),
        prescribed.correctionFactorMgDlPerU()
            / (body.isUsersOwn(SubjectColumn.CORRECTION_FACTOR_MGDL_PER_U)
                ? stated
                : correctionScale),
        prescribed.basalUPerH()
            * (body.isUsersOwn(SubjectColumn.BASAL_U_PER_H) ? stated : basalScale),
        prescribed.targetMgDl()
            + (body.isUsersOwn(SubjectColumn.TARGET_MGDL)
                ? traits.targetOffsetMgDl()
                : targetOffsetMgDl));
  }
}

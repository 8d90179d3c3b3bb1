package org.glucotrial.protocol.question;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.device.sensor.AlertSetting;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.dosing.DosingSetting;
import org.glucotrial.person.lifestyle.TraitSetting;
import org.glucotrial.person.meal.MealSetting;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.SensitivitySetting;
import org.glucotrial.setting.Setting;

/** The arm settings that are no choice of therapy: faults, mishaps, the body and what is eaten. */
public final class NonTherapySettings {
  /** These stand among the meals and mishaps, but are ways to dose. */
  private static final Set<Setting> CHOSEN =
      Set.of(
          MealSetting.BOLUS_EARLY_MIN, MealSetting.BOLUS_LATE_MIN, MishapSetting.MEAL_BOLUS_SCALE);

  private static final Set<String> KEYS =
      Stream.concat(
              Stream.of("gaps", "awareness", "physiology", "meals", "lifestyle", "exercise"),
              Stream.<Setting[]>of(
                      MishapSetting.values(),
                      MealSetting.values(),
                      SensitivitySetting.values(),
                      BodySetting.values(),
                      TraitSetting.values(),
                      EnumSet.range(
                              ExerciseSetting.EXERCISE_UPTAKE_GAIN,
                              ExerciseSetting.EXERCISE_INTENSITY_PCT)
                          .toArray(Setting[]::new),
                      new Setting[] {
                        SensorSetting.GAP_RATE_SCALE,
                        SensorSetting.SENSOR_ERROR_SCALE,
                        SensorSetting.SENSOR_MARD_PCT,
                        SensorSetting.G5_GAIN_OFFSET_CORRELATION,
                        RuleSetting.SYMPTOM_REPEAT_MIN,
                        RuleSetting.TREATMENT_LOG_SD,
                        RuleSetting.EARLY_TREATMENT_CHANCE,
                        AlertSetting.ALERT_WINDOW_MIN,
                        DosingSetting.BASAL_VARIATION_SCALE,
                        DosingSetting.MISSED_BASAL_DOSE_CHANCE
                      })
                  .flatMap(Stream::of)
                  .filter(setting -> !CHOSEN.contains(setting))
                  .map(Setting::key))
          .collect(Collectors.toUnmodifiableSet());

  private NonTherapySettings() {}

  public static boolean include(String key) {
    return KEYS.contains(key);
  }
}

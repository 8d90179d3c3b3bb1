package org.glucotrial.protocol.arm;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glucotrial.device.pump.PumpSetting;
import org.glucotrial.device.sensor.AlertSetting;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.input.Words;
import org.glucotrial.input.yaml.Node;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.dosing.DosingSetting;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.person.meal.MealSetting;
import org.glucotrial.person.physiology.BodySetting;
import org.glucotrial.person.physiology.ExerciseSetting;
import org.glucotrial.person.physiology.PhysiologyModel;
import org.glucotrial.person.physiology.SensitivitySetting;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Arm;
import org.jspecify.annotations.Nullable;

/** Warns of settings that cannot do what the protocol seems to expect of them. */
final class IdleSettings {
  private static final List<String> OF_ALERTS =
      Stream.concat(
              Stream.of("low-alert", "high-alert", "during-gap"),
              Stream.concat(
                      Stream.of(AlertSetting.values()),
                      Stream.of(
                          SensorSetting.ALARM_MGDL,
                          SensorSetting.ALARM_REPEAT_MIN,
                          SensorSetting.TREND_READINGS,
                          SensorSetting.ARROW_STEP_MGDL_PER_MIN,
                          MishapSetting.ALERT_DELAY_MIN,
                          MishapSetting.ALERT_SLEEP_THROUGH_CHANCE,
                          RuleSetting.EARLY_TREATMENT_CHANCE,
                          RuleSetting.FALL_TREATMENT_BELOW_MGDL,
                          RuleSetting.SENSOR_TREATMENT_WAIT_MIN,
                          RuleSetting.FALLING_TREATMENT_THRESHOLD_MGDL,
                          RuleSetting.RETREATMENT_MIN,
                          RuleSetting.CORRECTION_ANY_TREND_MGDL))
                  .map(Setting::key))
          .toList();

  private static final List<String> OF_INJECTIONS =
      EnumSet.range(DosingSetting.BASAL_DOSE_TIME, DosingSetting.PEN_STEP_U).stream()
          .map(Setting::key)
          .toList();

  /** Settings that do nothing unless one of some others is on. */
  private static final Map<Setting, List<Setting>> NEEDS_ONE_OF =
      Map.ofEntries(
          Map.entry(
              AlertSetting.PREDICTIVE_LOW_HORIZON_MIN, List.of(AlertSetting.PREDICTIVE_LOW_ALERT)),
          Map.entry(
              AlertSetting.TREND_ALERT_SNOOZE_MIN,
              List.of(
                  AlertSetting.PREDICTIVE_LOW_ALERT,
                  AlertSetting.FALL_ALERT,
                  AlertSetting.RISE_ALERT)),
          Map.entry(RuleSetting.FALL_TREATMENT_BELOW_MGDL, List.of(AlertSetting.FALL_ALERT)),
          Map.entry(
              MishapSetting.LOST_CONNECTION_MEAN_MIN,
              List.of(MishapSetting.LOST_CONNECTIONS_PER_DAY)),
          Map.entry(MishapSetting.LATE_BOLUS_DELAY_MIN, List.of(MishapSetting.LATE_BOLUS_CHANCE)),
          Map.entry(MishapSetting.SNACK_MEAN_G, List.of(MishapSetting.SNACKS_PER_DAY)),
          Map.entry(MishapSetting.SNACK_SD_G, List.of(MishapSetting.SNACKS_PER_DAY)),
          Map.entry(MishapSetting.SNACK_BOLUS_CHANCE, List.of(MishapSetting.SNACKS_PER_DAY)),
          Map.entry(RuleSetting.METER_LOOK_SHARE, List.of(RuleSetting.LOOKS_PER_DAY)),
          Map.entry(MealSetting.MEAL_TAIL_LOG_SD, List.of(MealSetting.MEAL_TAIL_SHARE)),
          Map.entry(BodySetting.MEAL_TAIL_STAGE_MIN, List.of(MealSetting.MEAL_TAIL_SHARE)),
          Map.entry(BodySetting.NEED_DRIFT_HOURS, List.of(BodySetting.NEED_DRIFT_LOG_SD)),
          Map.entry(BodySetting.SLOW_NEED_DRIFT_DAYS, List.of(BodySetting.SLOW_NEED_DRIFT_LOG_SD)),
          Map.entry(
              BodySetting.GLUCOSE_FLOW_TIME_MIN,
              List.of(BodySetting.GLUCOSE_FLOW_SD_MG_PER_KG_MIN)),
          Map.entry(
              BodySetting.COUNTERREGULATION_MGDL, List.of(BodySetting.COUNTERREGULATION_GAIN)));

  private final Consumer<String> warnings;

  /**
   * By group and swept key, or by varied key: the warning, or empty once an arm is found in which
   * the key matters.
   */
  private final Map<List<String>, Optional<String>> idleSweeps = new LinkedHashMap<>();

  /** By where a long-acting insulin is named: whether every arm that it reaches is on a pump. */
  private final Map<String, Boolean> unusedInsulins = new LinkedHashMap<>();

  private final Set<String> groupsThatIgnoreAlerts = new HashSet<>();

  IdleSettings(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void add(NamedArm named, Node node, Settings given) {
    Arm arm = named.arm();
    for (String key : named.swept()) {
      idleSweeps.merge(
          List.of(named.group(), key),
          whyIdle(key, named)
              .map(
                  why ->
                      node.get(key).place()
                          + ": "
                          + key
                          + " is swept in "
                          + named.group()
                          + ", but has no effect "
                          + why),
          (first, next) -> next.isEmpty() ? next : first);
    }
    // A baseline is varied along with its treatment, so one arm in which a key matters is enough.
    for (String key : named.varied()) {
      idleSweeps.merge(
          List.of(key),
          whyIdle(key, named)
              .map(
                  why ->
                      node.get(key).place() + ": " + key + " is varied, but has no effect " + why),
          (first, next) -> next.isEmpty() ? next : first);
    }
    for (MishapSetting setting : MishapSetting.values()) {
      if (arm.script() != null && !setting.isOfTheSensor() && given.changesAny(List.of(setting))) {
        warnings.accept(
            node.get(setting.key()).place()
                + ": "
                + setting.key()
                + " has no effect under the treatment scripted");
      }
    }
    for (Setting night : List.of(AlertSetting.NIGHT_LOW_ALERT, AlertSetting.NIGHT_HIGH_ALERT)) {
      node.find(night.key())
          .filter(value -> value.is("off") && !named.swept().contains(night.key()))
          .ifPresent(
              off ->
                  warnings.accept(
                      off.place()
                          + ": "
                          + night.key()
                          + ": off keeps the day's level at night; for no alert at night, write"
                          + " silent"));
    }
    // A result's own protocol spells out the default, so only another insulin shows an intent.
    node.find("basal-insulin")
        .filter(
            insulin ->
                !insulin.is(ArmKeys.CHOICES.getOrDefault("basal-insulin", ""))
                    && !named.swept().contains("basal-insulin"))
        .ifPresent(
            insulin ->
                unusedInsulins.merge(
                    insulin.place(), !arm.insulin().injects(), Boolean::logicalAnd));
    warnOfIgnoredLowAlert(named, node);
  }

  void finish() {
    idleSweeps.values().forEach(warning -> warning.ifPresent(warnings));
    unusedInsulins.values().removeIf(unused -> !unused);
    unusedInsulins
        .keySet()
        .forEach(
            place ->
                warnings.accept(
                    place + ": basal-insulin has no effect without delivery: injections"));
  }

  private void warnOfIgnoredLowAlert(NamedArm named, Node node) {
    Arm arm = named.arm();
    double heededMgDl = arm.settings().get(RuleSetting.FALLING_TREATMENT_THRESHOLD_MGDL);
    double nightMgDl = arm.settings().get(AlertSetting.NIGHT_LOW_ALERT);
    String key = nightMgDl > heededMgDl ? AlertSetting.NIGHT_LOW_ALERT.key() : "low-alert";
    if (Math.max(nightMgDl, Objects.requireNonNullElse(arm.habits().lowAlertMgDl(), 0.0))
            > heededMgDl
        && arm.treatment().wearsSensor()
        && arm.script() == null
        && arm.settings().get(RuleSetting.EARLY_TREATMENT_CHANCE) == 0
        && groupsThatIgnoreAlerts.add(named.group())) {
      warnings.accept(
          node.get(key).place()
              + ": in "
              + named.group()
              + ", "
              + key
              + " is over "
              + Words.number(heededMgDl)
              + " mg/dL, but these people treat nothing above that, so such an alert may even do"
              + " worse than a lower one; "
              + (named.lifestyle() == Lifestyle.THESIS
                  ? "use lifestyle: free-living"
                  : "raise early-treatment-chance"));
    }
  }

  private static Optional<String> whyIdle(String key, NamedArm named) {
    Arm arm = named.arm();
    Setting setting = ArmKeys.NUMERIC.get(key);
    if (isIdleUnderTreatment(key, setting, arm)) {
      return Optional.of("under the treatment " + Words.kebab(arm.treatment()));
    }
    if (setting instanceof PumpSetting && arm.controller() == null) {
      return Optional.of("without a controller");
    }
    if ((key.equals("basal-insulin") || OF_INJECTIONS.contains(key)) && !arm.insulin().injects()) {
      return Optional.of("on a pump");
    }
    if (setting == ExerciseSetting.EXERCISE_BASAL_SCALE && arm.insulin().injects()) {
      return Optional.of("on injections");
    }
    if (setting instanceof ExerciseSetting
        && setting != ExerciseSetting.EXERCISE_SESSIONS_PER_WEEK
        && arm.exercise().isEmpty()
        && arm.script() == null) {
      return Optional.of("without exercise");
    }
    if (setting instanceof SensitivitySetting && arm.physiology() == PhysiologyModel.UVA_2008) {
      return Optional.of("under the physiology uva-2008");
    }
    if (key.equals("during-gap") && !arm.hasGaps() && arm.sensor().warmUpMin() == 0) {
      return Optional.of("without gaps");
    }
    List<Setting> needed = setting == null ? null : NEEDS_ONE_OF.get(setting);
    return needed == null || arm.settings().changesAny(needed)
        ? Optional.empty()
        : Optional.of(
            "without " + needed.stream().map(Setting::key).collect(Collectors.joining(" or ")));
  }

  private static boolean isIdleUnderTreatment(String key, @Nullable Setting setting, Arm arm) {
    boolean ofSensor =
        setting instanceof SensorSetting
            || key.equals("gaps")
            || (setting instanceof MishapSetting mishap && mishap.isOfTheSensor());
    boolean ofTrendRule = key.equals("trend-rule") || setting == RuleSetting.TREND_RULE_SCALE;
    boolean ofMeterOnly =
        key.equals("post-meal-checks")
            || key.equals("blinded-sensor")
            || setting == RuleSetting.METER_LOOK_SHARE;
    return switch (arm.treatment()) {
      case SMBG -> OF_ALERTS.contains(key) || ofTrendRule || (ofSensor && !arm.wearsSensor());
      case ADJUNCTIVE_CGM -> ofMeterOnly || ofTrendRule;
      case NONADJUNCTIVE_CGM -> ofMeterOnly;
      case SCRIPTED ->
          ofMeterOnly
              || ofTrendRule
              || setting instanceof MealSetting
              || Set.of("meals", "awareness", "meter", "during-gap").contains(key);
    };
  }
}

package org.glucotrial.person.behaviour;

import java.util.EnumMap;
import java.util.Map;

/** Which rule answers which cue, under each treatment: the table of docs/reference/model.md. */
final class Rulebook {
  private static final Map<Cue, Rule> SMBG =
      table(
          Map.entry(Cue.MEAL_BOLUS, MeterRules.MEAL_BOLUS),
          Map.entry(Cue.POSTPONED_BOLUS, MeterRules.MEAL_BOLUS),
          Map.entry(Cue.POST_MEAL, MeterRules.POST_MEAL_CHECK),
          Map.entry(Cue.BEDTIME, MeterRules.BEDTIME_CHECK),
          Map.entry(Cue.EXERCISE, MeterRules.SNACK_BEFORE_EXERCISE),
          Map.entry(Cue.LOOK, MeterRules.LOOK),
          Map.entry(Cue.HIGH_RECHECK, MeterRules.HIGH_RECHECK),
          Map.entry(Cue.SYMPTOMS, MeterRules.CHECK_ON_SYMPTOMS),
          Map.entry(Cue.RECHECK, MeterRules.RECHECK));

  private static final Map<Cue, Rule> ADJUNCTIVE_CGM =
      table(
          Map.entry(Cue.MEAL_BOLUS, MeterRules.MEAL_BOLUS),
          Map.entry(Cue.POSTPONED_BOLUS, MeterRules.MEAL_BOLUS),
          Map.entry(Cue.POST_MEAL, ConfirmRules.POST_MEAL_HIGH),
          Map.entry(Cue.BEDTIME, MeterRules.BEDTIME_CHECK),
          Map.entry(Cue.EXERCISE, MeterRules.SNACK_BEFORE_EXERCISE),
          Map.entry(Cue.LOOK, ConfirmRules.LOOK),
          Map.entry(Cue.HIGH_RECHECK, ConfirmRules.HIGH_RECHECK),
          Map.entry(Cue.CONTROLLER_ALERT, ConfirmRules.LOOK_ON_CALL),
          Map.entry(Cue.HIGH_ALERT, ConfirmRules.HIGH_ALERT),
          Map.entry(Cue.RISE_ALERT, ConfirmRules.HIGH_ALERT),
          Map.entry(Cue.LOW_ALERT, ConfirmRules.LOW_ALERT),
          Map.entry(Cue.ALARM, ConfirmRules.LOW_ALERT),
          Map.entry(Cue.PREDICTIVE_LOW_ALERT, ConfirmRules.TREND_ALERT),
          Map.entry(Cue.FALL_ALERT, ConfirmRules.TREND_ALERT),
          Map.entry(Cue.SYMPTOMS, MeterRules.CHECK_ON_SYMPTOMS),
          Map.entry(Cue.RETREATMENT, ConfirmRules.RETREATMENT));

  private static final Map<Cue, Rule> NONADJUNCTIVE_CGM =
      table(
          Map.entry(Cue.MEAL_BOLUS, SensorRules.MEAL_BOLUS),
          Map.entry(Cue.POSTPONED_BOLUS, SensorRules.MEAL_BOLUS),
          Map.entry(Cue.POST_MEAL, SensorRules.ROUTINE_CHECK),
          Map.entry(Cue.BEDTIME, SensorRules.ROUTINE_CHECK),
          Map.entry(Cue.EXERCISE, SensorRules.SNACK_BEFORE_EXERCISE),
          Map.entry(Cue.LOOK, SensorRules.LOOK),
          Map.entry(Cue.HIGH_RECHECK, SensorRules.HIGH_RECHECK),
          Map.entry(Cue.CONTROLLER_ALERT, SensorRules.LOOK_ON_CALL),
          Map.entry(Cue.HIGH_ALERT, SensorRules.CORRECT_ON_HIGH_ALERT),
          Map.entry(Cue.RISE_ALERT, SensorRules.CORRECT_ON_HIGH_ALERT),
          Map.entry(Cue.LOW_ALERT, SensorRules.TREAT_ON_LOW_ALERT),
          Map.entry(Cue.STILL_LOW, SensorRules.WATCH_AFTER_LOW_ALERT),
          Map.entry(Cue.ALARM, SensorRules.TREAT_ON_ALARM),
          Map.entry(Cue.PREDICTIVE_LOW_ALERT, SensorRules.TREAT_ON_TREND_ALERT),
          Map.entry(Cue.FALL_ALERT, SensorRules.TREAT_ON_TREND_ALERT),
          Map.entry(Cue.SYMPTOMS, SensorRules.CHECK_ON_SYMPTOMS),
          Map.entry(Cue.EARLY_RETREATMENT, SensorRules.RETREATMENT),
          Map.entry(Cue.RETREATMENT, SensorRules.RETREATMENT),
          Map.entry(Cue.RECHECK, MeterRules.RECHECK));

  private Rulebook() {}

  static Map<Cue, Rule> of(Treatment treatment) {
    return switch (treatment) {
      case SMBG -> SMBG;
      case ADJUNCTIVE_CGM -> ADJUNCTIVE_CGM;
      case NONADJUNCTIVE_CGM -> NONADJUNCTIVE_CGM;
      case SCRIPTED -> Map.of();
    };
  }

  @SafeVarargs
  private static Map<Cue, Rule> table(Map.Entry<Cue, Rule>... rows) {
    return new EnumMap<>(Map.ofEntries(rows));
  }
}

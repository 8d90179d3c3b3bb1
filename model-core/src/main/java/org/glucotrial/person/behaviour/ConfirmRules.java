package org.glucotrial.person.behaviour;

import java.util.function.DoublePredicate;
import org.glucotrial.device.sensor.AlertKind;

/** The rules by which a reading or an alert leads to a fingerstick (Vettoretti 2017, 3.4.2). */
final class ConfirmRules {
  static final Rule POST_MEAL_HIGH =
      new Rule(
              "ConfirmPostMealHigh",
              "Tests two hours after a meal if the reading is above the high alert.",
              person -> {
                if (SensorJudgement.isAboveHighAlert(person)) {
                  MeterRules.routineCheck(person);
                }
              })
          .orInGap(
              person -> {
                // With the high alert off no reading would lead to a test, so a gap does not
                // either.
                if (Double.isFinite(person.ownLevelMgDl(AlertKind.HIGH))) {
                  MeterRules.routineCheck(person);
                }
              });

  static final Rule LOOK_ON_CALL =
      new Rule(
          "ConfirmLook",
          "Looks at the receiver, and tests if the reading calls for food or a correction.",
          person -> {
            if (SensorJudgement.callsForTreatment(person)) {
              confirmLow(person);
            } else if (SensorJudgement.callsForCorrection(person)) {
              MeterRules.correctIfHigh(person);
            }
          });

  static final Rule LOOK = LOOK_ON_CALL.orInGap(MeterRules.LOOK.response());

  static final Rule HIGH_RECHECK =
      new Rule(
              "ConfirmHighRecheck",
              "Comes back to a high, tests if the reading calls for a correction, and keeps"
                  + " watching while it is above the high alert.",
              person -> {
                if (SensorJudgement.callsForCorrection(person)) {
                  MeterRules.correctIfHigh(person);
                }
                person.watchHigh();
              })
          .orInGap(ConfirmRules::confirmHigh);

  static final Rule HIGH_ALERT =
      new Rule(
          "ConfirmHighAlert",
          "Tests on a high or a rise alert, unless it is too soon to correct.",
          ConfirmRules::confirmHigh);

  static final Rule LOW_ALERT =
      new Rule(
          "ConfirmLowAlert",
          "Tests on a low alert or the alarm, and treats a confirmed low. Someone who treats early"
              + " also does so under their own alert, if falling.",
          ConfirmRules::confirmLow);

  static final Rule TREND_ALERT =
      new Rule(
          "ConfirmTrendAlert",
          "Tests on a predictive or a fall alert, and treats if glucose is low or still bound for a"
              + " low.",
          person -> treatIfLowOr(person, mgDl -> SensorJudgement.isBoundForALow(person, mgDl)));

  static final Rule RETREATMENT =
      new Rule(
              "ConfirmRetreatment",
              "Half an hour after a treatment, tests if the reading is still low, and treats again"
                  + " if it is so.",
              person -> {
                // Unlike a first treatment, this one is not taken at the threshold itself.
                if (SensorJudgement.isBelowThreshold(person)
                    && person.fingerstickMgDl()
                        < person.get(RuleSetting.TREATMENT_THRESHOLD_MGDL)) {
                  MeterRules.treatIfLow(person);
                }
              })
          .orInGap(MeterRules::treatIfLow);

  private ConfirmRules() {}

  static void confirmHigh(Person person) {
    if (person.mayCorrect()) {
      MeterRules.correctIfHigh(person);
    }
    person.watchHigh();
  }

  private static void confirmLow(Person person) {
    treatIfLowOr(person, mgDl -> SensorJudgement.heedsOwnAlert(person, mgDl));
  }

  /** Tests, and treats a low, or else a value that the wearer expects to become one. */
  private static void treatIfLowOr(Person person, DoublePredicate boundForALow) {
    double glucoseMgDl = person.fingerstickMgDl();
    if (glucoseMgDl <= person.get(RuleSetting.TREATMENT_THRESHOLD_MGDL)) {
      MeterRules.treatIfLow(person);
    } else if (boundForALow.test(glucoseMgDl)
        && person.hasNotEatenFor(RuleSetting.SENSOR_TREATMENT_WAIT_MIN)) {
      person.treatOnFingerstick(glucoseMgDl);
    }
  }
}

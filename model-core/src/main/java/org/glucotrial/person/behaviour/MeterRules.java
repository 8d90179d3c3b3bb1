package org.glucotrial.person.behaviour;

import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.person.cohort.Therapy;
import org.glucotrial.person.meal.Meal;

/** The rules that decide on a fingerstick (Vettoretti 2017, 3.4.1). */
final class MeterRules {
  static final Rule MEAL_BOLUS =
      new Rule(
          "MeterMealBolus", "Tests, then doses the meal (eq. 3.16).", MeterRules::bolusForMeal);

  static final Rule POST_MEAL_CHECK =
      new Rule(
          "MeterPostMealCheck",
          "Tests two hours after as many of the day's meals as is the person's habit.",
          person -> {
            if (person.meal().checkRank() < person.regimen().postMealChecks()) {
              routineCheck(person);
            }
          });

  static final Rule BEDTIME_CHECK =
      new Rule("MeterBedtimeCheck", "Tests before sleep.", MeterRules::routineCheck);

  static final Rule SNACK_BEFORE_EXERCISE =
      new Rule(
          "SnackBeforeExercise",
          "Eats a snack as exercise starts, unless glucose is high enough.",
          person -> person.snackBeforeExercise(person::fingerstickMgDl));

  static final Rule LOOK =
      new Rule(
          "MeterLook",
          "Now and then tests unprompted, and treats or corrects.",
          person -> {
            if (person.happens(RuleSetting.METER_LOOK_SHARE, Purpose.LOOK_WITH_METER)) {
              routineCheck(person);
            }
          });

  static final Rule CHECK_ON_SYMPTOMS =
      new Rule(
          "MeterCheckOnSymptoms",
          "Tests on symptoms, and treats a confirmed low.",
          MeterRules::treatIfLow);

  static final Rule RECHECK =
      new Rule(
          "MeterRecheck",
          "Now and then tests again after treating a low that a fingerstick found; never a third"
              + " time.",
          MeterRules::treatIfLow);

  static final Rule HIGH_RECHECK =
      new Rule(
          "MeterHighRecheck",
          "Tests again once a high may be corrected.",
          MeterRules::routineCheck);

  private MeterRules() {}

  static void bolusForMeal(Person person) {
    Therapy therapy = person.therapy();
    boolean tests =
        person.suspectsLow()
            || person.meal().checkRank() != Meal.UNCHECKED
            || person.happens(RuleSetting.SNACK_TEST_CHANCE, Purpose.SNACK_TEST);
    double glucoseMgDl = tests ? person.fingerstickMgDl() : Double.NaN;
    person.bolusForMeal(
        therapy.mealBolusU(person.carbsToDoseG(), tests ? glucoseMgDl : therapy.targetMgDl()),
        glucoseMgDl);
  }

  static void treatIfLow(Person person) {
    double glucoseMgDl = person.fingerstickMgDl();
    if (glucoseMgDl <= person.get(RuleSetting.TREATMENT_THRESHOLD_MGDL)
        && person.hasNotEatenFor(RuleSetting.TREATMENT_WAIT_MIN)) {
      person.treatOnFingerstick(glucoseMgDl);
    }
  }

  static void correctIfHigh(Person person) {
    double glucoseMgDl = person.fingerstickMgDl();
    if (glucoseMgDl >= person.get(RuleSetting.CORRECTION_THRESHOLD_MGDL) && person.mayCorrect()) {
      person.correct(person.therapy().correctionBolusU(glucoseMgDl));
    }
  }

  static void routineCheck(Person person) {
    treatIfLow(person);
    correctIfHigh(person);
  }
}

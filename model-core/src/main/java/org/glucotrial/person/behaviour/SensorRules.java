package org.glucotrial.person.behaviour;

/**
 * The rules that decide on the reading alone (Vettoretti 2017, 3.4.3). An alert can meet a gap too,
 * if it is answered late.
 */
final class SensorRules {
  static final Rule MEAL_BOLUS =
      new Rule(
              "SensorMealBolus",
              "Doses the meal on the reading and its arrow (eq. 3.18, with the counted"
                  + " carbohydrate).",
              SensorRules::bolusForMeal)
          .orInGap(MeterRules::bolusForMeal);

  static final Rule ROUTINE_CHECK =
      new Rule(
              "SensorRoutineCheck",
              "Looks at the receiver before sleep and two hours after each meal. After a meal, only"
                  + " a reading above the high alert is corrected.",
              person ->
                  look(
                      person,
                      person.cue() == Cue.BEDTIME || SensorJudgement.isAboveHighAlert(person)))
          .orInGap(MeterRules::routineCheck);

  static final Rule SNACK_BEFORE_EXERCISE =
      new Rule(
              MeterRules.SNACK_BEFORE_EXERCISE.name(),
              MeterRules.SNACK_BEFORE_EXERCISE.text(),
              person -> person.snackBeforeExercise(person::readingMgDl))
          .orInGap(MeterRules.SNACK_BEFORE_EXERCISE.response());

  static final Rule LOOK_ON_CALL =
      new Rule(
          "SensorLook",
          "Looks at the receiver, and treats or corrects.",
          person -> look(person, true));

  static final Rule LOOK = LOOK_ON_CALL.orInGap(MeterRules.LOOK.response());

  static final Rule HIGH_RECHECK =
      new Rule(
              "SensorHighRecheck",
              "Comes back to a high, corrects it if need be, and keeps watching while it is above"
                  + " the high alert.",
              SensorRules::correctAndWatch)
          .orInGap(ConfirmRules::confirmHigh);

  static final Rule CORRECT_ON_HIGH_ALERT =
      new Rule(
              "CorrectOnHighAlert",
              "Corrects on a high or a rise alert, if the reading is high enough.",
              SensorRules::correctAndWatch)
          .orInGap(ConfirmRules::confirmHigh);

  static final Rule TREAT_ON_LOW_ALERT =
      new Rule(
              "TreatOnLowAlert",
              "Treats on a low alert if the reading is low, or nearly so and falling. Someone who"
                  + " treats early also does so under their own alert, if falling.",
              person -> look(person, false))
          .orInGap(MeterRules::treatIfLow);

  static final Rule WATCH_AFTER_LOW_ALERT =
      new Rule(
          "WatchAfterLowAlert",
          "In waking hours, keeps looking after an early low alert, and treats as the reading goes"
              + " below 70.",
          SensorRules::watchAfterLowAlert);

  static final Rule TREAT_ON_ALARM =
      new Rule(
          "TreatOnAlarm",
          "Treats on the alarm.",
          person -> {
            // Someone who answers late may find that the low is over; in a gap they cannot.
            if (!(person.readingMgDl() >= person.alertLevelMgDl())
                || SensorJudgement.isLowOrNearly(person)) {
              treatUnlessJustFed(person);
            }
          });

  static final Rule TREAT_ON_TREND_ALERT =
      new Rule(
              "TreatOnTrendAlert",
              "Treats on a predictive or a fall alert, if the reading is low or still bound for a"
                  + " low.",
              person -> {
                if (SensorJudgement.isLowOrNearly(person)
                    || SensorJudgement.isBoundForALow(person, person.readingMgDl())) {
                  treatUnlessJustFed(person);
                }
              })
          .orInGap(MeterRules::treatIfLow);

  static final Rule CHECK_ON_SYMPTOMS =
      new Rule(
          "SensorCheckOnSymptoms",
          "On symptoms, treats if the reading agrees with them, and otherwise turns to the meter.",
          person -> {
            if (!SensorJudgement.isLowOrNearly(person)) {
              MeterRules.treatIfLow(person);
            } else if (person.hasNotEatenFor(RuleSetting.TREATMENT_WAIT_MIN)) {
              person.treatOnReading();
            }
          });

  static final Rule RETREATMENT =
      new Rule(
              "SensorRetreatment",
              "Treats a low again: after 20 minutes if it is not rising, and after 30 in any case.",
              person -> {
                boolean notRising = person.readingMgDl() <= person.receiver().previousReadingMgDl();
                if (SensorJudgement.isBelowThreshold(person)
                    && (notRising || person.cue() == Cue.RETREATMENT)
                    && person.hasHadNoMealFor(RuleSetting.RETREATMENT_MEAL_WAIT_MIN)) {
                  person.treatOnReading();
                }
              })
          .orInGap(
              person -> {
                // One fingerstick stands in for both looks.
                person.reminders.cancel(Cue.RETREATMENT);
                MeterRules.treatIfLow(person);
              });

  private SensorRules() {}

  private static void bolusForMeal(Person person) {
    if (person.suspectsLow()
        && !(person.readingMgDl() < person.get(RuleSetting.POSTPONE_BOLUS_BELOW_MGDL))
        && (person.feelsLow || !person.receiver().hasReading())) {
      // The sensor cannot settle it.
      MeterRules.bolusForMeal(person);
      return;
    }
    double countedCarbsG = person.carbsToDoseG();
    person.bolusForMeal(
        person.receiver().hasReading()
            ? bolusU(person, countedCarbsG)
            : countedCarbsG / person.therapy().carbRatioGPerU(),
        person.readingMgDl());
  }

  private static void look(Person person, boolean correctsAHigh) {
    if (SensorJudgement.callsForTreatment(person)) {
      treatUnlessJustFed(person);
    } else if (correctsAHigh) {
      correctIfHigh(person);
    }
  }

  /**
   * The thesis asks for an alert above 70. With whole readings one at 70 can be early too, by
   * sounding at exactly 70; and only an early alert is followed by a fall through the threshold.
   */
  private static void watchAfterLowAlert(Person person) {
    boolean goesBelow =
        person.receiver().previousReadingMgDl() >= person.get(RuleSetting.TREATMENT_THRESHOLD_MGDL)
            && SensorJudgement.isBelowThreshold(person);
    if (goesBelow && person.isAwake()) {
      treatUnlessJustFed(person);
    }
  }

  private static void treatUnlessJustFed(Person person) {
    if (person.hasNotEatenFor(RuleSetting.SENSOR_TREATMENT_WAIT_MIN)) {
      person.treatOnReading();
    }
  }

  private static void correctAndWatch(Person person) {
    correctIfHigh(person);
    person.watchHigh();
  }

  private static void correctIfHigh(Person person) {
    if (SensorJudgement.callsForCorrection(person)) {
      person.correct(bolusU(person, 0));
    }
  }

  /** Eqs. 3.18 and 3.19. */
  private static double bolusU(Person person, double countedCarbsG) {
    TrendRule trendRule = person.regimen().trendRule();
    return trendRule.bolusU(
        person.therapy(),
        countedCarbsG,
        person.readingMgDl(),
        person.receiver().arrow(),
        person.get(RuleSetting.TREND_RULE_SCALE));
  }
}

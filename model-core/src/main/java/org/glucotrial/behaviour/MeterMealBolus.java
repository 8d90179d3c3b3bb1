package org.glucotrial.behaviour;

/** Tests, then doses the meal (eq. 3.16). */
final class MeterMealBolus implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.MEAL_BOLUS;
  }

  @Override
  public void apply(Person person, Cue cue) {
    ByMeter.bolusForMeal(person);
  }
}

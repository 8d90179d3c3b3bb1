package org.glucotrial.behaviour;

/** Treats on a low alert if the reading is low, or nearly so and falling. */
final class TreatOnLowAlert implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.LOW_ALERT;
  }

  @Override
  public void apply(Person person, Cue cue) {
    if (BySensor.isLowOrNearly(person)) {
      BySensor.treatUnlessJustFed(person);
    }
  }
}

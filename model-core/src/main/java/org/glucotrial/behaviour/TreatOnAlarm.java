package org.glucotrial.behaviour;

/** Treats on the alarm. */
final class TreatOnAlarm implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.ALARM;
  }

  @Override
  public void apply(Person person, Cue cue) {
    BySensor.treatUnlessJustFed(person);
  }
}

package org.glucotrial.behaviour;

final class TreatOnAlarm implements Rule {
  @Override
  public String describe() {
    return "Treats on the alarm.";
  }

  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.ALARM;
  }

  @Override
  public void apply(Person person, Cue cue) {
    BySensor.treatUnlessJustFed(person);
  }
}

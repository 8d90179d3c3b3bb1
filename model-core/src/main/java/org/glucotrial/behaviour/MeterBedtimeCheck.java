package org.glucotrial.behaviour;

/** Tests before sleep. */
final class MeterBedtimeCheck implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.BEDTIME;
  }

  @Override
  public void apply(Person person, Cue cue) {
    ByMeter.routineCheck(person);
  }
}

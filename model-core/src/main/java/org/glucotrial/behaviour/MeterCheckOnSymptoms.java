package org.glucotrial.behaviour;

/** Tests on symptoms, and treats a confirmed low. */
final class MeterCheckOnSymptoms implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.SYMPTOMS;
  }

  @Override
  public void apply(Person person, Cue cue) {
    ByMeter.treatIfLow(person);
  }
}

package org.glucotrial.behaviour;

/** Tests on a low alert or the alarm, and treats a confirmed low. */
final class ConfirmLowAlert implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.LOW_ALERT || cue == Cue.ALARM;
  }

  @Override
  public void apply(Person person, Cue cue) {
    ByMeter.treatIfLow(person);
  }
}

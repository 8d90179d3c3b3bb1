package org.glucotrial.behaviour;

/** Tests on a high alert, unless it is too soon to correct. */
final class ConfirmHighAlert implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.HIGH_ALERT;
  }

  @Override
  public void apply(Person person, Cue cue) {
    if (person.mayCorrect()) {
      ByMeter.correctIfHigh(person);
    }
  }
}

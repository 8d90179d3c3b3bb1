package org.glucotrial.behaviour;

/** Corrects on a high alert. */
final class CorrectOnHighAlert implements Rule {
  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.HIGH_ALERT;
  }

  @Override
  public void apply(Person person, Cue cue) {
    BySensor.correctIfHigh(person);
  }
}

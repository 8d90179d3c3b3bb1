package org.glucotrial.behaviour;

final class CorrectOnHighAlert implements Rule {
  @Override
  public String describe() {
    return "Corrects on a high alert.";
  }

  @Override
  public boolean answers(Cue cue) {
    return cue == Cue.HIGH_ALERT;
  }

  @Override
  public void apply(Person person, Cue cue) {
    BySensor.correctIfHigh(person);
  }
}

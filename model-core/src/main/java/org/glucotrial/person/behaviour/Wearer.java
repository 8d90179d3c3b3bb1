package org.glucotrial.person.behaviour;

import org.glucotrial.device.sensor.Alert;

/** Whoever wears a pump that has a controller, as that pump reaches them. */
public interface Wearer {
  /** Hears advice to eat. Newer advice replaces any that is still unanswered. */
  void hearAdvice(int minute, double carbsG);

  /** Hears an alert, and answers it as one of the receiver's own. */
  void hearAlert(int minute, Alert alert);

  /** Sees that the pump has given a bolus. */
  void noteBolus(int minute, double insulinU);

  /**
   * Someone who follows advice at once, and has no decision that a bolus or an alert would change.
   */
  static Wearer obedient(Body body) {
    return new Wearer() {
      @Override
      public void hearAdvice(int minute, double carbsG) {
        body.rescue(carbsG);
        body.announce(carbsG);
      }

      @Override
      public void hearAlert(int minute, Alert alert) {}

      @Override
      public void noteBolus(int minute, double insulinU) {}
    };
  }
}

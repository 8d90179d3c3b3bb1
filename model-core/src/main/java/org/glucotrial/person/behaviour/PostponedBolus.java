package org.glucotrial.person.behaviour;

/** The food that someone has yet to dose, because they began to eat it in a low. */
final class PostponedBolus {
  /** The usual time between treating a low and testing again. */
  static final int RECHECK_MIN = 15;

  /** By then most of a meal has gone into the low, and its bolus is left out. Assumed. */
  private static final int LONGEST_MIN = 60;

  private double carbsG;
  private int sinceMinute;

  double carbsG() {
    return carbsG;
  }

  /** Returns whether to come back to it. */
  boolean add(int minute, double moreG) {
    if (minute - sinceMinute >= LONGEST_MIN) {
      carbsG = 0;
    }
    sinceMinute = moreG > 0 ? minute : sinceMinute;
    carbsG += moreG;
    return carbsG > 0;
  }

  void clear() {
    carbsG = 0;
  }
}

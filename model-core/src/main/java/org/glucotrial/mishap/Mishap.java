package org.glucotrial.mishap;

/**
 * One thing that went wrong in a run. An amount that does not apply to its kind is NaN.
 *
 * @param durationMin how long the pressure or the loss lasted, or how late the bolus was
 * @param depthMgDl the depth that a compression low tends to
 */
public record Mishap(
    Kind kind, int startMinute, double durationMin, double carbsG, double depthMgDl) {
  /** The name in kebab case is what the table holds. */
  public enum Kind {
    COMPRESSION_LOW,
    LOST_CONNECTION,
    MISSED_BOLUS,
    LATE_BOLUS,
    SNACK,
    SLEPT_THROUGH_ALERT,
    SLEPT_THROUGH_SYMPTOMS,
    MISSED_BASAL_DOSE
  }

  /** One that has no duration and no size. */
  public static Mishap at(Kind kind, int minute) {
    return new Mishap(kind, minute, Double.NaN, Double.NaN, Double.NaN);
  }

  public Mishap earlierBy(int minutes) {
    return new Mishap(kind, startMinute - minutes, durationMin, carbsG, depthMgDl);
  }
}

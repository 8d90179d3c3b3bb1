package org.glucotrial.person.physiology;

import org.glucotrial.setting.Clock;

/**
 * A basal insulin that passes two first-order stages into plasma. The rates are our own fit to the
 * kinetics of Becker et al. 2015 and Haahr and Heise 2014.
 */
public enum LongActingInsulin {
  GLARGINE_U100(0.0013, 0.004, 1, 0.24),
  GLARGINE_U300(0.0007, 0.004, 0.83, 0.17),
  /** No figure for its variation was found, so that of glargine U300 is assumed. */
  DEGLUDEC(0.00046, 0.002, 1.1, 0.17);

  /** By then under a millionth of a dose is left. */
  private static final int DAYS_TO_EMPTY = 30;

  public final double firstPerMin;
  public final double secondPerMin;
  private final double relativeShare;
  private final double doseLogSd;

  LongActingInsulin(
      double firstPerMin, double secondPerMin, double relativeShare, double exposureCv) {
    this.firstPerMin = firstPerMin;
    this.secondPerMin = secondPerMin;
    this.relativeShare = relativeShare;
    // A day's exposure mixes several doses, so each must vary more than the day does.
    double sumOfSquares = 0;
    for (int day = 0; day < DAYS_TO_EMPTY; day++) {
      double share = left(day * Clock.MINUTES_PER_DAY) - left((day + 1) * Clock.MINUTES_PER_DAY);
      sumOfSquares += share * share;
    }
    doseLogSd = Math.sqrt(StrictMath.log1p(exposureCv * exposureCv / sumOfSquares));
  }

  /** What reaches plasma, against a unit of rapid insulin. */
  public double relativeShare() {
    return relativeShare;
  }

  /**
   * The SD of the logarithm of each dose's effect that gives the published CV of a day's exposure.
   */
  public double doseLogSd() {
    return doseLogSd;
  }

  /** The share of a dose that is in the first stage after so many minutes. */
  public double inFirst(double minutes) {
    return StrictMath.exp(-firstPerMin * minutes);
  }

  public double inSecond(double minutes) {
    return firstPerMin
        / (secondPerMin - firstPerMin)
        * (inFirst(minutes) - StrictMath.exp(-secondPerMin * minutes));
  }

  /** The share of a dose that has not reached plasma after so many minutes. */
  public double left(double minutes) {
    return inFirst(minutes) + inSecond(minutes);
  }

  /** The same as {@link #inFirst}, summed over a dose on every earlier day. */
  public double inFirstAtSteadyState(int minutesSinceDose) {
    return inFirst(minutesSinceDose) / (1 - inFirst(Clock.MINUTES_PER_DAY));
  }

  public double inSecondAtSteadyState(int minutesSinceDose) {
    return firstPerMin
        / (secondPerMin - firstPerMin)
        * (inFirstAtSteadyState(minutesSinceDose)
            + StrictMath.exp(-secondPerMin * minutesSinceDose)
                / StrictMath.expm1(-secondPerMin * Clock.MINUTES_PER_DAY));
  }
}

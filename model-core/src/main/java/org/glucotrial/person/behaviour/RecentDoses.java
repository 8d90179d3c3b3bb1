package org.glucotrial.person.behaviour;

import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Settings;

/**
 * When someone last took insulin and food, and the waits that follow (Vettoretti 2017, 3.4.1).
 * Trials and replayed days dose by the same ones.
 */
public final class RecentDoses {
  private final double correctionWaitMin;
  private final double insulinOnBoardMin;
  private final double insulinOnBoardFactor;
  private int lastBolusMinute = Clock.LONG_AGO;
  private int lastCarbsMinute = Clock.LONG_AGO;

  public RecentDoses(Settings settings) {
    correctionWaitMin = settings.get(RuleSetting.CORRECTION_WAIT_MIN);
    insulinOnBoardMin = settings.get(RuleSetting.INSULIN_ON_BOARD_MIN);
    insulinOnBoardFactor = settings.get(RuleSetting.INSULIN_ON_BOARD_FACTOR);
  }

  public void noteBolus(int minute) {
    lastBolusMinute = minute;
  }

  public void noteCarbs(int minute) {
    lastCarbsMinute = minute;
  }

  int sinceBolusMin(int minute) {
    return minute - lastBolusMinute;
  }

  public int sinceCarbsMin(int minute) {
    return minute - lastCarbsMinute;
  }

  public boolean allowCorrection(int minute) {
    return sinceBolusMin(minute) >= correctionWaitMin;
  }

  int correctionAllowedMinute() {
    return lastBolusMinute + (int) correctionWaitMin;
  }

  boolean leaveInsulinOnBoard(int minute) {
    return sinceBolusMin(minute) < insulinOnBoardMin;
  }

  /** A correction, reduced for insulin on board (eq. 3.17). */
  public double correctionU(double fullDoseU, int minute) {
    return leaveInsulinOnBoard(minute) ? fullDoseU * insulinOnBoardFactor : fullDoseU;
  }
}

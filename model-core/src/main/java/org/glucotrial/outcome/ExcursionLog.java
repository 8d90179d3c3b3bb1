package org.glucotrial.outcome;

import java.util.List;

/**
 * Lists the stays below one threshold. It must be shown every low sample, and the first after them.
 */
final class ExcursionLog {
  private final int thresholdMgDl;
  private final List<Excursion> excursions;
  private int startMinute = -1;
  private float nadirMgDl;

  ExcursionLog(int thresholdMgDl, List<Excursion> excursions) {
    this.thresholdMgDl = thresholdMgDl;
    this.excursions = excursions;
  }

  void see(int minute, float glucoseMgDl) {
    if (glucoseMgDl >= thresholdMgDl) {
      end(minute, false);
    } else if (startMinute < 0) {
      startMinute = minute;
      nadirMgDl = glucoseMgDl;
    } else if (glucoseMgDl < nadirMgDl) {
      nadirMgDl = glucoseMgDl;
    }
  }

  void end(int minute, boolean cutShort) {
    if (startMinute >= 0) {
      excursions.add(
          new Excursion(thresholdMgDl, startMinute, minute - startMinute, nadirMgDl, cutShort));
      startMinute = -1;
    }
  }
}

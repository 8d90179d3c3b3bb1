package org.glucotrial.device.pump;

/** What the wearer has set on the pump or told it: all that a controller knows of their doings. */
public final class PumpEntries {
  double bolusU;
  double carbsG;
  double scheduledUPerH;
  double exercisePct;

  public void addBolus(double insulinU) {
    bolusU += insulinU;
  }

  public void addCarbs(double countedG) {
    carbsG += countedG;
  }

  public void schedule(double basalUPerH) {
    scheduledUPerH = basalUPerH;
  }

  public void announceExercise(double intensityPct) {
    exercisePct = intensityPct;
  }
}

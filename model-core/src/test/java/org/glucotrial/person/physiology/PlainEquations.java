package org.glucotrial.person.physiology;

import org.glucotrial.setting.Settings;

/** A body as its equations are printed, under a library's integrator: a kernel's oracle. */
public interface PlainEquations {
  void startLiving(double usualNeed, Settings bodySettings);

  void startGlucose(double levelMgDl);

  void startInjections(LongActingInsulin insulin, double dailyU, int doseMinuteOfDay);

  void disturb(double insulinNeed, double unexplainedMgPerKgMin);

  void setBasal(double rateUPerH);

  void bolus(double insulinU);

  void injectLongActing(double absorbedU);

  void eat(double carbsG);

  void eat(double carbsG, double speed, double tailG);

  void endMealSpeed();

  void rescue(double carbsG);

  void exercise(double intensityPct);

  void step();

  double bgMgDl();

  double igMgDl();
}

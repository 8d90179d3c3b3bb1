package org.glucotrial.person.dosing;

import org.glucotrial.setting.Need;
import org.glucotrial.setting.Setting;

/** Constants of injections, and of how people revise their doses. */
public enum DosingSetting implements Setting {
  BASAL_DOSE_TIME(
      Spec.timeOfDay(22, 0, "When long-acting insulin is injected (assumed)")
          .needing(Need.INJECTIONS)),
  BASAL_VARIATION_SCALE(
      Spec.real(0, 0, 3, "Factor on its published variation from day to day; 1 turns that on")
          .needing(Need.INJECTIONS)),
  MISSED_BASAL_DOSE_CHANCE(
      Spec.real(0, 0, 1, "Chance that a day's dose of it is missed").needing(Need.INJECTIONS)),
  PEN_STEP_U(
      Spec.real(1, 0, 2, "Injected doses are rounded to the nearest multiple of this; 0 for none")
          .needing(Need.INJECTIONS)),
  DOSE_REVISION_DAYS(
      Spec.offOr(Kind.OPTIONAL_WHOLE, 3, 365, "People revise their doses this often")),
  DOSE_REVISION_STEP_PCT(
      Spec.real(10, 0, 50, "A revision changes a dose by this much of the first (assumed)")),
  DOSE_REVISION_LIMIT_PCT(Spec.real(30, 0, 90, "... and all of them by at most this (assumed)")),
  DOSE_REVISION_LOW_MGDL(
      Spec.real(54, 20, 100, "A dose is lowered after seeing values under this (assumed)")),
  DOSE_REVISION_LOW_DAYS_PER_WEEK(Spec.real(2, 0.1, 7, "... on this many days a week (assumed)")),
  DOSE_REVISION_MARGIN_MGDL(
      Spec.real(
          60,
          0,
          300,
          "Else it is raised if the values seen average this much over the target (assumed)"));

  private final Spec spec;

  DosingSetting(Spec spec) {
    this.spec = spec;
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public boolean isTherapyChoice() {
    return this != BASAL_VARIATION_SCALE && this != MISSED_BASAL_DOSE_CHANCE;
  }
}

package org.glucotrial.person.physiology;

import org.glucotrial.setting.Setting;

/** What moves glucose besides counted food and insulin. With every default, nothing does. */
public enum BodySetting implements Setting {
  NEED_DRIFT_LOG_SD(
      Spec.real(0, 0, 1, "SD of the logarithm of insulin need, as it drifts from hour to hour")),
  NEED_DRIFT_HOURS(Spec.real(6, 0.5, 240, "Its time constant").switchedOnBy("need-drift-log-sd")),
  SLOW_NEED_DRIFT_LOG_SD(Spec.real(0, 0, 1, "The same for a second, slower drift")),
  SLOW_NEED_DRIFT_DAYS(
      Spec.real(3, 0.5, 365, "Its time constant (assumed)").switchedOnBy("slow-need-drift-log-sd")),
  LONG_NEED_DRIFT_LOG_SD(Spec.real(0, 0, 1, "The same for a third drift, over months")),
  LONG_NEED_DRIFT_DAYS(
      Spec.real(180, 7, 3650, "Its time constant (assumed)")
          .switchedOnBy("long-need-drift-log-sd")),
  NEED_RHYTHM_LOG_AMPLITUDE(
      Spec.real(
          0,
          0,
          1,
          "Amplitude of a daily rhythm in that logarithm, which the basal rate does not follow")),
  NEED_RHYTHM_PEAK_TIME(Spec.timeOfDay(7, 0, "When a typical person's need is highest (assumed)")),
  GLUCOSE_FLOW_SD_MG_PER_KG_MIN(
      Spec.real(0, 0, 10, "SD of the unexplained flow of glucose into or out of the blood")),
  GLUCOSE_FLOW_TIME_MIN(
      Spec.real(40, 5, 1440, "Its time constant (assumed)")
          .switchedOnBy("glucose-flow-sd-mg-per-kg-min")),
  GLUCOSE_FLOW_SLEEP_SCALE(Spec.real(0.5, 0, 2, "Factor on that flow in sleep")),
  OUTFLOW_REFERENCE_MGDL(
      Spec.real(140, 70, 400, "An outflow is multiplied by BG over this (assumed)")),
  OUTFLOW_LARGEST_SCALE(Spec.real(1.5, 0, 10, "... but by no more than this (assumed)")),
  MEAL_TAIL_STAGE_MIN(
      Spec.real(180, 10, 720, "Time constant of each of the two stages of a meal's tail (assumed)")
          .switchedOnBy("meal-tail-share")),
  RESCUE_STAGE_MIN(
      Spec.real(
          0,
          0,
          120,
          "The same for rescue sugar, which then skips the stomach; at 0 it is eaten like a meal")),
  COUNTERREGULATION_MGDL(
      Spec.real(60, 20, 100, "The body resists a low under this level (assumed)")
          .switchedOnBy("counterregulation-gain")),
  COUNTERREGULATION_GAIN(
      Spec.real(0, 0, 1, "... by producing this many mg/kg/min for each mg/dL under it")),
  RENAL_CLEARANCE_SCALE(
      Spec.real(1, 0, 30, "Factor on the kidneys' excretion of glucose above their threshold")),
  INITIAL_GLUCOSE_MGDL(
      Spec.offOr(
          Kind.OPTIONAL_LEVEL,
          20,
          600,
          "Glucose at the start of a run; with none, the cohort file's or the subject's own"
              + " level"));

  private final Spec spec;

  BodySetting(Spec spec) {
    this.spec = spec;
  }

  @Override
  public Spec spec() {
    return spec;
  }
}

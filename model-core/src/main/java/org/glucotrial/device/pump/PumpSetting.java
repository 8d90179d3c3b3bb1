package org.glucotrial.device.pump;

import org.glucotrial.setting.Need;
import org.glucotrial.setting.Setting;

/** The bounds that the pump sets on a controller. The wearer's own doses are not bound by them. */
public enum PumpSetting implements Setting {
  PUMP_MAX_BASAL_U_PER_H(
      Spec.real(15, 0, 100, "A controller's basal rate is cut to this (assumed)")),
  PUMP_BASAL_STEP_U_PER_H(
      Spec.real(0.025, 0, 1, "... and rounded down to a multiple of this; 0 for none (assumed)")),
  PUMP_MAX_BOLUS_U(Spec.real(25, 0, 100, "A controller's bolus is cut to this (assumed)")),
  PUMP_BOLUS_STEP_U(
      Spec.real(0.05, 0, 1, "... and rounded down to a multiple of this; 0 for none (assumed)")),
  PUMP_MAX_ADVICE_G(
      Spec.real(100, 0, 500, "A controller's advice of carbohydrate is cut to this (assumed)"));

  private final Spec spec;

  PumpSetting(Spec spec) {
    this.spec = spec.needing(Need.CONTROLLER);
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public boolean isTherapyChoice() {
    return true;
  }
}

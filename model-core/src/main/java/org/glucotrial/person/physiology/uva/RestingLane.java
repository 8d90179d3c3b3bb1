package org.glucotrial.person.physiology.uva;

import java.util.Arrays;
import org.glucotrial.person.physiology.Decay;
import org.glucotrial.person.physiology.RestingBody;
import org.glucotrial.person.physiology.uva.UvaRows.Glucose;
import org.glucotrial.person.physiology.uva.UvaRows.Gut;
import org.glucotrial.person.physiology.uva.UvaRows.Insulin;

/**
 * A subject at rest, as the kernel sees it: one value for each row. Immutable, and shared by arms.
 */
final class RestingLane implements RestingBody {
  private final float[] values = new float[UvaRows.OPTIONAL / UvaRows.WIDTH];
  private final UvaPhysiology physiology;
  private final double[] steady;

  // Apart, since a controller sets the basal rate every five minutes.
  private final double weightKg;
  private final double steadyInput;

  RestingLane(UvaPhysiology physiology) {
    this.physiology = physiology;
    steady = InsulinChain.steadyState(physiology);
    weightKg = physiology.get(UvaParameter.BW);
    steadyInput = steady[InsulinChain.INPUT];
    putInsulin(physiology);
    putGut(physiology);
    putGlucose(physiology);
  }

  @Override
  public UvaPhysiology physiology() {
    return physiology;
  }

  void copyTo(float[] batch, int lane) {
    for (int row = 0; row < values.length; row++) {
      batch[row * UvaRows.WIDTH + lane] = values[row];
    }
  }

  double pmolPerKg(double insulinU) {
    return insulinU * UvaPhysiology.PMOL_PER_UNIT / weightKg;
  }

  /** An {@link InsulinChain} state, or its input, when plasma insulin rests at Ib. */
  double steady(int state) {
    return state == InsulinChain.INPUT ? steadyInput : steady[state];
  }

  private void putInsulin(UvaPhysiology p) {
    put(Insulin.S1, p.get(UvaParameter.ISC1SS) - steady[InsulinChain.S1]);
    put(Insulin.S2, p.get(UvaParameter.ISC2SS) - steady[InsulinChain.S2]);
    put(Insulin.IP, p.get(UvaParameter.IPB) - steady[InsulinChain.IP]);
    put(Insulin.IL, p.get(UvaParameter.ILB) - steady[InsulinChain.IL]);
    put(Insulin.EXTRA_BASAL, p.get(UvaParameter.U2SS) - steady[InsulinChain.INPUT]);

    double[][] step = InsulinChain.minuteStep(p);
    put(Insulin.TO_S1, Arrays.copyOf(step[InsulinChain.S1], InsulinChain.S1 + 1));
    put(Insulin.TO_S2, Arrays.copyOf(step[InsulinChain.S2], InsulinChain.S2 + 1));
    put(Insulin.TO_IP, Arrays.copyOf(step[InsulinChain.IP], InsulinChain.IL + 1));
    put(Insulin.TO_IL, Arrays.copyOf(step[InsulinChain.IL], InsulinChain.IL + 1));
    put(Insulin.TO_X, Arrays.copyOf(step[InsulinChain.X], InsulinChain.IL + 1));
    put(Insulin.X_FROM_X, step[InsulinChain.X][InsulinChain.X]);
    put(Insulin.TO_I1, Arrays.copyOf(step[InsulinChain.I1], InsulinChain.IL + 1));
    put(Insulin.I1_FROM_I1, step[InsulinChain.I1][InsulinChain.I1]);
    put(Insulin.TO_XL, Arrays.copyOf(step[InsulinChain.XL], InsulinChain.IL + 1));
    put(Insulin.XL_FROM_I1, step[InsulinChain.XL][InsulinChain.I1]);
    put(Insulin.XL_FROM_XL, step[InsulinChain.XL][InsulinChain.XL]);

    put(Insulin.SENSITIVITY, 1);
    put(Insulin.SENSITIVITY_GOAL, 1);
    put(Insulin.HALF_VMX, p.get(UvaParameter.VMX) / 2);
    put(Insulin.HALF_KP3, p.get(UvaParameter.KP3) / 2);
    put(
        Insulin.BASAL_PRODUCTION,
        p.get(UvaParameter.KP1) - p.get(UvaParameter.KP3) * p.get(UvaParameter.IB));
  }

  private void putGut(UvaPhysiology p) {
    Decay halfMinute = Decay.of(p.get(UvaParameter.KMAX) / 2);
    Decay minute = Decay.of(p.get(UvaParameter.KMAX));
    Decay absorption = Decay.of(p.get(UvaParameter.KABS));
    put(Gut.MEAL, 1); // Any size will do for an empty stomach, but not zero.
    put(Gut.SOLID_GROUND_HALFWAY, 1 - halfMinute.leftAtEnd());
    put(Gut.BITE_GROUND_HALFWAY, (1 - halfMinute.leftOnAverage()) / 2);
    put(Gut.SOLID_GROUND, 1 - minute.leftAtEnd());
    put(Gut.BITE_GROUND, 1 - minute.leftOnAverage());
    put(Gut.KMAX, p.get(UvaParameter.KMAX));
    put(Gut.HALF_K_RANGE, (p.get(UvaParameter.KMAX) - p.get(UvaParameter.KMIN)) / 2);
    put(Gut.B, p.get(UvaParameter.B));
    put(Gut.B_SLOPE, 2.5 / (1 - p.get(UvaParameter.B)));
    put(Gut.D, p.get(UvaParameter.D));
    put(Gut.D_SLOPE, 2.5 / p.get(UvaParameter.D));
    put(Gut.BEND_LIMIT, Substeps.BEND_LIMIT_MGDL * p.get(UvaParameter.VG) * p.get(UvaParameter.BW));
    put(Gut.ABSORBED_OF_GUT, 1 - absorption.leftAtEnd());
    put(Gut.ABSORBED_OF_EMPTIED, 1 - absorption.leftOnAverage());
    put(Gut.F_PER_KG, p.get(UvaParameter.F) / p.get(UvaParameter.BW));
    put(Gut.FSNC, p.get(UvaParameter.FSNC));
  }

  private void putGlucose(UvaPhysiology p) {
    put(Glucose.GP, p.get(UvaParameter.GPB));
    put(Glucose.GT, p.get(UvaParameter.GTB));
    put(Glucose.K1, p.get(UvaParameter.K1));
    put(Glucose.K2, p.get(UvaParameter.K2));
    put(Glucose.KP2, p.get(UvaParameter.KP2));
    put(Glucose.HALF_KE1, p.get(UvaParameter.KE1) / 2);
    put(Glucose.KE2, p.get(UvaParameter.KE2));
    put(Glucose.VM0, p.get(UvaParameter.VM0));
    put(Glucose.KM0, p.get(UvaParameter.KM0));
    put(
        Glucose.UPTAKE_LIMIT,
        (Substeps.TURNOVER_LIMIT_PER_MIN - p.get(UvaParameter.K1) - p.get(UvaParameter.K2))
            * p.get(UvaParameter.KM0));
    put(Glucose.RISK_START, p.get(UvaParameter.GB) * p.get(UvaParameter.VG));
    put(
        Glucose.RISK_SPAN,
        (p.get(UvaParameter.GB) - RiskCurve.FLOOR_MGDL) * p.get(UvaParameter.VG));
    put(Glucose.RISK_1, RiskCurve.fit(p.get(UvaParameter.GB), p.get(UvaParameter.VG)));

    put(Glucose.PER_VG, 1 / p.get(UvaParameter.VG));
    put(Glucose.BG, p.get(UvaParameter.GPB) / p.get(UvaParameter.VG));
  }

  private void put(int firstRow, double... consecutive) {
    for (int k = 0; k < consecutive.length; k++) {
      values[firstRow / UvaRows.WIDTH + k] = (float) consecutive[k];
    }
  }
}

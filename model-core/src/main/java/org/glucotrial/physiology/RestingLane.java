package org.glucotrial.physiology;

import static org.glucotrial.physiology.Parameter.B;
import static org.glucotrial.physiology.Parameter.BW;
import static org.glucotrial.physiology.Parameter.D;
import static org.glucotrial.physiology.Parameter.F;
import static org.glucotrial.physiology.Parameter.FSNC;
import static org.glucotrial.physiology.Parameter.GB;
import static org.glucotrial.physiology.Parameter.GPB;
import static org.glucotrial.physiology.Parameter.GTB;
import static org.glucotrial.physiology.Parameter.IB;
import static org.glucotrial.physiology.Parameter.ILB;
import static org.glucotrial.physiology.Parameter.IPB;
import static org.glucotrial.physiology.Parameter.ISC1SS;
import static org.glucotrial.physiology.Parameter.ISC2SS;
import static org.glucotrial.physiology.Parameter.K1;
import static org.glucotrial.physiology.Parameter.K2;
import static org.glucotrial.physiology.Parameter.KABS;
import static org.glucotrial.physiology.Parameter.KE1;
import static org.glucotrial.physiology.Parameter.KE2;
import static org.glucotrial.physiology.Parameter.KM0;
import static org.glucotrial.physiology.Parameter.KMAX;
import static org.glucotrial.physiology.Parameter.KMIN;
import static org.glucotrial.physiology.Parameter.KP1;
import static org.glucotrial.physiology.Parameter.KP2;
import static org.glucotrial.physiology.Parameter.KP3;
import static org.glucotrial.physiology.Parameter.KSC;
import static org.glucotrial.physiology.Parameter.U2SS;
import static org.glucotrial.physiology.Parameter.VG;
import static org.glucotrial.physiology.Parameter.VM0;
import static org.glucotrial.physiology.Parameter.VMX;
import static org.glucotrial.physiology.Row.WIDTH;

import java.util.Arrays;
import org.glucotrial.setting.Clock;

/**
 * A subject at rest, as the kernel sees it: one value for each row. Immutable, and shared by arms.
 */
public final class RestingLane {
  private final float[] values = new float[Row.END / WIDTH];
  private final Physiology physiology;
  private final double steadyInput;

  public RestingLane(Physiology physiology) {
    this.physiology = physiology;
    double[] steady = InsulinChain.steadyState(physiology);
    steadyInput = steady[InsulinChain.INPUT];
    putInsulin(physiology, steady);
    putGut(physiology);
    putGlucose(physiology);
  }

  public Physiology physiology() {
    return physiology;
  }

  void copyTo(float[] batch, int lane) {
    for (int row = 0; row < values.length; row++) {
      batch[row * WIDTH + lane] = values[row];
    }
  }

  double pmolPerKg(double insulinU) {
    return insulinU * Physiology.PMOL_PER_UNIT / physiology.get(BW);
  }

  /** How far a basal rate is from the one that holds plasma insulin at Ib. [pmol/kg/min] */
  double extraBasal(double basalUPerH) {
    return pmolPerKg(basalUPerH / Clock.MINUTES_PER_HOUR) - steadyInput;
  }

  private void putInsulin(Physiology p, double[] steady) {
    put(Row.S1, p.get(ISC1SS) - steady[InsulinChain.S1]);
    put(Row.S2, p.get(ISC2SS) - steady[InsulinChain.S2]);
    put(Row.IP, p.get(IPB) - steady[InsulinChain.IP]);
    put(Row.IL, p.get(ILB) - steady[InsulinChain.IL]);
    put(Row.EXTRA_BASAL, p.get(U2SS) - steadyInput);

    double[][] step = InsulinChain.minuteStep(p);
    put(Row.TO_S1, Arrays.copyOf(step[InsulinChain.S1], 2));
    put(Row.TO_S2, Arrays.copyOf(step[InsulinChain.S2], 3));
    put(Row.TO_IP, Arrays.copyOf(step[InsulinChain.IP], 5));
    put(Row.TO_IL, Arrays.copyOf(step[InsulinChain.IL], 5));
    put(Row.TO_X, Arrays.copyOf(step[InsulinChain.X], 6));
    put(Row.TO_I1, Arrays.copyOf(step[InsulinChain.I1], 5));
    put(Row.TO_I1 + 5 * WIDTH, step[InsulinChain.I1][InsulinChain.I1]);
    put(Row.TO_XL, Arrays.copyOf(step[InsulinChain.XL], 5));
    put(
        Row.TO_XL + 5 * WIDTH,
        step[InsulinChain.XL][InsulinChain.I1],
        step[InsulinChain.XL][InsulinChain.XL]);

    put(Row.SENSITIVITY, 1);
    put(Row.SENSITIVITY_GOAL, 1);
    put(Row.HALF_VMX, p.get(VMX) / 2);
    put(Row.HALF_KP3, p.get(KP3) / 2);
    put(Row.BASAL_PRODUCTION, p.get(KP1) - p.get(KP3) * p.get(IB));
  }

  private void putGut(Physiology p) {
    Decay halfMinute = Decay.of(p.get(KMAX) / 2);
    Decay minute = Decay.of(p.get(KMAX));
    Decay absorption = Decay.of(p.get(KABS));
    put(Row.MEAL, 1); // Any size will do for an empty stomach, but not zero.
    put(
        Row.GRINDING,
        1 - halfMinute.leftAtEnd(),
        (1 - halfMinute.leftOnAverage()) / 2,
        1 - minute.leftAtEnd(),
        1 - minute.leftOnAverage());
    put(Row.KMAX, p.get(KMAX));
    put(Row.HALF_K_RANGE, (p.get(KMAX) - p.get(KMIN)) / 2);
    put(Row.B, p.get(B));
    put(Row.B_SLOPE, 2.5 / (1 - p.get(B)));
    put(Row.D, p.get(D));
    put(Row.D_SLOPE, 2.5 / p.get(D));
    put(Row.BEND_LIMIT, Substeps.BEND_LIMIT_MGDL * p.get(VG) * p.get(BW));
    put(Row.ABSORBED_OF_GUT, 1 - absorption.leftAtEnd());
    put(Row.ABSORBED_OF_EMPTIED, 1 - absorption.leftOnAverage());
    put(Row.F_PER_KG, p.get(F) / p.get(BW));
    put(Row.FSNC, p.get(FSNC));
  }

  private void putGlucose(Physiology p) {
    put(Row.GP, p.get(GPB));
    put(Row.GT, p.get(GTB));
    put(Row.K1, p.get(K1));
    put(Row.K2, p.get(K2));
    put(Row.KP2, p.get(KP2));
    put(Row.HALF_KE1, p.get(KE1) / 2);
    put(Row.KE2, p.get(KE2));
    put(Row.VM0, p.get(VM0));
    put(Row.KM0, p.get(KM0));
    put(Row.UPTAKE_LIMIT, (Substeps.TURNOVER_LIMIT_PER_MIN - p.get(K1) - p.get(K2)) * p.get(KM0));
    put(Row.RISK_START, p.get(GB) * p.get(VG));
    put(Row.RISK_SPAN, (p.get(GB) - RiskCurve.FLOOR_MGDL) * p.get(VG));
    put(Row.RISK_TERMS, RiskCurve.fit(p.get(GB), p.get(VG)));

    double startMgDl = p.get(GPB) / p.get(VG);
    Decay lag = Decay.of(p.get(KSC));
    put(Row.PER_VG, 1 / p.get(VG));
    put(Row.BG, startMgDl);
    put(Row.IG, startMgDl, lag.leftAtEnd(), lag.leftOnAverage());
    put(Row.SENSED, startMgDl, lag.leftAtEnd(), lag.leftOnAverage());
  }

  private void put(int firstRow, double... consecutive) {
    for (int k = 0; k < consecutive.length; k++) {
      values[firstRow / WIDTH + k] = (float) consecutive[k];
    }
  }
}

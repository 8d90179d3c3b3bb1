package org.glucotrial.person.physiology.hovorka;

import static org.glucotrial.person.physiology.hovorka.HovorkaRows.BASAL;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.BG;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.BG_AHEAD;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.BITE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.BOLUS;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.D1;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.D2;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.DEEP_LACK;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.DELAYED;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.DELAYED_END_SHARE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.DEPOT;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.EFFORT;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.FASTEST_ABSORPTION;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.FLOW;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.GUT_PER_MIN;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_DISPOSAL;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_EGP0;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_F01_PER_MGDL;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_FURTHER_RENAL;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_K12;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_LACK_GAIN;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_RENAL;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_RESISTANCE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_SID;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_SIT;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_STRAY_OUTFLOW_PER_MGDL;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.HALF_TRANSPORT;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.ON_PLATE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.PLASMA;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.POTENCY;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.RESCUE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.RESISTED;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.S1;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.S2;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.SENSITIVITY_SCALE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.SHARE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.SIE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.STRAY_INFLOW;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.STRAY_OUTFLOW_LIMIT;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.SUPPRESSION;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.TAIL;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.TISSUE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.UPTAKE_SCALE;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.X1;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.X2;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.X3;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.Y;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.Y_WEIGHT;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.Z;
import static org.glucotrial.person.physiology.hovorka.HovorkaRows.Z_WEIGHT;

import org.glucotrial.numeric.simd.Simd;
import org.glucotrial.person.physiology.hovorka.HovorkaRows.Pair;

/** The stages, a lane at a time. Twice the positive part of x is x + |x|, which needs no branch. */
final class ScalarHovorkaStages implements HovorkaStages {
  private static final float FULL_UPTAKE_MGDL = (float) HovorkaPhysiology.FULL_UPTAKE_MGDL;
  private static final float RENAL_THRESHOLD_MGDL = (float) HovorkaPhysiology.RENAL_THRESHOLD_MGDL;
  private static final float RENAL_SATURATION_MGDL =
      (float) HovorkaPhysiology.RENAL_SATURATION_MGDL;

  /** Steps a lag, and returns its mean over the minute. */
  private static float lag(float[] d, int at, float inflow) {
    float move = (inflow - d[at]) * d[at + SHARE];
    float mean = d[at] + move;
    d[at] = mean + move;
    return mean;
  }

  @Override
  public void pair(float[] d, int at, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float flow = lag(d, at + Pair.FIRST + i, d[at + Pair.INFLOW + i]);
      flow = lag(d, at + Pair.SECOND + i, flow);
      d[at + Pair.OUTFLOW + i] = flow;
    }
  }

  @Override
  public void exercise(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float y = lag(d, Y + i, d[EFFORT + i]);
      float z = lag(d, Z + i, y);
      d[UPTAKE_SCALE + i] = y * d[Y_WEIGHT + i] + 1;
      d[SENSITIVITY_SCALE + i] = z * d[Z_WEIGHT + i] + 1;
    }
  }

  @Override
  public void insulin(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float gap = d[BASAL + i] + d[BOLUS + i] - d[DELAYED + i];
      float flow = d[DELAYED + i] + gap * d[DELAYED + SHARE + i];
      d[DELAYED + i] += gap * d[DELAYED_END_SHARE + i];
      d[BOLUS + i] = 0;
      flow = lag(d, S1 + i, flow);
      flow = lag(d, S2 + i, flow);
      flow = lag(d, PLASMA + i, (flow + d[DEPOT + Pair.OUTFLOW + i]) * d[POTENCY + i]);
      flow = flow * d[SENSITIVITY_SCALE + i];
      float action = lag(d, X1 + i, flow);
      d[HALF_TRANSPORT + i] = action * d[HALF_SIT + i];
      action = lag(d, X2 + i, flow);
      d[HALF_DISPOSAL + i] = action * d[HALF_SID + i] * d[UPTAKE_SCALE + i];
      action = lag(d, X3 + i, flow);
      d[SUPPRESSION + i] = action * d[SIE + i];
    }
  }

  @Override
  public void supply(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float plate = d[ON_PLATE + i];
      float left = plate - d[BITE + i];
      left = (left + Math.abs(left)) * 0.5f;
      d[ON_PLATE + i] = left;
      float flow = lag(d, D1 + i, plate - left + Simd.TRICKLE);
      flow = lag(d, D2 + i, flow);
      // What is too much for the gut stays in it.
      float kept = flow - d[FASTEST_ABSORPTION + i];
      kept = (kept + Math.abs(kept)) * 0.5f;
      d[D2 + i] += kept * d[GUT_PER_MIN + i];
      flow = flow - kept;
      flow = flow + d[RESCUE + Pair.OUTFLOW + i] + d[TAIL + Pair.OUTFLOW + i] + d[STRAY_INFLOW + i];
      float suppression = d[SUPPRESSION + i];
      float beyond = suppression - 1;
      float lack = d[DEEP_LACK + i] - suppression;
      d[FLOW + i] =
          flow
              + (Math.abs(beyond) - beyond) * d[HALF_EGP0 + i]
              + (lack + Math.abs(lack)) * d[HALF_LACK_GAIN + i];
    }
  }

  @Override
  public void losses(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float bg = d[BG_AHEAD + i];
      float uptake =
          (bg + FULL_UPTAKE_MGDL - Math.abs(bg - FULL_UPTAKE_MGDL))
              * d[HALF_F01_PER_MGDL + i]
              * d[UPTAKE_SCALE + i];
      float spilled = bg - RENAL_THRESHOLD_MGDL;
      float flooded = bg - RENAL_SATURATION_MGDL;
      float resisted = d[RESISTED + i] - bg;
      float limit = d[STRAY_OUTFLOW_LIMIT + i];
      float stray = (bg + limit - Math.abs(bg - limit)) * d[HALF_STRAY_OUTFLOW_PER_MGDL + i];
      d[FLOW + i] =
          d[FLOW + i]
              - uptake
              - (spilled + Math.abs(spilled)) * d[HALF_RENAL + i]
              - (flooded + Math.abs(flooded)) * d[HALF_FURTHER_RENAL + i]
              + (resisted + Math.abs(resisted)) * d[HALF_RESISTANCE + i]
              - stray;
    }
  }

  @Override
  public void glucose(float[] d, int lanes, float[] bgMgDl, int row) {
    for (int i = 0; i < lanes; i++) {
      float bg = d[BG + i];
      float tissue = d[TISSUE + i];
      float transport = d[HALF_TRANSPORT + i];
      float back = d[HALF_K12 + i];
      float disposal = d[HALF_DISPOSAL + i];
      // Half a minute's changes at the present rates, and then as they are at its mean.
      float exchange = transport * bg - back * tissue;
      float toPlasma = d[FLOW + i] * 0.5f - exchange;
      float toTissue = exchange - disposal * tissue;
      float plasmaHeld = transport + 1;
      float tissueHeld = back + disposal + 1;
      float determinant = plasmaHeld * tissueHeld - transport * back;
      float bgMove = (tissueHeld * toPlasma + back * toTissue) / determinant;
      float tissueMove = (transport * toPlasma + plasmaHeld * toTissue) / determinant;
      d[TISSUE + i] = tissue + (tissueMove + tissueMove);
      bg = bg + (bgMove + bgMove);
      bg = (bg + Math.abs(bg)) * 0.5f;
      d[BG + i] = bg;
      bgMgDl[row + i] = bg;
      d[BG_AHEAD + i] = bg + bgMove;
    }
  }
}

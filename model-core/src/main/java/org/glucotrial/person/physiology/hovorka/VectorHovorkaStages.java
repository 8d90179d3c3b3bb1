package org.glucotrial.person.physiology.hovorka;

import static jdk.incubator.vector.FloatVector.fromArray;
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

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.glucotrial.numeric.simd.Simd;
import org.glucotrial.person.physiology.hovorka.HovorkaRows.Pair;

/**
 * The SIMD form of {@link ScalarHovorkaStages}; {@link Simd} says how such code must be written.
 */
public final class VectorHovorkaStages implements HovorkaStages {
  private static final VectorSpecies<Float> V = FloatVector.SPECIES_PREFERRED;
  private static final int STEP = V.length();
  private static final float FULL_UPTAKE_MGDL = (float) HovorkaPhysiology.FULL_UPTAKE_MGDL;
  private static final float RENAL_THRESHOLD_MGDL = (float) HovorkaPhysiology.RENAL_THRESHOLD_MGDL;
  private static final float RENAL_SATURATION_MGDL =
      (float) HovorkaPhysiology.RENAL_SATURATION_MGDL;

  @Override
  public void pair(float[] d, int at, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector value = fromArray(V, d, at + Pair.FIRST + i);
      FloatVector move =
          fromArray(V, d, at + Pair.INFLOW + i)
              .sub(value)
              .mul(fromArray(V, d, at + Pair.FIRST + SHARE + i));
      FloatVector flow = value.add(move);
      flow.add(move).intoArray(d, at + Pair.FIRST + i);
      value = fromArray(V, d, at + Pair.SECOND + i);
      move = flow.sub(value).mul(fromArray(V, d, at + Pair.SECOND + SHARE + i));
      flow = value.add(move);
      flow.add(move).intoArray(d, at + Pair.SECOND + i);
      flow.intoArray(d, at + Pair.OUTFLOW + i);
    }
  }

  @Override
  public void exercise(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector value = fromArray(V, d, Y + i);
      FloatVector move = fromArray(V, d, EFFORT + i).sub(value).mul(fromArray(V, d, Y + SHARE + i));
      FloatVector y = value.add(move);
      y.add(move).intoArray(d, Y + i);
      value = fromArray(V, d, Z + i);
      move = y.sub(value).mul(fromArray(V, d, Z + SHARE + i));
      FloatVector z = value.add(move);
      z.add(move).intoArray(d, Z + i);
      y.mul(fromArray(V, d, Y_WEIGHT + i)).add(1).intoArray(d, UPTAKE_SCALE + i);
      z.mul(fromArray(V, d, Z_WEIGHT + i)).add(1).intoArray(d, SENSITIVITY_SCALE + i);
    }
  }

  @Override
  public void insulin(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector value = fromArray(V, d, DELAYED + i);
      FloatVector gap = fromArray(V, d, BASAL + i).add(fromArray(V, d, BOLUS + i)).sub(value);
      FloatVector flow = value.add(gap.mul(fromArray(V, d, DELAYED + SHARE + i)));
      value.add(gap.mul(fromArray(V, d, DELAYED_END_SHARE + i))).intoArray(d, DELAYED + i);
      FloatVector.broadcast(V, 0f).intoArray(d, BOLUS + i);
      value = fromArray(V, d, S1 + i);
      FloatVector move = flow.sub(value).mul(fromArray(V, d, S1 + SHARE + i));
      flow = value.add(move);
      flow.add(move).intoArray(d, S1 + i);
      value = fromArray(V, d, S2 + i);
      move = flow.sub(value).mul(fromArray(V, d, S2 + SHARE + i));
      flow = value.add(move);
      flow.add(move).intoArray(d, S2 + i);
      value = fromArray(V, d, PLASMA + i);
      move =
          flow.add(fromArray(V, d, DEPOT + Pair.OUTFLOW + i))
              .mul(fromArray(V, d, POTENCY + i))
              .sub(value)
              .mul(fromArray(V, d, PLASMA + SHARE + i));
      flow = value.add(move);
      flow.add(move).intoArray(d, PLASMA + i);
      flow = flow.mul(fromArray(V, d, SENSITIVITY_SCALE + i));
      value = fromArray(V, d, X1 + i);
      move = flow.sub(value).mul(fromArray(V, d, X1 + SHARE + i));
      FloatVector action = value.add(move);
      action.add(move).intoArray(d, X1 + i);
      action.mul(fromArray(V, d, HALF_SIT + i)).intoArray(d, HALF_TRANSPORT + i);
      value = fromArray(V, d, X2 + i);
      move = flow.sub(value).mul(fromArray(V, d, X2 + SHARE + i));
      action = value.add(move);
      action.add(move).intoArray(d, X2 + i);
      action
          .mul(fromArray(V, d, HALF_SID + i))
          .mul(fromArray(V, d, UPTAKE_SCALE + i))
          .intoArray(d, HALF_DISPOSAL + i);
      value = fromArray(V, d, X3 + i);
      move = flow.sub(value).mul(fromArray(V, d, X3 + SHARE + i));
      action = value.add(move);
      action.add(move).intoArray(d, X3 + i);
      action.mul(fromArray(V, d, SIE + i)).intoArray(d, SUPPRESSION + i);
    }
  }

  @Override
  public void supply(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector plate = fromArray(V, d, ON_PLATE + i);
      FloatVector left = plate.sub(fromArray(V, d, BITE + i));
      left = left.add(left.abs()).mul(0.5f);
      left.intoArray(d, ON_PLATE + i);
      FloatVector value = fromArray(V, d, D1 + i);
      FloatVector move =
          plate.sub(left).add(Simd.TRICKLE).sub(value).mul(fromArray(V, d, D1 + SHARE + i));
      FloatVector flow = value.add(move);
      flow.add(move).intoArray(d, D1 + i);
      value = fromArray(V, d, D2 + i);
      move = flow.sub(value).mul(fromArray(V, d, D2 + SHARE + i));
      flow = value.add(move);
      FloatVector kept = flow.sub(fromArray(V, d, FASTEST_ABSORPTION + i));
      kept = kept.add(kept.abs()).mul(0.5f);
      flow.add(move).add(kept.mul(fromArray(V, d, GUT_PER_MIN + i))).intoArray(d, D2 + i);
      flow = flow.sub(kept);
      flow =
          flow.add(fromArray(V, d, RESCUE + Pair.OUTFLOW + i))
              .add(fromArray(V, d, TAIL + Pair.OUTFLOW + i))
              .add(fromArray(V, d, STRAY_INFLOW + i));
      FloatVector suppression = fromArray(V, d, SUPPRESSION + i);
      FloatVector beyond = suppression.sub(1);
      FloatVector lack = fromArray(V, d, DEEP_LACK + i).sub(suppression);
      flow.add(beyond.abs().sub(beyond).mul(fromArray(V, d, HALF_EGP0 + i)))
          .add(lack.add(lack.abs()).mul(fromArray(V, d, HALF_LACK_GAIN + i)))
          .intoArray(d, FLOW + i);
    }
  }

  @Override
  public void losses(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector bg = fromArray(V, d, BG_AHEAD + i);
      FloatVector uptake =
          bg.add(FULL_UPTAKE_MGDL)
              .sub(bg.sub(FULL_UPTAKE_MGDL).abs())
              .mul(fromArray(V, d, HALF_F01_PER_MGDL + i))
              .mul(fromArray(V, d, UPTAKE_SCALE + i));
      FloatVector spilled = bg.sub(RENAL_THRESHOLD_MGDL);
      FloatVector flooded = bg.sub(RENAL_SATURATION_MGDL);
      FloatVector resisted = fromArray(V, d, RESISTED + i).sub(bg);
      FloatVector limit = fromArray(V, d, STRAY_OUTFLOW_LIMIT + i);
      FloatVector stray =
          bg.add(limit)
              .sub(bg.sub(limit).abs())
              .mul(fromArray(V, d, HALF_STRAY_OUTFLOW_PER_MGDL + i));
      fromArray(V, d, FLOW + i)
          .sub(uptake)
          .sub(spilled.add(spilled.abs()).mul(fromArray(V, d, HALF_RENAL + i)))
          .sub(flooded.add(flooded.abs()).mul(fromArray(V, d, HALF_FURTHER_RENAL + i)))
          .add(resisted.add(resisted.abs()).mul(fromArray(V, d, HALF_RESISTANCE + i)))
          .sub(stray)
          .intoArray(d, FLOW + i);
    }
  }

  @Override
  public void glucose(float[] d, int lanes, float[] bgMgDl, int row) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector bg = fromArray(V, d, BG + i);
      FloatVector tissue = fromArray(V, d, TISSUE + i);
      FloatVector transport = fromArray(V, d, HALF_TRANSPORT + i);
      FloatVector back = fromArray(V, d, HALF_K12 + i);
      FloatVector disposal = fromArray(V, d, HALF_DISPOSAL + i);
      FloatVector exchange = transport.mul(bg).sub(back.mul(tissue));
      FloatVector toPlasma = fromArray(V, d, FLOW + i).mul(0.5f).sub(exchange);
      FloatVector toTissue = exchange.sub(disposal.mul(tissue));
      FloatVector plasmaHeld = transport.add(1);
      FloatVector tissueHeld = back.add(disposal).add(1);
      FloatVector determinant = plasmaHeld.mul(tissueHeld).sub(transport.mul(back));
      FloatVector bgMove = tissueHeld.mul(toPlasma).add(back.mul(toTissue)).div(determinant);
      FloatVector tissueMove =
          transport.mul(toPlasma).add(plasmaHeld.mul(toTissue)).div(determinant);
      tissue.add(tissueMove.add(tissueMove)).intoArray(d, TISSUE + i);
      bg = bg.add(bgMove.add(bgMove));
      bg = bg.add(bg.abs()).mul(0.5f);
      bg.intoArray(d, BG + i);
      bg.intoArray(bgMgDl, row + i);
      bg.add(bgMove).intoArray(d, BG_AHEAD + i);
    }
  }
}

package org.glucotrial.person.physiology.uva;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.glucotrial.person.physiology.uva.UvaRows.Depot;
import org.glucotrial.person.physiology.uva.UvaRows.Exercise;
import org.glucotrial.person.physiology.uva.UvaRows.From;
import org.glucotrial.person.physiology.uva.UvaRows.Glucose;
import org.glucotrial.person.physiology.uva.UvaRows.Gut;
import org.glucotrial.person.physiology.uva.UvaRows.Insulin;
import org.glucotrial.person.physiology.uva.UvaRows.Scratch;
import org.glucotrial.person.physiology.uva.UvaRows.Side;
import org.glucotrial.person.physiology.uva.UvaRows.Stage;

/**
 * The stages a vector of lanes at a time. {@link ScalarUvaStages} is the readable form, and {@link
 * Simd} says how such code must be written.
 */
public final class VectorUvaStages implements UvaStages {
  private static final VectorSpecies<Float> V = FloatVector.SPECIES_PREFERRED;
  private static final int STEP = V.length();

  @Override
  public void insulinAction(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector input =
          fromArray(V, d, Insulin.EXTRA_BASAL + i).add(fromArray(V, d, Insulin.BOLUS + i));
      FloatVector s1 = fromArray(V, d, Insulin.S1 + i);
      FloatVector s2 = fromArray(V, d, Insulin.S2 + i);
      FloatVector ip = fromArray(V, d, Insulin.IP + i);
      FloatVector il = fromArray(V, d, Insulin.IL + i);
      FloatVector x = fromArray(V, d, Insulin.X + i);
      FloatVector i1 = fromArray(V, d, Insulin.I1 + i);
      FloatVector xl = fromArray(V, d, Insulin.XL + i);
      FloatVector nextX =
          fromArray(V, d, Insulin.TO_X + From.INPUT + i)
              .mul(input)
              .add(fromArray(V, d, Insulin.TO_X + From.S1 + i).mul(s1))
              .add(fromArray(V, d, Insulin.TO_X + From.S2 + i).mul(s2))
              .add(fromArray(V, d, Insulin.TO_X + From.IP + i).mul(ip))
              .add(fromArray(V, d, Insulin.TO_X + From.IL + i).mul(il))
              .add(fromArray(V, d, Insulin.X_FROM_X + i).mul(x));
      FloatVector nextXl =
          fromArray(V, d, Insulin.TO_XL + From.INPUT + i)
              .mul(input)
              .add(fromArray(V, d, Insulin.TO_XL + From.S1 + i).mul(s1))
              .add(fromArray(V, d, Insulin.TO_XL + From.S2 + i).mul(s2))
              .add(fromArray(V, d, Insulin.TO_XL + From.IP + i).mul(ip))
              .add(fromArray(V, d, Insulin.TO_XL + From.IL + i).mul(il))
              .add(fromArray(V, d, Insulin.XL_FROM_I1 + i).mul(i1))
              .add(fromArray(V, d, Insulin.XL_FROM_XL + i).mul(xl));
      fromArray(V, d, Insulin.TO_I1 + From.INPUT + i)
          .mul(input)
          .add(fromArray(V, d, Insulin.TO_I1 + From.S1 + i).mul(s1))
          .add(fromArray(V, d, Insulin.TO_I1 + From.S2 + i).mul(s2))
          .add(fromArray(V, d, Insulin.TO_I1 + From.IP + i).mul(ip))
          .add(fromArray(V, d, Insulin.TO_I1 + From.IL + i).mul(il))
          .add(fromArray(V, d, Insulin.I1_FROM_I1 + i).mul(i1))
          .intoArray(d, Insulin.I1 + i);
      nextX.intoArray(d, Insulin.X + i);
      nextXl.intoArray(d, Insulin.XL + i);
      FloatVector goal = fromArray(V, d, Insulin.SENSITIVITY_GOAL + i);
      FloatVector distance = fromArray(V, d, Insulin.SENSITIVITY + i).sub(goal);
      FloatVector mean = goal.add(distance.mul(fromArray(V, d, Insulin.SENSITIVITY_LEFT_MEAN + i)));
      goal.add(distance.mul(fromArray(V, d, Insulin.SENSITIVITY_LEFT_END + i)))
          .intoArray(d, Insulin.SENSITIVITY + i);
      mean.mul(fromArray(V, d, Insulin.HALF_VMX + i))
          .mul(x.add(nextX))
          .intoArray(d, Scratch.ACTION + i);
      fromArray(V, d, Insulin.BASAL_PRODUCTION + i)
          .sub(mean.mul(fromArray(V, d, Insulin.HALF_KP3 + i)).mul(xl.add(nextXl)))
          .intoArray(d, Scratch.PRODUCTION + i);
    }
  }

  @Override
  public void insulinKinetics(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector input =
          fromArray(V, d, Insulin.EXTRA_BASAL + i).add(fromArray(V, d, Insulin.BOLUS + i));
      FloatVector s1 = fromArray(V, d, Insulin.S1 + i);
      FloatVector s2 = fromArray(V, d, Insulin.S2 + i);
      FloatVector ip = fromArray(V, d, Insulin.IP + i);
      FloatVector il = fromArray(V, d, Insulin.IL + i);
      fromArray(V, d, Insulin.TO_IP + From.INPUT + i)
          .mul(input)
          .add(fromArray(V, d, Insulin.TO_IP + From.S1 + i).mul(s1))
          .add(fromArray(V, d, Insulin.TO_IP + From.S2 + i).mul(s2))
          .add(fromArray(V, d, Insulin.TO_IP + From.IP + i).mul(ip))
          .add(fromArray(V, d, Insulin.TO_IP + From.IL + i).mul(il))
          .intoArray(d, Insulin.IP + i);
      fromArray(V, d, Insulin.TO_IL + From.INPUT + i)
          .mul(input)
          .add(fromArray(V, d, Insulin.TO_IL + From.S1 + i).mul(s1))
          .add(fromArray(V, d, Insulin.TO_IL + From.S2 + i).mul(s2))
          .add(fromArray(V, d, Insulin.TO_IL + From.IP + i).mul(ip))
          .add(fromArray(V, d, Insulin.TO_IL + From.IL + i).mul(il))
          .intoArray(d, Insulin.IL + i);
      fromArray(V, d, Insulin.TO_S2 + From.INPUT + i)
          .mul(input)
          .add(fromArray(V, d, Insulin.TO_S2 + From.S1 + i).mul(s1))
          .add(fromArray(V, d, Insulin.TO_S2 + From.S2 + i).mul(s2))
          .intoArray(d, Insulin.S2 + i);
      fromArray(V, d, Insulin.TO_S1 + From.INPUT + i)
          .mul(input)
          .add(fromArray(V, d, Insulin.TO_S1 + From.S1 + i).mul(s1))
          .intoArray(d, Insulin.S1 + i);
      broadcast(V, TRICKLE).intoArray(d, Insulin.BOLUS + i);
    }
  }

  @Override
  public void releaseDepot(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector first = fromArray(V, d, Depot.STAGES + Stage.FIRST + i);
      FloatVector second = fromArray(V, d, Depot.STAGES + Stage.SECOND + i);
      FloatVector released =
          first
              .mul(fromArray(V, d, Depot.STAGES + Stage.FIRST_OUT + i))
              .add(second.mul(fromArray(V, d, Depot.STAGES + Stage.SECOND_OUT + i)));
      first
          .mul(fromArray(V, d, Depot.STAGES + Stage.KEPT + i))
          .add(TRICKLE)
          .intoArray(d, Depot.STAGES + Stage.FIRST + i);
      second
          .mul(fromArray(V, d, Depot.SECOND_KEPT + i))
          .add(first.mul(fromArray(V, d, Depot.STAGES + Stage.PASSED + i)))
          .intoArray(d, Depot.STAGES + Stage.SECOND + i);
      for (int state = 0; state <= Insulin.XL - Insulin.IP; state += UvaRows.WIDTH) {
        fromArray(V, d, Insulin.IP + state + i)
            .add(released.mul(fromArray(V, d, Depot.TO_IP + state + i)))
            .intoArray(d, Insulin.IP + state + i);
      }
      fromArray(V, d, Scratch.ACTION + i)
          .add(
              released
                  .mul(fromArray(V, d, Depot.TO_X + i))
                  .mul(fromArray(V, d, Insulin.HALF_VMX + i))
                  .mul(fromArray(V, d, Insulin.SENSITIVITY + i)))
          .intoArray(d, Scratch.ACTION + i);
    }
  }

  @Override
  public void exercise(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector y = fromArray(V, d, Exercise.Y + i);
      FloatVector z = fromArray(V, d, Exercise.Z + i);
      FloatVector effort = fromArray(V, d, Exercise.EFFORT + i);
      FloatVector nextY =
          y.sub(effort).mul(fromArray(V, d, Exercise.Y_KEPT + i)).add(effort).add(TRICKLE);
      FloatVector ySum = y.add(nextY);
      FloatVector nextZ =
          z.mul(fromArray(V, d, Exercise.Z_KEPT + i)).add(ySum.mul(AFTER_EFFECT_PER_MIN / 2));
      FloatVector factor =
          ySum.mul(fromArray(V, d, Exercise.HALF_Y_WEIGHT + i))
              .add(z.add(nextZ).mul(fromArray(V, d, Exercise.HALF_Z_WEIGHT + i)))
              .add(1f);
      nextY.intoArray(d, Exercise.Y + i);
      nextZ.intoArray(d, Exercise.Z + i);
      fromArray(V, d, Scratch.ACTION + i).mul(factor).intoArray(d, Scratch.ACTION + i);
      fromArray(V, d, Exercise.RESTING_VM0 + i).mul(factor).intoArray(d, Glucose.VM0 + i);
    }
  }

  @Override
  public void eat(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector onPlate = fromArray(V, d, Gut.ON_PLATE + i);
      FloatVector bite = onPlate.min(BITE_MG);
      FloatVector solid = fromArray(V, d, Gut.QS1 + i);
      FloatVector meal = fromArray(V, d, Gut.MEAL + i).add(bite);
      onPlate.sub(bite).intoArray(d, Gut.ON_PLATE + i);
      bite.intoArray(d, Gut.BITE + i);
      meal.intoArray(d, Gut.MEAL + i);
      broadcast(V, 1f).div(meal).intoArray(d, Scratch.PER_MEAL + i);
      solid
          .mul(fromArray(V, d, Gut.SOLID_GROUND_HALFWAY + i))
          .add(bite.mul(fromArray(V, d, Gut.BITE_GROUND_HALFWAY + i)))
          .intoArray(d, Scratch.GROUND_HALFWAY + i);
      solid
          .mul(fromArray(V, d, Gut.SOLID_GROUND + i))
          .add(bite.mul(fromArray(V, d, Gut.BITE_GROUND + i)))
          .intoArray(d, Scratch.GROUND + i);
    }
  }

  @Override
  public void gastricFlow(
      float[] d,
      int lanes,
      float time,
      int groundRow,
      float startWeight,
      float halfwayWeight,
      int flowRow) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector liquid =
          fromArray(V, d, Gut.QS2 + i)
              .sub(
                  fromArray(V, d, Scratch.FLOW_START + i)
                      .mul(startWeight)
                      .add(fromArray(V, d, Scratch.FLOW_HALFWAY + i).mul(halfwayWeight)));
      FloatVector share =
          liquid
              .add(fromArray(V, d, Gut.QS1 + i))
              .add(fromArray(V, d, Gut.BITE + i).mul(time))
              .mul(fromArray(V, d, Scratch.PER_MEAL + i));
      FloatVector b = share.sub(fromArray(V, d, Gut.B + i)).mul(fromArray(V, d, Gut.B_SLOPE + i));
      FloatVector c = share.sub(fromArray(V, d, Gut.D + i)).mul(fromArray(V, d, Gut.D_SLOPE + i));
      FloatVector bSquared = b.mul(b);
      FloatVector bSinh = bSquared.mul(SINH_QUINTIC).add(SINH_CUBIC).mul(bSquared).add(1f).mul(b);
      FloatVector cSquared = c.mul(c);
      FloatVector cSinh = cSquared.mul(SINH_QUINTIC).add(SINH_CUBIC).mul(cSquared).add(1f).mul(c);

      bSinh
          .div(bSinh.mul(bSinh).add(1f).sqrt())
          .sub(cSinh.div(cSinh.mul(cSinh).add(1f).sqrt()))
          .mul(fromArray(V, d, Gut.HALF_K_RANGE + i))
          .add(fromArray(V, d, Gut.KMAX + i))
          .mul(liquid.add(fromArray(V, d, groundRow + i)))
          .intoArray(d, flowRow + i);
    }
  }

  @Override
  public boolean emptyStomach(float[] d, int lanes) {
    FloatVector excesses = broadcast(V, 0f);
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector ends =
          fromArray(V, d, Scratch.FLOW_START + i).add(fromArray(V, d, Scratch.FLOW_END + i));
      FloatVector twiceHalfway = fromArray(V, d, Scratch.FLOW_HALFWAY + i).mul(2f);
      ends.add(twiceHalfway.mul(2f)).mul(1f / 6).intoArray(d, Scratch.EMPTIED + i);
      FloatVector excess = ends.sub(twiceHalfway).abs().sub(fromArray(V, d, Gut.BEND_LIMIT + i));
      excess.intoArray(d, Scratch.TOO_COARSE + i);
      excesses = excesses.add(excess.add(excess.abs()));
    }
    return excesses.reduceLanes(VectorOperators.ADD) != 0;
  }

  @Override
  public void absorb(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector ground = fromArray(V, d, Scratch.GROUND + i);
      FloatVector emptied = fromArray(V, d, Scratch.EMPTIED + i);
      FloatVector gut = fromArray(V, d, Gut.QG + i);
      FloatVector absorbed =
          gut.mul(fromArray(V, d, Gut.ABSORBED_OF_GUT + i))
              .add(emptied.mul(fromArray(V, d, Gut.ABSORBED_OF_EMPTIED + i)));
      fromArray(V, d, Gut.QS1 + i)
          .add(fromArray(V, d, Gut.BITE + i).sub(ground).add(TRICKLE))
          .intoArray(d, Gut.QS1 + i);
      fromArray(V, d, Gut.QS2 + i).add(ground.sub(emptied)).intoArray(d, Gut.QS2 + i);
      gut.add(emptied.sub(absorbed)).intoArray(d, Gut.QG + i);
      absorbed
          .mul(fromArray(V, d, Gut.F_PER_KG + i))
          .sub(fromArray(V, d, Gut.FSNC + i))
          .intoArray(d, Scratch.APPEARANCE + i);
    }
  }

  @Override
  public void addSideFlows(float[] d, int lanes) {
    drain(d, lanes, Side.RESCUE);
    drain(d, lanes, Side.TAIL);
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector gp =
          fromArray(V, d, Glucose.GP + i).add(fromArray(V, d, Glucose.HALF_LAST_RISE + i));
      FloatVector excess = gp.sub(fromArray(V, d, Side.STRAY_OUTFLOW_LIMIT_GP + i));
      FloatVector shortfall = fromArray(V, d, Side.RESISTED_GP + i).sub(gp);
      fromArray(V, d, Scratch.APPEARANCE + i)
          .add(fromArray(V, d, Side.STRAY_INFLOW + i))
          .sub(
              gp.sub(excess.add(excess.abs()).mul(0.5f))
                  .mul(fromArray(V, d, Side.STRAY_OUTFLOW_PER_GP + i)))
          .add(shortfall.add(shortfall.abs()).mul(fromArray(V, d, Side.HALF_RESISTANCE + i)))
          .intoArray(d, Scratch.APPEARANCE + i);
    }
  }

  private static void drain(float[] d, int lanes, int stages) {
    for (int i = 0; i < lanes; i += STEP) {
      int at = stages + i;
      FloatVector first = fromArray(V, d, at + Stage.FIRST);
      FloatVector second = fromArray(V, d, at + Stage.SECOND);
      FloatVector kept = fromArray(V, d, at + Stage.KEPT);
      fromArray(V, d, Scratch.APPEARANCE + i)
          .add(
              first
                  .mul(fromArray(V, d, at + Stage.FIRST_OUT))
                  .add(second.mul(fromArray(V, d, at + Stage.SECOND_OUT))))
          .intoArray(d, Scratch.APPEARANCE + i);
      first.mul(kept).add(TRICKLE).intoArray(d, at + Stage.FIRST);
      second
          .mul(kept)
          .add(first.mul(fromArray(V, d, at + Stage.PASSED)))
          .intoArray(d, at + Stage.SECOND);
    }
  }

  @Override
  public boolean glucoseFlows(float[] d, int lanes) {
    FloatVector excesses = broadcast(V, 0f);
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector gp =
          fromArray(V, d, Glucose.GP + i).add(fromArray(V, d, Glucose.HALF_LAST_RISE + i));
      FloatVector production =
          fromArray(V, d, Scratch.PRODUCTION + i).sub(fromArray(V, d, Glucose.KP2 + i).mul(gp));
      FloatVector spill = gp.sub(fromArray(V, d, Glucose.KE2 + i));
      production
          .add(production.abs())
          .mul(0.5f)
          .add(fromArray(V, d, Scratch.APPEARANCE + i))
          .sub(spill.add(spill.abs()).mul(fromArray(V, d, Glucose.HALF_KE1 + i)))
          .intoArray(d, Scratch.INFLOW + i);
      FloatVector shortfall = fromArray(V, d, Glucose.RISK_START + i).sub(gp);
      FloatVector span = fromArray(V, d, Glucose.RISK_SPAN + i);
      FloatVector depth = shortfall.abs().sub(shortfall.sub(span).abs()).add(span);
      FloatVector root =
          fromArray(V, d, Glucose.RISK_5 + i)
              .mul(depth)
              .add(fromArray(V, d, Glucose.RISK_4 + i))
              .mul(depth)
              .add(fromArray(V, d, Glucose.RISK_3 + i))
              .mul(depth)
              .add(fromArray(V, d, Glucose.RISK_2 + i))
              .mul(depth)
              .add(fromArray(V, d, Glucose.RISK_1 + i))
              .mul(depth);
      FloatVector capacity =
          fromArray(V, d, Glucose.VM0 + i)
              .add(fromArray(V, d, Scratch.ACTION + i).mul(root.mul(root).add(1f)));
      capacity = capacity.add(capacity.abs()).mul(0.5f);
      capacity.intoArray(d, Scratch.CAPACITY + i);
      FloatVector excess = capacity.sub(fromArray(V, d, Glucose.UPTAKE_LIMIT + i));
      excess.intoArray(d, Scratch.TOO_COARSE + i);
      excesses = excesses.add(excess.add(excess.abs()));
    }
    return excesses.reduceLanes(VectorOperators.ADD) != 0;
  }

  @Override
  public void moveGlucose(float[] d, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector gp = fromArray(V, d, Glucose.GP + i);
      FloatVector gt = fromArray(V, d, Glucose.GT + i);
      FloatVector k1 = fromArray(V, d, Glucose.K1 + i);
      FloatVector k2 = fromArray(V, d, Glucose.K2 + i);
      FloatVector km0 = fromArray(V, d, Glucose.KM0 + i);
      FloatVector inflow = fromArray(V, d, Scratch.INFLOW + i);
      FloatVector capacity = fromArray(V, d, Scratch.CAPACITY + i);
      FloatVector exchange = k1.mul(gp).sub(k2.mul(gt));
      FloatVector trialGp = gp.add(inflow).sub(exchange);
      FloatVector trialGt = gt.add(exchange).sub(capacity.mul(gt).div(km0.add(gt)));
      exchange = k1.mul(trialGp).sub(k2.mul(trialGt));
      gp = trialGp.add(inflow).sub(exchange).add(gp);
      gt = trialGt.add(exchange).sub(capacity.mul(trialGt).div(km0.add(trialGt))).add(gt);
      gp.add(gp.abs()).mul(0.25f).intoArray(d, Scratch.NEXT_GP + i);
      gt.add(gt.abs()).mul(0.25f).intoArray(d, Scratch.NEXT_GT + i);
    }
  }

  @Override
  public void acceptGlucose(float[] d, int lanes, float[] bgMgDl, int row) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector gp = fromArray(V, d, Scratch.NEXT_GP + i);
      gp.sub(fromArray(V, d, Glucose.GP + i)).mul(0.5f).intoArray(d, Glucose.HALF_LAST_RISE + i);
      gp.intoArray(d, Glucose.GP + i);
      fromArray(V, d, Scratch.NEXT_GT + i).intoArray(d, Glucose.GT + i);
      FloatVector bg = gp.mul(fromArray(V, d, Glucose.PER_VG + i));
      bg.intoArray(d, Glucose.BG + i);
      bg.intoArray(bgMgDl, row + i);
    }
  }
}

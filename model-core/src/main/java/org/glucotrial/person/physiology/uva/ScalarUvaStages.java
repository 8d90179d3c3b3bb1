package org.glucotrial.person.physiology.uva;

import static java.lang.Math.abs;

import org.glucotrial.person.physiology.uva.UvaRows.Depot;
import org.glucotrial.person.physiology.uva.UvaRows.Exercise;
import org.glucotrial.person.physiology.uva.UvaRows.From;
import org.glucotrial.person.physiology.uva.UvaRows.Glucose;
import org.glucotrial.person.physiology.uva.UvaRows.Gut;
import org.glucotrial.person.physiology.uva.UvaRows.Insulin;
import org.glucotrial.person.physiology.uva.UvaRows.Scratch;
import org.glucotrial.person.physiology.uva.UvaRows.Side;
import org.glucotrial.person.physiology.uva.UvaRows.Stage;

/** The stages one lane at a time. Here {@code x + abs(x)} is twice max(0, x), without a branch. */
final class ScalarUvaStages implements UvaStages {
  @Override
  public void insulinAction(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float x = d[Insulin.X + i];
      float xl = d[Insulin.XL + i];
      float i1 = d[Insulin.I1 + i];
      float nextX = fromPlasmaChain(d, i, Insulin.TO_X) + d[Insulin.X_FROM_X + i] * x;
      float nextXl =
          fromPlasmaChain(d, i, Insulin.TO_XL)
              + d[Insulin.XL_FROM_I1 + i] * i1
              + d[Insulin.XL_FROM_XL + i] * xl;
      d[Insulin.I1 + i] = fromPlasmaChain(d, i, Insulin.TO_I1) + d[Insulin.I1_FROM_I1 + i] * i1;
      d[Insulin.X + i] = nextX;
      d[Insulin.XL + i] = nextXl;
      stepEffect(d, i, x + nextX, xl + nextXl);
    }
  }

  /** The sums are of the minute's start and its end: twice the mean. */
  private static void stepEffect(float[] d, int i, float xSum, float xlSum) {
    float goal = d[Insulin.SENSITIVITY_GOAL + i];
    float distance = d[Insulin.SENSITIVITY + i] - goal;
    float mean = goal + distance * d[Insulin.SENSITIVITY_LEFT_MEAN + i];
    d[Insulin.SENSITIVITY + i] = goal + distance * d[Insulin.SENSITIVITY_LEFT_END + i];
    d[Scratch.ACTION + i] = mean * d[Insulin.HALF_VMX + i] * xSum;
    d[Scratch.PRODUCTION + i] =
        d[Insulin.BASAL_PRODUCTION + i] - mean * d[Insulin.HALF_KP3 + i] * xlSum;
  }

  @Override
  public void insulinKinetics(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float nextIp = fromPlasmaChain(d, i, Insulin.TO_IP);
      d[Insulin.IL + i] = fromPlasmaChain(d, i, Insulin.TO_IL);
      d[Insulin.IP + i] = nextIp;
      d[Insulin.S2 + i] =
          fromUnderSkin(d, i, Insulin.TO_S2) + d[Insulin.TO_S2 + From.S2 + i] * d[Insulin.S2 + i];
      d[Insulin.S1 + i] = fromUnderSkin(d, i, Insulin.TO_S1);
      d[Insulin.BOLUS + i] = TRICKLE;
    }
  }

  private static float fromUnderSkin(float[] d, int i, int weights) {
    return d[weights + From.INPUT + i] * (d[Insulin.EXTRA_BASAL + i] + d[Insulin.BOLUS + i])
        + d[weights + From.S1 + i] * d[Insulin.S1 + i];
  }

  private static float fromPlasmaChain(float[] d, int i, int weights) {
    return fromUnderSkin(d, i, weights)
        + d[weights + From.S2 + i] * d[Insulin.S2 + i]
        + d[weights + From.IP + i] * d[Insulin.IP + i]
        + d[weights + From.IL + i] * d[Insulin.IL + i];
  }

  @Override
  public void releaseDepot(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float first = d[Depot.STAGES + Stage.FIRST + i];
      float second = d[Depot.STAGES + Stage.SECOND + i];
      float released =
          first * d[Depot.STAGES + Stage.FIRST_OUT + i]
              + second * d[Depot.STAGES + Stage.SECOND_OUT + i];
      d[Depot.STAGES + Stage.FIRST + i] = first * d[Depot.STAGES + Stage.KEPT + i] + TRICKLE;
      d[Depot.STAGES + Stage.SECOND + i] =
          second * d[Depot.SECOND_KEPT + i] + first * d[Depot.STAGES + Stage.PASSED + i];
      for (int state = 0; state <= Insulin.XL - Insulin.IP; state += UvaRows.WIDTH) {
        d[Insulin.IP + state + i] += released * d[Depot.TO_IP + state + i];
      }
      d[Scratch.ACTION + i] +=
          released * d[Depot.TO_X + i] * d[Insulin.HALF_VMX + i] * d[Insulin.SENSITIVITY + i];
    }
  }

  @Override
  public void exercise(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float y = d[Exercise.Y + i];
      float z = d[Exercise.Z + i];
      float nextY =
          (y - d[Exercise.EFFORT + i]) * d[Exercise.Y_KEPT + i] + d[Exercise.EFFORT + i] + TRICKLE;
      float nextZ = z * d[Exercise.Z_KEPT + i] + (y + nextY) * (AFTER_EFFECT_PER_MIN / 2);
      float factor =
          (y + nextY) * d[Exercise.HALF_Y_WEIGHT + i]
              + (z + nextZ) * d[Exercise.HALF_Z_WEIGHT + i]
              + 1f;
      d[Exercise.Y + i] = nextY;
      d[Exercise.Z + i] = nextZ;
      d[Scratch.ACTION + i] *= factor;
      d[Glucose.VM0 + i] = d[Exercise.RESTING_VM0 + i] * factor;
    }
  }

  @Override
  public void eat(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float bite = Math.min(d[Gut.ON_PLATE + i], BITE_MG);
      float solid = d[Gut.QS1 + i];
      d[Gut.ON_PLATE + i] -= bite;
      d[Gut.BITE + i] = bite;
      d[Gut.MEAL + i] += bite;
      d[Scratch.PER_MEAL + i] = 1 / d[Gut.MEAL + i];
      d[Scratch.GROUND_HALFWAY + i] =
          solid * d[Gut.SOLID_GROUND_HALFWAY + i] + bite * d[Gut.BITE_GROUND_HALFWAY + i];
      d[Scratch.GROUND + i] = solid * d[Gut.SOLID_GROUND + i] + bite * d[Gut.BITE_GROUND + i];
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
    for (int i = 0; i < lanes; i++) {
      float liquid =
          d[Gut.QS2 + i]
              - (d[Scratch.FLOW_START + i] * startWeight
                  + d[Scratch.FLOW_HALFWAY + i] * halfwayWeight);
      d[flowRow + i] =
          emptyingRate(d, i, liquid + d[Gut.QS1 + i] + d[Gut.BITE + i] * time)
              * (liquid + d[groundRow + i]);
    }
  }

  /** The model's kgut for a stomach that holds this much. [1/min] */
  static float emptyingRate(float[] d, int i, float stomachMg) {
    float share = stomachMg * d[Scratch.PER_MEAL + i];
    return d[Gut.KMAX + i]
        + d[Gut.HALF_K_RANGE + i]
            * (tanh((share - d[Gut.B + i]) * d[Gut.B_SLOPE + i])
                - tanh((share - d[Gut.D + i]) * d[Gut.D_SLOPE + i]));
  }

  private static float tanh(float x) {
    float s = x * x;
    float sinh = ((s * SINH_QUINTIC + SINH_CUBIC) * s + 1f) * x;
    return sinh / (float) Math.sqrt(sinh * sinh + 1f);
  }

  @Override
  public boolean emptyStomach(float[] d, int lanes) {
    boolean tooCoarse = false;
    for (int i = 0; i < lanes; i++) {
      float ends = d[Scratch.FLOW_START + i] + d[Scratch.FLOW_END + i];
      float twiceHalfway = d[Scratch.FLOW_HALFWAY + i] * 2f;
      d[Scratch.EMPTIED + i] = (ends + twiceHalfway * 2f) * (1f / 6);
      d[Scratch.TOO_COARSE + i] = abs(ends - twiceHalfway) - d[Gut.BEND_LIMIT + i];
      tooCoarse |= d[Scratch.TOO_COARSE + i] > 0;
    }
    return tooCoarse;
  }

  @Override
  public void absorb(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float ground = d[Scratch.GROUND + i];
      float emptied = d[Scratch.EMPTIED + i];
      float absorbed =
          d[Gut.QG + i] * d[Gut.ABSORBED_OF_GUT + i] + emptied * d[Gut.ABSORBED_OF_EMPTIED + i];
      d[Gut.QS1 + i] += d[Gut.BITE + i] - ground + TRICKLE;
      d[Gut.QS2 + i] += ground - emptied;
      d[Gut.QG + i] += emptied - absorbed;
      d[Scratch.APPEARANCE + i] = absorbed * d[Gut.F_PER_KG + i] - d[Gut.FSNC + i];
    }
  }

  @Override
  public void addSideFlows(float[] d, int lanes) {
    drain(d, lanes, Side.RESCUE);
    drain(d, lanes, Side.TAIL);
    for (int i = 0; i < lanes; i++) {
      float gp = d[Glucose.GP + i] + d[Glucose.HALF_LAST_RISE + i];
      float excess = gp - d[Side.STRAY_OUTFLOW_LIMIT_GP + i];
      float shortfall = d[Side.RESISTED_GP + i] - gp;
      d[Scratch.APPEARANCE + i] =
          d[Scratch.APPEARANCE + i]
              + d[Side.STRAY_INFLOW + i]
              - (gp - (excess + abs(excess)) * 0.5f) * d[Side.STRAY_OUTFLOW_PER_GP + i]
              + (shortfall + abs(shortfall)) * d[Side.HALF_RESISTANCE + i];
    }
  }

  private static void drain(float[] d, int lanes, int stages) {
    for (int i = 0, at = stages; i < lanes; i++, at++) {
      float first = d[at + Stage.FIRST];
      float second = d[at + Stage.SECOND];
      d[Scratch.APPEARANCE + i] +=
          first * d[at + Stage.FIRST_OUT] + second * d[at + Stage.SECOND_OUT];
      d[at + Stage.FIRST] = first * d[at + Stage.KEPT] + TRICKLE;
      d[at + Stage.SECOND] = second * d[at + Stage.KEPT] + first * d[at + Stage.PASSED];
    }
  }

  @Override
  public boolean glucoseFlows(float[] d, int lanes) {
    boolean tooCoarse = false;
    for (int i = 0; i < lanes; i++) {
      float gp = d[Glucose.GP + i] + d[Glucose.HALF_LAST_RISE + i];
      d[Scratch.INFLOW + i] = inflow(d, i, gp);
      d[Scratch.CAPACITY + i] = uptakeCapacity(d, i, gp);
      d[Scratch.TOO_COARSE + i] = d[Scratch.CAPACITY + i] - d[Glucose.UPTAKE_LIMIT + i];
      tooCoarse |= d[Scratch.TOO_COARSE + i] > 0;
    }
    return tooCoarse;
  }

  /** The model's Vm0 + s Vmx X (1 + r1 risk), never negative. [mg/kg/min] */
  static float uptakeCapacity(float[] d, int i, float gp) {
    float shortfall = d[Glucose.RISK_START + i] - gp;
    float span = d[Glucose.RISK_SPAN + i];
    float depth = abs(shortfall) - abs(shortfall - span) + span;
    float root = d[Glucose.RISK_5 + i] * depth;
    for (int term = Glucose.RISK_4; term >= Glucose.RISK_1; term -= UvaRows.WIDTH) {
      root = (root + d[term + i]) * depth;
    }
    float capacity = d[Glucose.VM0 + i] + d[Scratch.ACTION + i] * (root * root + 1f);
    return (capacity + abs(capacity)) * 0.5f;
  }

  /** Production and appearance, less the brain's and the kidneys' share. [mg/kg/min] */
  static float inflow(float[] d, int i, float gp) {
    float production = d[Scratch.PRODUCTION + i] - d[Glucose.KP2 + i] * gp;
    float spill = gp - d[Glucose.KE2 + i];
    return (production + abs(production)) * 0.5f
        + d[Scratch.APPEARANCE + i]
        - (spill + abs(spill)) * d[Glucose.HALF_KE1 + i];
  }

  // Heun's method is the mean of the start and two Euler steps.
  @Override
  public void moveGlucose(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float gp = d[Glucose.GP + i];
      float gt = d[Glucose.GT + i];
      for (int euler = 0; euler < 2; euler++) {
        float exchange = exchange(d, i, gp, gt);
        gp = gp + d[Scratch.INFLOW + i] - exchange;
        gt = gt + exchange - uptake(d, i, gt, d[Scratch.CAPACITY + i]);
      }
      gp += d[Glucose.GP + i];
      gt += d[Glucose.GT + i];
      d[Scratch.NEXT_GP + i] = (gp + abs(gp)) * 0.25f;
      d[Scratch.NEXT_GT + i] = (gt + abs(gt)) * 0.25f;
    }
  }

  static float uptake(float[] d, int i, float gt, float capacity) {
    return capacity * gt / (d[Glucose.KM0 + i] + gt);
  }

  static float exchange(float[] d, int i, float gp, float gt) {
    return d[Glucose.K1 + i] * gp - d[Glucose.K2 + i] * gt;
  }

  @Override
  public void acceptGlucose(float[] d, int lanes, float[] bgMgDl, int row) {
    for (int i = 0; i < lanes; i++) {
      d[Glucose.HALF_LAST_RISE + i] = (d[Scratch.NEXT_GP + i] - d[Glucose.GP + i]) * 0.5f;
      d[Glucose.GP + i] = d[Scratch.NEXT_GP + i];
      d[Glucose.GT + i] = d[Scratch.NEXT_GT + i];
      d[Glucose.BG + i] = d[Scratch.NEXT_GP + i] * d[Glucose.PER_VG + i];
      bgMgDl[row + i] = d[Glucose.BG + i];
    }
  }
}

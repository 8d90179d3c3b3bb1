package org.glucotrial.person.physiology.uva;

import org.glucotrial.person.physiology.uva.UvaRows.Glucose;
import org.glucotrial.person.physiology.uva.UvaRows.Gut;
import org.glucotrial.person.physiology.uva.UvaRows.Scratch;

/**
 * Redoes a stage in short steps for the rare lane that needs it: a stomach whose emptying switches
 * within the minute, or an overdose that makes uptake stiff. Each lane decides for itself, so its
 * batch mates have no effect on it.
 */
final class Substeps {
  /** Simpson's rule is trusted while the flow bends by less than this much blood glucose. */
  static final double BEND_LIMIT_MGDL = 1;

  /** Heun's method is trusted while tissue glucose turns over more slowly than this. */
  static final double TURNOVER_LIMIT_PER_MIN = 1;

  /** Every row that {@link #gastricFlow} reads. */
  private static final int[] STOMACH = {
    Gut.QS2,
    Gut.QS1,
    Gut.BITE,
    Scratch.GROUND,
    Scratch.GROUND_HALFWAY,
    Scratch.PER_MEAL,
    Gut.KMAX,
    Gut.HALF_K_RANGE,
    Gut.B,
    Gut.B_SLOPE,
    Gut.D,
    Gut.D_SLOPE
  };

  private static final int GASTRIC_STEPS = 8;
  private static final int MAX_GLUCOSE_STEPS = 4096;

  private Substeps() {}

  /** By the midpoint method. */
  static void emptyStomach(float[] d, int lanes) {
    float step = 1f / GASTRIC_STEPS;
    for (int i = 0; i < lanes; i++) {
      if (d[Scratch.TOO_COARSE + i] > 0
          && i > 0
          && d[Scratch.TOO_COARSE + i - 1] > 0
          && hasItsNeighboursStomach(d, i)) {
        d[Scratch.EMPTIED + i] = d[Scratch.EMPTIED + i - 1];
      } else if (d[Scratch.TOO_COARSE + i] > 0) {
        float emptied = 0;
        for (int k = 0; k < GASTRIC_STEPS; k++) {
          float halfway = emptied + step / 2 * gastricFlow(d, i, k * step, emptied);
          emptied += step * gastricFlow(d, i, (k + 0.5f) * step, halfway);
        }
        d[Scratch.EMPTIED + i] = emptied;
      }
    }
  }

  /** The arms of one subject lie side by side, and mostly have eaten the same. */
  private static boolean hasItsNeighboursStomach(float[] d, int i) {
    for (int row : STOMACH) {
      if (d[row + i] != d[row + i - 1]) {
        return false;
      }
    }
    return true;
  }

  private static float gastricFlow(float[] d, int i, float time, float emptied) {
    // Grinding is smooth: a parabola through its three known values.
    float ground =
        time
            * (4 * d[Scratch.GROUND_HALFWAY + i] * (1 - time)
                + d[Scratch.GROUND + i] * (2 * time - 1));
    float liquid = d[Gut.QS2 + i] - emptied;
    return ScalarUvaStages.emptyingRate(d, i, liquid + d[Gut.QS1 + i] + d[Gut.BITE + i] * time)
        * (liquid + ground);
  }

  /** By Heun's method. */
  static void moveGlucose(float[] d, int lanes) {
    for (int i = 0; i < lanes; i++) {
      if (d[Scratch.TOO_COARSE + i] > 0) {
        moveGlucoseInLane(d, i);
      }
    }
  }

  private static void moveGlucoseInLane(float[] d, int i) {
    double turnoverPerMin = TURNOVER_LIMIT_PER_MIN + d[Scratch.TOO_COARSE + i] / d[Glucose.KM0 + i];
    int steps = (int) Math.min(MAX_GLUCOSE_STEPS, Math.ceil(2 * turnoverPerMin));
    float step = 1f / steps;
    float gp = d[Glucose.GP + i];
    float gt = d[Glucose.GT + i];
    for (int k = 0; k < steps; k++) {
      float trialGp = gp;
      float trialGt = gt;
      for (int euler = 0; euler < 2; euler++) {
        float exchange = ScalarUvaStages.exchange(d, i, trialGp, trialGt);
        float uptake =
            ScalarUvaStages.uptake(d, i, trialGt, ScalarUvaStages.uptakeCapacity(d, i, trialGp));
        trialGp = Math.max(0, trialGp + step * (ScalarUvaStages.inflow(d, i, trialGp) - exchange));
        trialGt = Math.max(0, trialGt + step * (exchange - uptake));
      }
      gp = (gp + trialGp) / 2;
      gt = (gt + trialGt) / 2;
    }
    d[Scratch.NEXT_GP + i] = gp;
    d[Scratch.NEXT_GT + i] = gt;
  }
}

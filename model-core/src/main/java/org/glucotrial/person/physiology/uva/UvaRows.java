package org.glucotrial.person.physiology.uva;

import org.glucotrial.person.physiology.BodyBatch;

/**
 * The layout of a batch: one float array of rows, each a quantity with one value per lane. A
 * constant here is its row's offset, so {@code d[Glucose.GP + lane]} is that lane's plasma glucose.
 * The rows that are in use take about 30 KiB, and stay in a level-1 cache.
 */
final class UvaRows {
  static final int WIDTH = BodyBatch.MAX_LANES;

  /** The rows from here on start at zero, which switches them off. */
  static final int OPTIONAL = Scratch.TOO_COARSE + WIDTH;

  static final int END = Depot.TO_XL + WIDTH;

  private UvaRows() {}

  /** Within a state's block of weights, the weight on each of those that feed it. */
  static final class From {
    static final int INPUT = 0;
    static final int S1 = INPUT + WIDTH;
    static final int S2 = S1 + WIDTH;
    static final int IP = S2 + WIDTH;
    static final int IL = IP + WIDTH;

    private From() {}
  }

  static final class Insulin {
    // The chain, as departures from the steady state, so that rest is exact in floats.
    static final int S1 = 0;
    static final int S2 = S1 + WIDTH;
    static final int IP = S2 + WIDTH;
    static final int IL = IP + WIDTH;
    static final int X = IL + WIDTH;
    static final int I1 = X + WIDTH;
    static final int XL = I1 + WIDTH;

    // Its input in the coming minute. [pmol/kg]
    static final int EXTRA_BASAL = XL + WIDTH;
    static final int BOLUS = EXTRA_BASAL + WIDTH;

    // Its exact step: a block of weights for each state, as far along From as reaches it.
    static final int TO_S1 = BOLUS + WIDTH;
    static final int TO_S2 = TO_S1 + 2 * WIDTH;
    static final int TO_IP = TO_S2 + 3 * WIDTH;
    static final int TO_IL = TO_IP + 5 * WIDTH;
    static final int TO_X = TO_IL + 5 * WIDTH;
    static final int X_FROM_X = TO_X + 5 * WIDTH;
    static final int TO_I1 = X_FROM_X + WIDTH;
    static final int I1_FROM_I1 = TO_I1 + 5 * WIDTH;
    static final int TO_XL = I1_FROM_I1 + WIDTH;
    static final int XL_FROM_I1 = TO_XL + 5 * WIDTH;
    static final int XL_FROM_XL = XL_FROM_I1 + WIDTH;

    // Sensitivity, and the shares of its distance from the goal left on average and at the end.
    static final int SENSITIVITY = XL_FROM_XL + WIDTH;
    static final int SENSITIVITY_GOAL = SENSITIVITY + WIDTH;
    static final int SENSITIVITY_LEFT_MEAN = SENSITIVITY_GOAL + WIDTH;
    static final int SENSITIVITY_LEFT_END = SENSITIVITY_LEFT_MEAN + WIDTH;
    static final int HALF_VMX = SENSITIVITY_LEFT_END + WIDTH;
    static final int HALF_KP3 = HALF_VMX + WIDTH;
    static final int BASAL_PRODUCTION = HALF_KP3 + WIDTH;

    private Insulin() {}
  }

  /** [mg] */
  static final class Gut {
    static final int QS1 = Insulin.BASAL_PRODUCTION + WIDTH;
    static final int QS2 = QS1 + WIDTH;
    static final int QG = QS2 + WIDTH;
    static final int ON_PLATE = QG + WIDTH;
    static final int BITE = ON_PLATE + WIDTH;
    static final int MEAL = BITE + WIDTH;

    // The shares of QS1 and of the bite that are ground by half a minute, and by a whole one.
    static final int SOLID_GROUND_HALFWAY = MEAL + WIDTH;
    static final int BITE_GROUND_HALFWAY = SOLID_GROUND_HALFWAY + WIDTH;
    static final int SOLID_GROUND = BITE_GROUND_HALFWAY + WIDTH;
    static final int BITE_GROUND = SOLID_GROUND + WIDTH;

    static final int KMAX = BITE_GROUND + WIDTH;
    static final int HALF_K_RANGE = KMAX + WIDTH;
    static final int B = HALF_K_RANGE + WIDTH;
    static final int B_SLOPE = B + WIDTH;
    static final int D = B_SLOPE + WIDTH;
    static final int D_SLOPE = D + WIDTH;
    static final int BEND_LIMIT = D_SLOPE + WIDTH;
    static final int ABSORBED_OF_GUT = BEND_LIMIT + WIDTH;
    static final int ABSORBED_OF_EMPTIED = ABSORBED_OF_GUT + WIDTH;
    static final int F_PER_KG = ABSORBED_OF_EMPTIED + WIDTH;
    static final int FSNC = F_PER_KG + WIDTH;

    private Gut() {}
  }

  /** [mg/kg], but BG in mg/dL. */
  static final class Glucose {
    static final int GP = Gut.FSNC + WIDTH;
    static final int GT = GP + WIDTH;
    static final int HALF_LAST_RISE = GT + WIDTH;
    static final int K1 = HALF_LAST_RISE + WIDTH;
    static final int K2 = K1 + WIDTH;
    static final int KP2 = K2 + WIDTH;
    static final int HALF_KE1 = KP2 + WIDTH;
    static final int KE2 = HALF_KE1 + WIDTH;
    static final int VM0 = KE2 + WIDTH;
    static final int KM0 = VM0 + WIDTH;
    static final int UPTAKE_LIMIT = KM0 + WIDTH;
    static final int PER_VG = UPTAKE_LIMIT + WIDTH;
    static final int BG = PER_VG + WIDTH;

    // The RiskCurve, with its coefficient of each power of depth.
    static final int RISK_START = BG + WIDTH;
    static final int RISK_SPAN = RISK_START + WIDTH;
    static final int RISK_1 = RISK_SPAN + WIDTH;
    static final int RISK_2 = RISK_1 + WIDTH;
    static final int RISK_3 = RISK_2 + WIDTH;
    static final int RISK_4 = RISK_3 + WIDTH;
    static final int RISK_5 = RISK_4 + WIDTH;

    private Glucose() {}
  }

  /** Valid within one step, but for ZERO, which is never written. */
  static final class Scratch {
    static final int ZERO = Glucose.RISK_5 + WIDTH;
    static final int PER_MEAL = ZERO + WIDTH;
    static final int GROUND_HALFWAY = PER_MEAL + WIDTH;
    static final int GROUND = GROUND_HALFWAY + WIDTH;
    static final int FLOW_START = GROUND + WIDTH;
    static final int FLOW_HALFWAY = FLOW_START + WIDTH;
    static final int FLOW_END = FLOW_HALFWAY + WIDTH;
    static final int EMPTIED = FLOW_END + WIDTH;
    static final int APPEARANCE = EMPTIED + WIDTH;
    static final int PRODUCTION = APPEARANCE + WIDTH;
    static final int ACTION = PRODUCTION + WIDTH;
    static final int CAPACITY = ACTION + WIDTH;
    static final int INFLOW = CAPACITY + WIDTH;
    static final int NEXT_GP = INFLOW + WIDTH;
    static final int NEXT_GT = NEXT_GP + WIDTH;

    /** Above zero in a lane for which one step a minute is too coarse. */
    static final int TOO_COARSE = NEXT_GT + WIDTH;

    private Scratch() {}
  }

  /**
   * Within a block for two stages in a row: their contents, the share that the first keeps in a
   * minute, the share that it passes on, and the shares of each that come out.
   */
  static final class Stage {
    static final int FIRST = 0;
    static final int SECOND = FIRST + WIDTH;
    static final int KEPT = SECOND + WIDTH;
    static final int PASSED = KEPT + WIDTH;
    static final int FIRST_OUT = PASSED + WIDTH;
    static final int SECOND_OUT = FIRST_OUT + WIDTH;
    static final int ROWS = SECOND_OUT + WIDTH;

    private Stage() {}
  }

  /** What free living adds to the glucose that appears. [mg/kg] */
  static final class Side {
    // Blocks of two equal stages.
    static final int RESCUE = OPTIONAL;
    static final int TAIL = RESCUE + Stage.ROWS;

    // The unexplained flow, of which an outflow is in proportion to GP as far as a limit.
    static final int STRAY_INFLOW = TAIL + Stage.ROWS;
    static final int STRAY_OUTFLOW_PER_GP = STRAY_INFLOW + WIDTH;
    static final int STRAY_OUTFLOW_LIMIT_GP = STRAY_OUTFLOW_PER_GP + WIDTH;

    // Counterregulation.
    static final int RESISTED_GP = STRAY_OUTFLOW_LIMIT_GP + WIDTH;
    static final int HALF_RESISTANCE = RESISTED_GP + WIDTH;

    private Side() {}
  }

  /** Y follows the effort, Z is its after-effect, and each has a weight on uptake capacity. */
  static final class Exercise {
    static final int EFFORT = Side.HALF_RESISTANCE + WIDTH;
    static final int Y = EFFORT + WIDTH;
    static final int Y_KEPT = Y + WIDTH;
    static final int Z = Y_KEPT + WIDTH;
    static final int Z_KEPT = Z + WIDTH;
    static final int HALF_Y_WEIGHT = Z_KEPT + WIDTH;
    static final int HALF_Z_WEIGHT = HALF_Y_WEIGHT + WIDTH;
    static final int RESTING_VM0 = HALF_Z_WEIGHT + WIDTH;

    private Exercise() {}
  }

  /** Long-acting insulin. [pmol/kg] */
  static final class Depot {
    // A block of two stages, of which the second keeps another share.
    static final int STAGES = Exercise.RESTING_VM0 + WIDTH;
    static final int SECOND_KEPT = STAGES + Stage.ROWS;

    // The weights of a minute's outflow on the chain from IP on, in the chain's order.
    static final int TO_IP = SECOND_KEPT + WIDTH;
    static final int TO_IL = TO_IP + WIDTH;
    static final int TO_X = TO_IL + WIDTH;
    static final int TO_I1 = TO_X + WIDTH;
    static final int TO_XL = TO_I1 + WIDTH;

    private Depot() {}
  }
}

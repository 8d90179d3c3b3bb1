package org.glucotrial.person.physiology.hovorka;

import org.glucotrial.person.physiology.BodyBatch;

/**
 * Where each quantity's row of lanes begins in a batch's one array.
 *
 * <p>Every linear compartment is kept as a lag: its outflow, which tends to its inflow. A lag takes
 * two rows, its value and then its {@link #SHARE}.
 */
final class HovorkaRows {
  static final int WIDTH = BodyBatch.MAX_LANES;
  static final int LAG = 2 * WIDTH;

  /** Of the way to its inflow, which a lag goes in half a minute. */
  static final int SHARE = WIDTH;

  /** Two lags in series, which a batch steps only if some lane uses them. */
  static final class Pair {
    static final int INFLOW = 0;
    static final int FIRST = INFLOW + WIDTH;
    static final int SECOND = FIRST + LAG;
    static final int OUTFLOW = SECOND + LAG;
    static final int SIZE = OUTFLOW + WIDTH;

    private Pair() {}
  }

  // Insulin is in mU/L: as it is in plasma, or as a flow would keep it there.
  static final int BASAL = 0;

  /** Over the coming minute. */
  static final int BOLUS = BASAL + WIDTH;

  static final int DELAYED = BOLUS + WIDTH;

  /** The delay may be nothing, so it is stepped exactly: its share for a whole minute. */
  static final int DELAYED_END_SHARE = DELAYED + LAG;

  static final int S1 = DELAYED_END_SHARE + WIDTH;
  static final int S2 = S1 + LAG;

  /** One over the insulin need. */
  static final int POTENCY = S2 + LAG;

  static final int PLASMA = POTENCY + WIDTH;
  static final int X1 = PLASMA + LAG;
  static final int X2 = X1 + LAG;
  static final int X3 = X2 + LAG;
  static final int HALF_SIT = X3 + LAG;
  static final int HALF_SID = HALF_SIT + WIDTH;
  static final int SIE = HALF_SID + WIDTH;

  // Glucose is in mg/dL of plasma, and its flows in mg/dL a minute.
  static final int ON_PLATE = SIE + WIDTH;

  /** What is eaten in a minute. */
  static final int BITE = ON_PLATE + WIDTH;

  static final int D1 = BITE + WIDTH;
  static final int D2 = D1 + LAG;
  static final int FASTEST_ABSORPTION = D2 + LAG;
  static final int GUT_PER_MIN = FASTEST_ABSORPTION + WIDTH;
  static final int HALF_EGP0 = GUT_PER_MIN + WIDTH;

  /** The action on the liver under which production rises further. */
  static final int DEEP_LACK = HALF_EGP0 + WIDTH;

  static final int HALF_LACK_GAIN = DEEP_LACK + WIDTH;
  static final int HALF_F01_PER_MGDL = HALF_LACK_GAIN + WIDTH;
  static final int HALF_RENAL = HALF_F01_PER_MGDL + WIDTH;
  static final int HALF_FURTHER_RENAL = HALF_RENAL + WIDTH;
  static final int RESISTED = HALF_FURTHER_RENAL + WIDTH;
  static final int HALF_RESISTANCE = RESISTED + WIDTH;
  static final int STRAY_INFLOW = HALF_RESISTANCE + WIDTH;
  static final int HALF_STRAY_OUTFLOW_PER_MGDL = STRAY_INFLOW + WIDTH;
  static final int STRAY_OUTFLOW_LIMIT = HALF_STRAY_OUTFLOW_PER_MGDL + WIDTH;
  static final int HALF_K12 = STRAY_OUTFLOW_LIMIT + WIDTH;
  static final int BG = HALF_K12 + WIDTH;

  /** Halfway through the coming minute, if it goes on as in the last. */
  static final int BG_AHEAD = BG + WIDTH;

  static final int TISSUE = BG_AHEAD + WIDTH;

  // Passed from stage to stage: means over the minute.
  static final int HALF_TRANSPORT = TISSUE + WIDTH;
  static final int HALF_DISPOSAL = HALF_TRANSPORT + WIDTH;
  static final int SUPPRESSION = HALF_DISPOSAL + WIDTH;
  static final int FLOW = SUPPRESSION + WIDTH;

  // Exercise. The two scales stay at 1 without it.
  static final int EFFORT = FLOW + WIDTH;
  static final int Y = EFFORT + WIDTH;
  static final int Z = Y + LAG;
  static final int Y_WEIGHT = Z + LAG;
  static final int Z_WEIGHT = Y_WEIGHT + WIDTH;
  static final int UPTAKE_SCALE = Z_WEIGHT + WIDTH;
  static final int SENSITIVITY_SCALE = UPTAKE_SCALE + WIDTH;

  // Each is a Pair.
  static final int DEPOT = SENSITIVITY_SCALE + WIDTH;
  static final int RESCUE = DEPOT + Pair.SIZE;
  static final int TAIL = RESCUE + Pair.SIZE;
  static final int END = TAIL + Pair.SIZE;

  private HovorkaRows() {}
}

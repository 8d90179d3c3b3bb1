package org.glucotrial.outcome;

import java.util.stream.IntStream;

/**
 * Kovatchev's symmetrised glucose scale. It is exact at whole mg/dL, and interpolated between them
 * so that the loop needs no logarithm.
 */
final class RiskIndex {
  private static final int TABLE_MGDL = 1024;
  private static final double[] TABLE =
      IntStream.rangeClosed(0, TABLE_MGDL).mapToDouble(RiskIndex::exact).toArray();

  private RiskIndex() {}

  /** Negative for lows, positive for highs. */
  static double at(float glucoseMgDl) {
    int whole = (int) glucoseMgDl;
    return whole < TABLE_MGDL
        ? TABLE[whole] + (glucoseMgDl - whole) * (TABLE[whole + 1] - TABLE[whole])
        : exact(glucoseMgDl);
  }

  private static double exact(double glucoseMgDl) {
    return 1.509 * (StrictMath.pow(StrictMath.log(Math.max(1, glucoseMgDl)), 1.084) - 5.381);
  }
}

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

  static double lowSquare(double risk) {
    double low = (risk - Math.abs(risk)) * 0.5;
    return low * low;
  }

  static double highSquare(double risk) {
    double high = (risk + Math.abs(risk)) * 0.5;
    return high * high;
  }

  /**
   * Adds each of a row's values to its own two sums, the second of which lies so much further on.
   */
  static void addSquares(float[] glucoseMgDl, int row, int lanes, double[] sums, int highOffset) {
    for (int lane = 0; lane < lanes; lane++) {
      double risk = at(glucoseMgDl[row + lane]);
      sums[lane] += lowSquare(risk);
      sums[highOffset + lane] += highSquare(risk);
    }
  }

  private static double exact(double glucoseMgDl) {
    return 1.509 * (StrictMath.pow(StrictMath.log(Math.max(1, glucoseMgDl)), 1.084) - 5.381);
  }
}

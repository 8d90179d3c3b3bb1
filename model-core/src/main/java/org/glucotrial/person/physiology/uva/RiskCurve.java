package org.glucotrial.person.physiology.uva;

import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;

/**
 * The rise in insulin's effect as glucose falls (Dalla Man et al. 2014; values as in ReplayBG), as
 * a polynomial, so that the kernel needs no logarithm.
 */
final class RiskCurve {
  static final int TERMS = 5;

  /** Below this, risk grows no further. */
  static final double FLOOR_MGDL = 60;

  private static final double R1 = 1.4407;
  private static final double R2 = 0.8124;

  private RiskCurve() {}

  /**
   * Coefficients of depth to the powers 1 to 5, whose sum is the square root of r1 x risk. Depth is
   * twice the plasma glucose missing from basal [mg/kg], as the kernel's clamp yields it.
   */
  static double[] fit(double basalMgDl, double vgDlPerKg) {
    double[] depths = new double[TERMS];
    double[] rootPerDepth = new double[TERMS];
    for (int k = 0; k < TERMS; k++) {
      double chebyshevNode = (1 - StrictMath.cos(Math.PI * (k + 0.5) / TERMS)) / 2;
      double missingMgDl = chebyshevNode * (basalMgDl - FLOOR_MGDL);
      depths[k] = 2 * missingMgDl * vgDlPerKg;
      rootPerDepth[k] =
          Math.sqrt(10 * R1) * (warp(basalMgDl) - warp(basalMgDl - missingMgDl)) / depths[k];
    }
    return new DividedDifferenceInterpolator().interpolate(depths, rootPerDepth).getCoefficients();
  }

  private static double warp(double glucoseMgDl) {
    return StrictMath.pow(StrictMath.log(glucoseMgDl), R2);
  }
}

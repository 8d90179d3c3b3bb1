package org.glucotrial.person.physiology;

import org.glucotrial.numeric.simd.Simd;

/** What is done each minute with a row of BG, whichever body it is of. */
public interface GlucoseRows {
  GlucoseRows FASTEST = Simd.fastest(GlucoseRows.class, new ScalarGlucoseRows());

  // After a row of lagging values, the two shares of each one's Decay.
  int LEFT_AT_END = BodyBatch.MAX_LANES;
  int LEFT_ON_AVERAGE = 2 * BodyBatch.MAX_LANES;

  /** Steps the lags exactly, for BG that runs in a straight line from this row to the next. */
  void lag(float[] lags, float[] bgMgDl, int row, int lanes);

  boolean anyBelow(float[] bgMgDl, int row, float[] levelsMgDl, int lanes);
}

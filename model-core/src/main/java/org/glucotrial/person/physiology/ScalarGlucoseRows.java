package org.glucotrial.person.physiology;

import org.glucotrial.numeric.simd.Simd;

final class ScalarGlucoseRows implements GlucoseRows {
  @Override
  public void lag(float[] lags, float[] bgMgDl, int row, int lanes) {
    for (int i = 0; i < lanes; i++) {
      float oldBg = bgMgDl[row + i];
      float bg = bgMgDl[row + BodyBatch.MAX_LANES + i];
      lags[i] =
          bg
              + (lags[i] - oldBg) * lags[LEFT_AT_END + i]
              + (oldBg - bg) * lags[LEFT_ON_AVERAGE + i]
              + Simd.TRICKLE;
    }
  }

  @Override
  public boolean anyBelow(float[] bgMgDl, int row, float[] levelsMgDl, int lanes) {
    for (int i = 0; i < lanes; i++) {
      if (bgMgDl[row + i] < levelsMgDl[i]) {
        return true;
      }
    }
    return false;
  }
}

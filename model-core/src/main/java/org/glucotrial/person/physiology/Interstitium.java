package org.glucotrial.person.physiology;

import java.util.List;

/** Glucose under the skin of each lane, which follows BG with a first-order lag. */
public final class Interstitium {
  private final float[] rows = new float[GlucoseRows.LEFT_ON_AVERAGE + BodyBatch.MAX_LANES];
  private final int lanes;

  /** Starts in balance with these bodies, each at its own rate. */
  public Interstitium(BodyBatch bodies, List<BodyStart> starts) {
    lanes = starts.size();
    for (int lane = 0; lane < lanes; lane++) {
      rows[lane] = bodies.bgMgDl(lane);
      setRate(lane, starts.get(lane).body().physiology().interstitialRatePerMin());
    }
  }

  /** Infinity is no lag. */
  public void setRate(int lane, double perMin) {
    Decay decay = Decay.of(perMin);
    rows[GlucoseRows.LEFT_AT_END + lane] = (float) decay.leftAtEnd();
    rows[GlucoseRows.LEFT_ON_AVERAGE + lane] = (float) decay.leftOnAverage();
  }

  /** Follows BG through a minute, from one row of a block to the next. */
  public void follow(float[] bgMgDl, int row) {
    GlucoseRows.FASTEST.lag(rows, bgMgDl, row, lanes);
  }

  public float mgDl(int lane) {
    return rows[lane];
  }

  /** Its own array, which begins with every lane's value. */
  public float[] rowMgDl() {
    return rows;
  }
}

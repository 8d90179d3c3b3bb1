package org.glucotrial.person.physiology;

import java.util.List;

/** Bodies with their IG, stepped as the minute loop steps them. */
public final class WatchedBodies {
  public final BodyBatch bodies;
  public final Interstitium ig;
  private final float[] bgMgDl = new float[2 * BodyBatch.MAX_LANES];

  public WatchedBodies(List<BodyStart> starts) {
    bodies = starts.get(0).body().physiology().model().start(starts);
    ig = new Interstitium(bodies, starts);
    System.arraycopy(ig.rowMgDl(), 0, bgMgDl, BodyBatch.MAX_LANES, starts.size());
  }

  public void step() {
    System.arraycopy(bgMgDl, BodyBatch.MAX_LANES, bgMgDl, 0, BodyBatch.MAX_LANES);
    bodies.step(bgMgDl, BodyBatch.MAX_LANES);
    ig.follow(bgMgDl, 0);
  }
}

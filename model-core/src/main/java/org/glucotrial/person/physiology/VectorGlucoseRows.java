package org.glucotrial.person.physiology;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.glucotrial.numeric.simd.Simd;

/** The SIMD form of {@link ScalarGlucoseRows}; {@link Simd} says how such code must be written. */
public final class VectorGlucoseRows implements GlucoseRows {
  private static final VectorSpecies<Float> V = FloatVector.SPECIES_PREFERRED;
  private static final int STEP = V.length();

  @Override
  public void lag(float[] lags, float[] bgMgDl, int row, int lanes) {
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector oldBg = fromArray(V, bgMgDl, row + i);
      FloatVector bg = fromArray(V, bgMgDl, row + BodyBatch.MAX_LANES + i);
      bg.add(fromArray(V, lags, i).sub(oldBg).mul(fromArray(V, lags, LEFT_AT_END + i)))
          .add(oldBg.sub(bg).mul(fromArray(V, lags, LEFT_ON_AVERAGE + i)))
          .add(Simd.TRICKLE)
          .intoArray(lags, i);
    }
  }

  @Override
  public boolean anyBelow(float[] bgMgDl, int row, float[] levelsMgDl, int lanes) {
    FloatVector shortfalls = FloatVector.broadcast(V, 0f);
    for (int i = 0; i < lanes; i += STEP) {
      FloatVector shortfall = fromArray(V, levelsMgDl, i).sub(fromArray(V, bgMgDl, row + i));
      shortfalls = shortfalls.add(shortfall.add(shortfall.abs()));
    }
    return shortfalls.reduceLanes(VectorOperators.ADD) != 0;
  }
}

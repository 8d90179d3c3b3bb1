package org.glucotrial.person.physiology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.glucotrial.Sampling;
import org.glucotrial.numeric.random.RandomStream;
import org.junit.jupiter.api.Test;

class GlucoseRowsTest {
  @Test
  void theVectorFormGivesTheScalarBits() {
    assertThat(GlucoseRows.FASTEST).isNotInstanceOf(ScalarGlucoseRows.class);
    RandomStream random = Sampling.random("rows");
    int lanes = 61;
    float[] bgMgDl = new float[3 * BodyBatch.MAX_LANES];
    float[] vector = new float[3 * BodyBatch.MAX_LANES];
    for (int i = 0; i < vector.length; i++) {
      bgMgDl[i] = (float) (40 + 360 * random.uniform());
      vector[i] = (float) (random.uniform() * (i < BodyBatch.MAX_LANES ? 400 : 1));
    }
    float[] scalar = vector.clone();
    GlucoseRows.FASTEST.lag(vector, bgMgDl, BodyBatch.MAX_LANES, lanes);
    new ScalarGlucoseRows().lag(scalar, bgMgDl, BodyBatch.MAX_LANES, lanes);
    assertThat(Arrays.copyOf(vector, lanes)).isEqualTo(Arrays.copyOf(scalar, lanes));

    for (GlucoseRows form : List.of(GlucoseRows.FASTEST, new ScalarGlucoseRows())) {
      float[] levelsMgDl = Arrays.copyOf(bgMgDl, BodyBatch.MAX_LANES);
      assertThat(form.anyBelow(bgMgDl, 0, levelsMgDl, lanes)).isFalse();
      levelsMgDl[lanes - 1] = Math.nextUp(levelsMgDl[lanes - 1]);
      assertThat(form.anyBelow(bgMgDl, 0, levelsMgDl, lanes)).isTrue();
    }
  }
}

package org.glucotrial.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class OutcomeBatchTest {
  private static final int WIDTH = OutcomeBatch.WIDTH;

  @Property(seed = "1", tries = 40)
  void givesEachLaneTheBitsOfAnAccumulatorOfItsOwn(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = WIDTH) int lanes,
      @ForAll boolean readings) {
    Random random = new Random(seed);
    int periodMin = readings ? 5 : 1;
    int rows = 60 / periodMin;
    long chosen = (random.nextLong() | 1) & (-1L >>> (WIDTH - lanes));
    OutcomeBatch batch = new OutcomeBatch(periodMin, lanes, readings);
    List<OutcomeAccumulator> alone =
        Stream.generate(() -> new OutcomeAccumulator(periodMin)).limit(lanes).toList();
    double[] levels = random.doubles(lanes, 40, 300).toArray();
    float[] block = new float[(rows + 1) * WIDTH];

    for (int hour = 0; hour < 30; hour++) {
      int[] windows = new int[lanes];
      for (int lane = 0; lane < lanes; lane++) {
        windows[lane] = Window.at(hour % 24 * 60, hour < lane);
        for (int row = 1; row <= rows; row++) {
          levels[lane] =
              Math.max(
                  20,
                  Math.min(
                      400,
                      levels[lane] + Math.sqrt(periodMin) * (lane % 4) * random.nextGaussian()));
          block[row * WIDTH + lane] =
              random.nextInt(200) == 0
                  ? Float.NaN
                  : (float) (readings ? Math.rint(levels[lane]) : levels[lane]);
        }
        alone.get(lane).add(windows[lane], block, WIDTH + lane, WIDTH, rows);
      }
      batch.add(chosen, windows, block, WIDTH, rows);
    }

    for (int lane : BitSet.valueOf(new long[] {chosen}).stream().toArray()) {
      SignalOutcomes together = batch.finish(lane);
      SignalOutcomes expected = alone.get(lane).finish();
      assertThat(together.excursions()).isEqualTo(expected.excursions());
      for (Window window : Window.values()) {
        assertThat(
                Stream.of(Metric.values()).map(metric -> metric.of(together.in(window))).toList())
            .isEqualTo(
                Stream.of(Metric.values()).map(metric -> metric.of(expected.in(window))).toList());
      }
    }
  }
}

package org.glucotrial.outcome;

import java.util.Arrays;
import java.util.stream.Stream;
import org.glucotrial.simd.Twins;

/**
 * The accumulators of signals that run in lockstep. It sums a block for all lanes at once, so that
 * a lane that stays in one band needs no loop of its own. The bits are those of {@link
 * OutcomeAccumulator#add}.
 */
public final class OutcomeBatch {
  /** A block's row holds this many lanes. */
  public static final int WIDTH = BlockSums.WIDTH;

  private static final BlockSums SUMS = Twins.fastest(BlockSums.class, new ScalarBlockSums());

  private final OutcomeAccumulator[] accumulators;
  private final int samplesPerRisk;
  private final float[] extremes = new float[2 * WIDTH];
  private final double[] sums = new double[2 * WIDTH];
  private final double[] risks = new double[2 * WIDTH];

  public OutcomeBatch(int periodMin, int lanes) {
    accumulators =
        Stream.generate(() -> new OutcomeAccumulator(periodMin))
            .limit(lanes)
            .toArray(OutcomeAccumulator[]::new);
    samplesPerRisk = accumulators[0].samplesPerRisk;
  }

  /**
   * Adds the next rows, which cover whole five minutes, to the chosen lanes.
   *
   * @param lanes a bit for each
   * @param windows by lane
   */
  public void add(long lanes, int[] windows, float[] block, int offset, int rows) {
    SUMS.sum(block, offset, rows, accumulators.length, extremes, sums);
    Arrays.fill(risks, 0);
    for (int row = 0; row < rows; row += samplesPerRisk) {
      RiskIndex.addSquares(block, offset + row * WIDTH, accumulators.length, risks, WIDTH);
    }
    for (long left = lanes; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      OutcomeAccumulator accumulator = accumulators[lane];
      if (Double.isNaN(sums[lane])) {
        accumulator.add(windows[lane], block, offset + lane, WIDTH, rows);
        continue;
      }
      Tally tally = accumulator.tally(windows[lane]);
      tally.addRisk(risks[lane], risks[WIDTH + lane], rows / samplesPerRisk);
      if (!accumulator.addIfSteady(
          tally, extremes[lane], extremes[WIDTH + lane], sums[lane], sums[WIDTH + lane], rows)) {
        accumulator.addRuns(windows[lane], block, offset + lane, WIDTH, rows);
      }
    }
  }

  public SignalOutcomes finish(int lane) {
    return accumulators[lane].finish();
  }
}

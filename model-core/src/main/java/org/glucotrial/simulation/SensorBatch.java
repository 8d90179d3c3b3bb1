package org.glucotrial.simulation;

import java.util.Arrays;
import org.glucotrial.outcome.OutcomeAccumulator;
import org.glucotrial.physiology.BodyBatch;
import org.glucotrial.sensor.Readings;
import org.glucotrial.sensor.Receiver;
import org.glucotrial.sensor.SensorModel;

/**
 * The sensors of a batch, as arrays with a row for each sample and a column for each lane, so that
 * sampling them is one tight loop.
 */
final class SensorBatch {
  private static final int WIDTH = BodyBatch.MAX_LANES;

  /** Whole hours, so that an hour's rows lie together in the ring. */
  private static final int RING_ROWS = Readings.KEPT;

  private final BodyBatch bodies;
  private final int lanes;
  private final float[] gainErrors = new float[SensorModel.SAMPLES_PER_HOUR * WIDTH];
  private final float[] offsetsMgDl = new float[SensorModel.SAMPLES_PER_HOUR * WIDTH];
  private final float[] readingsMgDl = new float[RING_ROWS * WIDTH];
  private final double[] relativeErrorSums = new double[WIDTH];
  private final float[] quietFromMgDl = new float[WIDTH];
  private final float[] quietToMgDl = new float[WIDTH];
  private final boolean[] worn = new boolean[WIDTH];
  private int newestRow = RING_ROWS - 1;

  SensorBatch(BodyBatch bodies, int lanes) {
    this.bodies = bodies;
    this.lanes = lanes;
    Arrays.fill(offsetsMgDl, Float.NaN);
    Arrays.fill(readingsMgDl, Float.NaN);
  }

  /** Until this is called, a lane has no sensor and its receiver is never updated. */
  void wear(int lane) {
    worn[lane] = true;
  }

  /** Sets the error of one of the coming hour's samples. A NaN offset makes it a missing one. */
  void setError(int lane, int sampleOfHour, float gainError, float offsetMgDl) {
    gainErrors[sampleOfHour * WIDTH + lane] = gainError;
    offsetsMgDl[sampleOfHour * WIDTH + lane] = offsetMgDl;
  }

  void setQuiet(int lane, float fromMgDl, float toMgDl) {
    quietFromMgDl[lane] = fromMgDl;
    quietToMgDl[lane] = toMgDl;
  }

  /** Takes every lane's next sample. */
  void sample() {
    newestRow = (newestRow + 1) % RING_ROWS;
    int errorRow = newestRow % SensorModel.SAMPLES_PER_HOUR * WIDTH;
    int readingRow = newestRow * WIDTH;
    for (int lane = 0; lane < lanes; lane++) {
      float laggedMgDl = bodies.sensedMgDl(lane);
      float readingMgDl =
          Receiver.displayed(
              laggedMgDl
                  + (gainErrors[errorRow + lane] * laggedMgDl + offsetsMgDl[errorRow + lane]));
      readingsMgDl[readingRow + lane] = readingMgDl;
      if (!Float.isNaN(readingMgDl)) {
        float bgMgDl = bodies.bgMgDl(lane);
        relativeErrorSums[lane] += Math.abs(readingMgDl - bgMgDl) / (bgMgDl > 1 ? bgMgDl : 1);
      }
    }
  }

  /** The first lane from this one whose newest sample is missing or outside its quiet range. */
  int nextUnquiet(int from) {
    for (int lane = from; lane < lanes; lane++) {
      float readingMgDl = readingsMgDl[newestRow * WIDTH + lane];
      if (!(readingMgDl >= quietFromMgDl[lane] && readingMgDl <= quietToMgDl[lane]) && worn[lane]) {
        return lane;
      }
    }
    return lanes;
  }

  Readings readings(int lane) {
    return samplesAgo ->
        readingsMgDl[(newestRow + RING_ROWS - samplesAgo) % RING_ROWS * WIDTH + lane];
  }

  /** Hands over a lane's samples of the hour that has just ended. */
  void addHourTo(OutcomeAccumulator outcomes, int windows, int lane) {
    outcomes.add(
        windows,
        readingsMgDl,
        (newestRow + 1 - SensorModel.SAMPLES_PER_HOUR) * WIDTH + lane,
        WIDTH,
        SensorModel.SAMPLES_PER_HOUR);
  }

  double relativeErrorSum(int lane) {
    return relativeErrorSums[lane];
  }
}

package org.glucotrial.simulation;

import java.util.Arrays;
import org.glucotrial.device.sensor.Readings;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.outcome.OutcomeBatch;
import org.glucotrial.outcome.SignalOutcomes;
import org.glucotrial.person.physiology.BodyBatch;
import org.glucotrial.person.physiology.Interstitium;
import org.glucotrial.setting.Clock;

/**
 * The sensors of a batch that share a period, as arrays with a row for each sample and a column for
 * each lane, so that sampling them is a few tight loops.
 */
final class SensorBatch {
  private static final int WIDTH = BodyBatch.MAX_LANES;

  final int periodMin;
  final int samplesPerHour;

  /** Whole hours, so that an hour's rows lie together in the ring. */
  private final int ringRows;

  /** What reaches each sensor: IG, unless the sensor has a lag of its own. */
  final Interstitium sensed;

  private final int lanes;
  private final OutcomeBatch outcomes;

  /** For each sample of the hour, a row of gain errors and a row of offsets. */
  private final float[] errors;

  private final float[] readingsMgDl;
  private final float[] scratch = new float[WIDTH];
  private final double[] relativeErrorSums = new double[WIDTH];
  private final float[] quietRangesMgDl = new float[2 * WIDTH];

  /** A bit for each lane that has a sensor. */
  private long worn;

  /** A bit for each of those whose sensor is not blinded. */
  private long watched;

  private int newestRow;

  SensorBatch(Interstitium sensed, int lanes, int periodMin) {
    this.periodMin = periodMin;
    samplesPerHour = Clock.MINUTES_PER_HOUR / periodMin;
    ringRows = Readings.KEPT * SensorModel.PERIOD_MIN / periodMin;
    newestRow = ringRows - 1;
    errors = new float[2 * samplesPerHour * WIDTH];
    readingsMgDl = new float[ringRows * WIDTH];
    this.sensed = sensed;
    this.lanes = lanes;
    outcomes = new OutcomeBatch(periodMin, lanes, true);
    Arrays.fill(errors, Float.NaN);
    Arrays.fill(readingsMgDl, Float.NaN);
  }

  /** Until this is called, a lane has no sensor and its receiver is never updated. */
  void wear(int lane, boolean blinded) {
    worn |= 1L << lane;
    watched |= blinded ? 0 : 1L << lane;
  }

  /**
   * Sets the error of one of the coming hour's samples in some lanes. A NaN offset makes it a
   * missing one.
   */
  void setError(int fromLane, int toLane, int sampleOfHour, float gainError, float offsetMgDl) {
    int row = 2 * sampleOfHour * WIDTH;
    if (toLane == fromLane + 1) {
      errors[row + fromLane] = gainError;
      errors[row + WIDTH + fromLane] = offsetMgDl;
    } else {
      Arrays.fill(errors, row + fromLane, row + toLane, gainError);
      Arrays.fill(errors, row + WIDTH + fromLane, row + WIDTH + toLane, offsetMgDl);
    }
  }

  void setQuiet(int lane, float fromMgDl, float toMgDl) {
    quietRangesMgDl[lane] = fromMgDl;
    quietRangesMgDl[WIDTH + lane] = toMgDl;
  }

  /**
   * Takes every lane's next sample, given the row of their BG. Returns a bit for each lane whose
   * sample is missing or outside its quiet range.
   */
  long sample(float[] bgMgDl, int bgRow) {
    newestRow = (newestRow + 1) % ringRows;
    if (worn == 0) {
      return 0;
    }
    int readingRow = newestRow * WIDTH;
    Sampler.FASTEST.read(
        sensed.rowMgDl(),
        errors,
        2 * (newestRow % samplesPerHour) * WIDTH,
        readingsMgDl,
        readingRow,
        lanes);
    Sampler.FASTEST.relativeErrors(readingsMgDl, readingRow, bgMgDl, bgRow, scratch, lanes);
    long unquiet = 0;
    for (int lane = 0; lane < lanes; lane++) {
      float readingMgDl = readingsMgDl[readingRow + lane];
      if (!(readingMgDl >= quietRangesMgDl[lane] && readingMgDl <= quietRangesMgDl[WIDTH + lane])) {
        unquiet |= 1L << lane;
        if (Float.isNaN(readingMgDl)) {
          continue;
        }
      }
      relativeErrorSums[lane] += scratch[lane];
    }
    return watched & unquiet;
  }

  double readingMgDl(int lane, int samplesAgo) {
    int row = newestRow - samplesAgo;
    return readingsMgDl[(row < 0 ? row + ringRows : row) * WIDTH + lane];
  }

  Readings readings(int lane) {
    return new Readings() {
      @Override
      public int periodMin() {
        return periodMin;
      }

      @Override
      public double agoMgDl(int samples) {
        return readingMgDl(lane, samples);
      }
    };
  }

  /** Adds the hour that has just ended to the outcomes, given each lane's windows. */
  void endHour(int[] windows) {
    if (worn != 0) {
      outcomes.add(
          worn, windows, readingsMgDl, (newestRow + 1 - samplesPerHour) * WIDTH, samplesPerHour);
    }
  }

  void restartOutcomes() {
    outcomes.restart();
    Arrays.fill(relativeErrorSums, 0);
  }

  void endWeek() {
    outcomes.endWeek();
  }

  SignalOutcomes finish(int lane) {
    return outcomes.finish(lane);
  }

  double relativeErrorSum(int lane) {
    return relativeErrorSums[lane];
  }
}

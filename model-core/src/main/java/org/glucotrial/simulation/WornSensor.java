package org.glucotrial.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.glucotrial.gap.Gap;
import org.glucotrial.gap.Wear;
import org.glucotrial.outcome.OutcomeAccumulator;
import org.glucotrial.outcome.SignalOutcomes;
import org.glucotrial.sensor.SensorError;
import org.glucotrial.sensor.SensorModel;
import org.glucotrial.sensor.SensorSetting;

/**
 * The sensors that one run wears in turn: feeds their errors and gaps to the batch, and keeps their
 * record.
 */
final class WornSensor {
  private final Scenario scenario;
  private final Arm arm;
  private final SensorBatch batch;
  private final int lane;
  private final float errorScale;
  private final OutcomeAccumulator outcomes = new OutcomeAccumulator(SensorModel.PERIOD_MIN);
  private final List<Wear> wears = new ArrayList<>();

  private SensorError error;
  private Iterator<Gap> laterGaps = Collections.emptyIterator();
  private int nextSample;

  // The samples of the current or next stretch without readings.
  private int blankFrom;
  private int blankUntil;

  WornSensor(Scenario scenario, Arm arm, SensorBatch batch, int lane) {
    this.scenario = scenario;
    this.arm = arm;
    this.batch = batch;
    this.lane = lane;
    errorScale = (float) arm.settings().get(SensorSetting.SENSOR_ERROR_SCALE);
    error = scenario.sensorError(arm.sensor(), 0);
    batch.wear(lane);
  }

  /** Puts on the next sensor, and returns its own lag if it has one. */
  OptionalDouble insert(int minute) {
    int sensor = wears.size();
    List<Gap> gaps = scenario.gaps(arm, sensor);
    wears.add(
        new Wear(
            minute,
            SensorModel.PERIOD_MIN,
            scenario.daysWorn(arm.sensor(), sensor) * SensorModel.SAMPLES_PER_DAY,
            gaps));
    error = scenario.sensorError(arm.sensor(), sensor);
    laterGaps = gaps.iterator();
    nextSample = 0;
    blankFrom = 0;
    blankUntil = arm.sensor().warmUpMin() / SensorModel.PERIOD_MIN;
    return error.lagMin();
  }

  void beginHour() {
    int first = nextSample;
    nextSample += SensorModel.SAMPLES_PER_HOUR;
    for (int k = 0; k < SensorModel.SAMPLES_PER_HOUR; k++) {
      batch.setError(
          lane,
          k,
          errorScale * error.gainError(first + k),
          errorScale * error.offsetMgDl(first + k));
    }
    while (blankFrom < nextSample) {
      for (int sample = Math.max(first, blankFrom);
          sample < Math.min(nextSample, blankUntil);
          sample++) {
        batch.setError(lane, sample - first, 0, Float.NaN);
      }
      if (blankUntil > nextSample) {
        return;
      }
      Gap next = laterGaps.hasNext() ? laterGaps.next() : new Gap(Integer.MAX_VALUE, 0);
      blankFrom = next.firstSample();
      blankUntil = next.endSample();
    }
  }

  void endHour(int windows) {
    batch.addHourTo(outcomes, windows, lane);
  }

  SignalOutcomes finish() {
    return outcomes.finish();
  }

  List<Wear> wears() {
    return List.copyOf(wears);
  }

  double mardPct(long readings) {
    return 100 * batch.relativeErrorSum(lane) / readings;
  }
}

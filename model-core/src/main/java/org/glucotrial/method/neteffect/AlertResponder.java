package org.glucotrial.method.neteffect;

import java.util.Objects;
import org.glucotrial.device.sensor.Arrow;
import org.glucotrial.device.sensor.Readings;
import org.glucotrial.device.sensor.Receiver;
import org.glucotrial.device.sensor.SensorError;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.person.behaviour.RecentDoses;
import org.glucotrial.person.behaviour.RuleSetting;
import org.glucotrial.person.behaviour.TrendRule;
import org.glucotrial.person.cohort.Therapy;
import org.glucotrial.setting.Settings;

/**
 * Doses one replayed day on the sensor: recalculates recorded boluses, corrects highs and treats
 * lows. The thesis names the three; their waits and amounts are those of a trial's defaults.
 */
final class AlertResponder {
  private static final double HIGH_HORIZON_MIN = 30;
  private static final double LOW_HORIZON_MIN = 20;

  private final AlertRules rules;
  private final Therapy therapy;
  private final SensorError error;
  private final int firstSample;
  private final double[] readingsMgDl = new double[Segment.STEPS];
  private final Readings readings;

  private int step = -1;
  private final RecentDoses given = new RecentDoses(Settings.STANDARD);
  private final RecentDoses recalculated = new RecentDoses(Settings.STANDARD);

  AlertResponder(AlertRules rules, LinearModel model, StreamKey key) {
    this.rules = rules;
    double factorMgDlPerU =
        Objects.requireNonNullElse(
            rules.correctionFactorMgDlPerU(),
            Therapy.correctionFactorMgDlPerU(model.dailyInsulinU()));
    therapy = new Therapy(1, factorMgDlPerU, 0, rules.targetMgDl());
    // The segment lies anywhere in a sensor's life.
    int spareSamples =
        Math.max(0, rules.sensor().lifeDays() * SensorModel.SAMPLES_PER_DAY - Segment.STEPS);
    firstSample = key.stream(Purpose.SENSOR_LIFE).wholeBetween(0, spareSamples);
    error = rules.sensor().draw(key.stream(Purpose.SENSOR_ERROR), firstSample + Segment.STEPS);
    readings = ago -> readingsMgDl[step - ago];
  }

  /** Moves on to the next step, whose replayed glucose the sensor reads. */
  void see(double glucoseMgDl) {
    step++;
    double errorMgDl =
        error.gainError(firstSample + step) * glucoseMgDl + error.offsetMgDl(firstSample + step);
    readingsMgDl[step] =
        Receiver.displayed((float) (glucoseMgDl + rules.sensorErrorScale() * errorMgDl));
  }

  /** What is given in this step, in which so much was recorded at so much glucose. */
  double bolusU(double recordedU, double recordedMgDl) {
    double readingMgDl = readingsMgDl[step];
    double adjustedMgDl = readingMgDl + TrendRule.SCHEINER.readingChangeMgDl(Arrow.of(slope()));
    if (recordedU > 0) {
      // The food's part stays. Of boluses close together, only the first answers for the glucose.
      if (!recalculated.allowCorrection(minute())) {
        return recordedU;
      }
      recalculated.noteBolus(minute());
      return Math.max(
          0, recordedU + (adjustedMgDl - recordedMgDl) / therapy.correctionFactorMgDlPerU());
    }
    boolean high =
        Math.max(readingMgDl, readingMgDl + HIGH_HORIZON_MIN * slope()) > rules.highMgDl();
    return high && given.allowCorrection(minute())
        ? given.correctionU(therapy.correctionBolusU(adjustedMgDl), minute())
        : 0;
  }

  double carbsG() {
    boolean low =
        Math.min(readingsMgDl[step], readingsMgDl[step] + LOW_HORIZON_MIN * slope())
            < rules.lowMgDl();
    return low
            && given.sinceCarbsMin(minute())
                >= Settings.STANDARD.get(RuleSetting.SENSOR_TREATMENT_WAIT_MIN)
        ? Settings.STANDARD.get(RuleSetting.DAY_TREATMENT_G)
        : 0;
  }

  void noteGiven(double bolusU, double carbsG) {
    if (bolusU > 0) {
      given.noteBolus(minute());
    }
    if (carbsG > 0) {
      given.noteCarbs(minute());
    }
  }

  private int minute() {
    return step * Segment.STEP_MIN;
  }

  private double slope() {
    return readings.slopeMgDlPerMin(Settings.STANDARD.whole(SensorSetting.TREND_READINGS));
  }
}

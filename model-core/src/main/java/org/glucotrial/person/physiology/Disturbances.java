package org.glucotrial.person.physiology;

import static org.glucotrial.person.physiology.BodySetting.GLUCOSE_FLOW_SD_MG_PER_KG_MIN;
import static org.glucotrial.person.physiology.BodySetting.GLUCOSE_FLOW_SLEEP_SCALE;
import static org.glucotrial.person.physiology.BodySetting.GLUCOSE_FLOW_TIME_MIN;
import static org.glucotrial.person.physiology.BodySetting.NEED_DRIFT_HOURS;
import static org.glucotrial.person.physiology.BodySetting.NEED_DRIFT_LOG_SD;
import static org.glucotrial.person.physiology.BodySetting.SLOW_NEED_DRIFT_DAYS;
import static org.glucotrial.person.physiology.BodySetting.SLOW_NEED_DRIFT_LOG_SD;

import java.util.Arrays;
import java.util.List;
import org.glucotrial.numeric.random.Purpose;
import org.glucotrial.numeric.random.RandomStream;
import org.glucotrial.numeric.random.StreamKey;
import org.glucotrial.setting.Clock;
import org.glucotrial.setting.Setting;
import org.glucotrial.setting.SettingSource;
import org.glucotrial.setting.WakingHours;

/**
 * A run's rhythm and drift in insulin need, hour by hour, and its unexplained glucose flow, by
 * quarter hour. Neither depends on glucose, so arms share them.
 */
public final class Disturbances {
  public static final int FLOW_STEP_MIN = 15;

  /** The settings that say how large they are. */
  public static final List<Setting> SIZES =
      List.of(
          NEED_DRIFT_LOG_SD,
          BodySetting.NEED_RHYTHM_LOG_AMPLITUDE,
          SLOW_NEED_DRIFT_LOG_SD,
          BodySetting.LONG_NEED_DRIFT_LOG_SD,
          GLUCOSE_FLOW_SD_MG_PER_KG_MIN);

  /** A stationary first-order autoregression. */
  private static final class Drift {
    private final RandomStream random;
    private final double kept;
    private final double innovationSd;
    private double value;

    Drift(RandomStream random, double sd, double timeConstantSteps) {
      this.random = random;
      kept = StrictMath.exp(-1 / timeConstantSteps);
      innovationSd = sd * Math.sqrt(1 - kept * kept);
      value = sd * random.normal();
    }

    double next() {
      value = kept * value + innovationSd * random.normal();
      return value;
    }
  }

  private final float[] needs;
  private final float[] flowsMgPerKgMin;

  public Disturbances(SettingSource settings, WakingHours awake, StreamKey key, int days) {
    Drift fast =
        new Drift(
            key.stream(Purpose.NEED_DRIFT, 0),
            settings.get(NEED_DRIFT_LOG_SD),
            settings.get(NEED_DRIFT_HOURS));
    Drift slow =
        new Drift(
            key.stream(Purpose.NEED_DRIFT, 1),
            settings.get(SLOW_NEED_DRIFT_LOG_SD),
            settings.get(SLOW_NEED_DRIFT_DAYS) * Clock.HOURS_PER_DAY);
    Drift months =
        new Drift(
            key.stream(Purpose.NEED_DRIFT, 2),
            settings.get(BodySetting.LONG_NEED_DRIFT_LOG_SD),
            settings.get(BodySetting.LONG_NEED_DRIFT_DAYS));
    double[] rhythm = new double[Clock.HOURS_PER_DAY];
    double peakHour = settings.get(BodySetting.NEED_RHYTHM_PEAK_TIME) / Clock.MINUTES_PER_HOUR;
    Arrays.setAll(
        rhythm,
        hour ->
            settings.get(BodySetting.NEED_RHYTHM_LOG_AMPLITUDE)
                * StrictMath.cos(2 * Math.PI * (hour + 0.5 - peakHour) / Clock.HOURS_PER_DAY));
    needs = new float[days * Clock.HOURS_PER_DAY];
    double today = 0;
    for (int hour = 0; hour < needs.length; hour++) {
      today = hour % Clock.HOURS_PER_DAY == 0 ? months.next() : today;
      needs[hour] =
          (float)
              StrictMath.exp(
                  rhythm[hour % Clock.HOURS_PER_DAY] + fast.next() + slow.next() + today);
    }

    Drift flow =
        new Drift(
            key.stream(Purpose.GLUCOSE_FLOW),
            settings.get(GLUCOSE_FLOW_SD_MG_PER_KG_MIN),
            settings.get(GLUCOSE_FLOW_TIME_MIN) / FLOW_STEP_MIN);
    double sleepScale = settings.get(GLUCOSE_FLOW_SLEEP_SCALE);
    flowsMgPerKgMin = new float[days * Clock.MINUTES_PER_DAY / FLOW_STEP_MIN];
    for (int step = 0; step < flowsMgPerKgMin.length; step++) {
      flowsMgPerKgMin[step] =
          (float) (flow.next() * (awake.includes(step * FLOW_STEP_MIN) ? 1 : sleepScale));
    }
  }

  public static boolean areOn(SettingSource settings) {
    return settings.changesAny(SIZES);
  }

  /** How many units it takes to do the work of one. */
  public float need(int minute) {
    return needs[minute / Clock.MINUTES_PER_HOUR];
  }

  /** Into the blood if positive. An outflow is given as it would be at the reference level. */
  public float flowMgPerKgMin(int minute) {
    return flowsMgPerKgMin[minute / FLOW_STEP_MIN];
  }
}

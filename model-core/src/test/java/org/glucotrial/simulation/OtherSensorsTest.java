package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glucotrial.device.gap.Wear;
import org.glucotrial.device.sensor.AdjustedSensor;
import org.glucotrial.device.sensor.AlertLimits;
import org.glucotrial.device.sensor.DexcomG6;
import org.glucotrial.device.sensor.Readings;
import org.glucotrial.device.sensor.Receiver;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.mishap.MishapSetting;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.lifestyle.Lifestyle;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Settings;
import org.glucotrial.setting.WakingHours;
import org.glucotrial.simulation.Trace.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherSensorsTest {
  private static final List<Subject> ADULTS = Trials.subjects(Population.ADULT, 512);

  private static Arm arm(Treatment treatment, SensorModel model, Settings given) {
    Settings settings = Lifestyle.FREE_LIVING.settings(given, false, PhysiologyModel.UVA_VARIABLE);
    return Arm.of(
        treatment, TherapyMethod.POPULATION, AdjustedSensor.of(model, settings), settings);
  }

  private static Arm lookingOn(Settings settings) {
    return Trials.scripted(
        new Script(List.of(new Script.Step(600, 60, 0)), Map.of()),
        PhysiologyModel.UVA_2008,
        AdjustedSensor.of(DexcomG6.MODEL, settings),
        settings);
  }

  @Test
  void everyPeriodSeesTheSameErrorsAndGapsInOneBatch() {
    Settings lossy = Settings.STANDARD.with(MishapSetting.LOST_CONNECTIONS_PER_DAY, 6);
    List<Run> runs =
        Trials.runs(
            ADULTS.subList(0, 1),
            IntStream.of(5, 1, 15)
                .mapToObj(period -> lookingOn(lossy.with(SensorSetting.SENSOR_PERIOD_MIN, period)))
                .toList(),
            3,
            true);
    List<RunResult> results = MinuteLoop.simulate(runs);

    assertThat(Fingerprint.of(Trials.simulate(runs, 1))).isEqualTo(Fingerprint.of(results));
    for (RunResult result : results) {
      int periodMin = result.wears().get(0).periodMin();
      long readings = 0;
      for (int minute = 0; minute < 3 * 1440; minute++) {
        double reading = result.trace().get(Channel.CGM_MGDL, minute);
        double everyFive = results.get(0).trace().get(Channel.CGM_MGDL, minute - minute % 5);
        assertThat(Double.isNaN(reading))
            .isEqualTo(minute % periodMin != 0 || Double.isNaN(everyFive));
        if (!Double.isNaN(reading)) {
          readings++;
          assertThat(reading).isCloseTo(everyFive, within(minute % 5 == 0 ? 0.0 : 25));
        }
      }
      assertThat(result.cgm().in(Window.ALL).samples()).isEqualTo(readings);
      assertThat(Metric.PCT_ACTIVE.of(result.cgm().in(Window.ALL)))
          .isCloseTo(100.0 * readings * periodMin / (3 * 1440), within(1e-9))
          .isLessThan(95);
    }
  }

  @Test
  void lifeAndWarmUpAreAsAsked() {
    RunResult result =
        Trials.simulate(
                ADULTS.subList(0, 1),
                lookingOn(
                    Settings.STANDARD
                        .with(SensorSetting.SENSOR_LIFE_DAYS, 14)
                        .with(SensorSetting.SENSOR_WARM_UP_MIN, 0)),
                15,
                false)
            .get(0);

    assertThat(result.wears()).extracting(Wear::days).containsExactly(14.0, 1.0);
    assertThat(Metric.PCT_ACTIVE.of(result.cgm().in(Window.ALL))).isEqualTo(100);
  }

  /**
   * Sensors' MARDs have an SD of about half their mean, so a twelfth of it is nearly four standard
   * errors.
   */
  @ParameterizedTest
  @CsvSource({"dexcom-g6, 10, 6", "dexcom-g6, 14, 14", "dexcom-g5, 7, 7", "dexcom-g5, 7, 14"})
  void aTrialHasTheMardThatWasAskedFor(String sensor, int lifeDays, double mardPct) {
    Arm arm =
        arm(
            Treatment.ADJUNCTIVE_CGM,
            SensorModel.builtIn(Settings.STANDARD).get(sensor),
            Settings.STANDARD
                .with(SensorSetting.SENSOR_MARD_PCT, mardPct)
                .with(SensorSetting.SENSOR_LIFE_DAYS, lifeDays));
    double got =
        Trials.simulate(ADULTS, arm, lifeDays, false).stream()
            .mapToDouble(result -> result.burden().mardPct())
            .average()
            .orElseThrow();

    assertThat(got).isCloseTo(mardPct, within(mardPct / 12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 15})
  void theTrendIsTheSameAtAnyPeriod(int periodMin) {
    Readings falling =
        new Readings() {
          @Override
          public int periodMin() {
            return periodMin;
          }

          @Override
          public double agoMgDl(int samples) {
            return samples * periodMin > 15 ? Double.NaN : 100 + 2 * samples * periodMin;
          }
        };

    assertThat(
            new Receiver(
                    falling, new AlertLimits(70, 200, new WakingHours(0, 1), Settings.STANDARD))
                .trendMgDlPerMin())
        .isEqualTo(-2);
  }
}

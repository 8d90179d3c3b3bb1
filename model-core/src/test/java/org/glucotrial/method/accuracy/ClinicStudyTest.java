package org.glucotrial.method.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.stream.IntStream;
import org.glucotrial.device.sensor.SensorModel;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClinicStudyTest {
  private static ClinicStudy study(String sensor) {
    return new ClinicStudy(
        new DrawnCohort(Population.ADULT, 2, CohortDesign.standard(1)),
        PhysiologyModel.UVA_VARIABLE,
        Objects.requireNonNull(SensorModel.builtIn(Settings.STANDARD).get(sensor)),
        1);
  }

  @Test
  void lagFollowsTheClosedFormOnARamp() {
    double[] lagged =
        FirstOrderLag.follow(
            IntStream.range(0, 60).mapToDouble(minute -> 100 + 2 * minute).toArray(), 11);
    for (int minute = 0; minute < lagged.length; minute++) {
      assertThat(lagged[minute])
          .isCloseTo(100 + 2 * minute - 2 * 11 * (1 - Math.exp(-minute / 11.0)), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dexcom-g5", "dexcom-g6", "ideal"})
  void aParticipantsSensorReadsAsInATrial(String sensor) {
    ClinicStudy study = study(sensor);
    Trace trace = study.trace(study.cohort().subject(1));
    double[] inTrial =
        IntStream.range(0, trace.minutes())
            .mapToDouble(minute -> trace.get(Trace.Channel.CGM_MGDL, minute))
            .filter(Double::isFinite)
            .toArray();
    // A trial's lag is in single precision, which can turn a rounding.
    assertThat(study.participant(1).readingsMgDl(0)).containsExactly(inTrial, within(1.0));
  }

  @Test
  void aLowIsTreatedAtOnceAndAgainEvery20Minutes() {
    ClinicStudy study = study("ideal");
    Trace trace = study.trace(study.cohort().subject(0));
    int[] lows =
        IntStream.range(20, trace.minutes())
            .filter(minute -> trace.get(Trace.Channel.BG_MGDL, minute) < 60)
            .toArray();
    assertThat(lows).hasSizeGreaterThan(20);
    for (int low : lows) {
      assertThat(
              IntStream.rangeClosed(low - 19, low)
                  .filter(minute -> trace.get(Trace.Channel.CARBS_G, minute) == 15)
                  .count())
          .as("treatments in the 20 min to minute %d", low)
          .isOne();
    }
  }
}

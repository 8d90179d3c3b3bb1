package org.glucotrial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.Sampling;
import org.glucotrial.device.gap.Wear;
import org.glucotrial.device.sensor.DexcomG5;
import org.glucotrial.device.sensor.DexcomG6;
import org.glucotrial.device.sensor.IdealSensor;
import org.glucotrial.device.sensor.SensorSetting;
import org.glucotrial.outcome.GlucoseSums;
import org.glucotrial.outcome.Metric;
import org.glucotrial.outcome.Window;
import org.glucotrial.person.behaviour.Script;
import org.glucotrial.person.behaviour.Treatment;
import org.glucotrial.person.cohort.Cohort;
import org.glucotrial.person.cohort.CohortDesign;
import org.glucotrial.person.cohort.DrawnCohort;
import org.glucotrial.person.cohort.PhysiologyModel;
import org.glucotrial.person.cohort.Subject;
import org.glucotrial.person.cohort.TherapyMethod;
import org.glucotrial.person.physiology.Population;
import org.glucotrial.setting.Settings;
import org.glucotrial.simulation.Trace.Channel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MinuteLoopTest {
  private static final Script NOTHING = new Script(List.of(), Map.of());
  private static final List<Subject> ADULTS = Trials.subjects(Population.ADULT, 100);

  @ParameterizedTest
  @EnumSource(Population.class)
  void anUnfedSubjectHoldsSteadyStateForTwoWeeks(Population population) {
    List<Subject> subjects = Trials.subjects(population, 64);
    List<RunResult> results =
        Trials.simulate(
            subjects,
            Trials.scripted(
                NOTHING, PhysiologyModel.UVA_2008, new IdealSensor(), Settings.STANDARD),
            14,
            false);
    double[] basal =
        subjects.stream()
            .mapToDouble(subject -> subject.firstBody().physiology().restingMgDl())
            .toArray();
    assertThat(Trials.bgMetric(results, Metric.MIN_MGDL)).containsExactly(basal, within(0.01));
    assertThat(Trials.bgMetric(results, Metric.MAX_MGDL)).containsExactly(basal, within(0.01));
  }

  /** The interquartile ranges of Vettoretti 2017, table 4.3, in h/day, min/day and h/day. */
  @ParameterizedTest
  @CsvSource({
    "SMBG, 12.64, 17.52, 12.39, 63.43, 5.80, 10.87",
    "ADJUNCTIVE_CGM, 13.69, 18.10, 10.82, 50.10, 5.38, 9.93",
    "NONADJUNCTIVE_CGM, 13.65, 17.98, 8.21, 44.11, 5.35, 9.98"
  })
  void theThreeArmMediansLieInThePublishedRanges(
      Treatment treatment,
      double inFrom,
      double inTo,
      double lowFrom,
      double lowTo,
      double highFrom,
      double highTo) {
    List<RunResult> results =
        Trials.simulate(ADULTS, Trials.arm(treatment, TherapyMethod.DAVIDSON), 14, false);
    assertThat(0.24 * Sampling.quantile(Trials.bgMetric(results, Metric.PCT_70_180), 0.5))
        .isBetween(inFrom, inTo);
    assertThat(14.4 * Sampling.quantile(Trials.bgMetric(results, Metric.PCT_BELOW_70), 0.5))
        .isBetween(lowFrom, lowTo);
    assertThat(0.24 * Sampling.quantile(Trials.bgMetric(results, Metric.PCT_ABOVE_180), 0.5))
        .isBetween(highFrom, highTo);
  }

  @ParameterizedTest
  @EnumSource(Population.class)
  @Tag("slow")
  void tenThousandSubjectsGiveNoNanAndNoNegativeGlucose(Population population) {
    Cohort cohort = new DrawnCohort(population, 10_000, CohortDesign.standard(1));
    IntStream.range(0, 200)
        .parallel()
        .forEach(
            batch -> {
              List<Subject> subjects =
                  IntStream.range(50 * batch, 50 * (batch + 1)).mapToObj(cohort::subject).toList();
              for (RunResult result :
                  Trials.simulate(
                      subjects,
                      Trials.arm(Treatment.values()[batch % 3], cohort.standardTherapy()),
                      14,
                      false)) {
                GlucoseSums all = result.bg().in(Window.ALL);
                assertThat(all.samples()).isEqualTo(14 * 1440);
                assertThat(Metric.MIN_MGDL.of(all)).isNotNegative();
                assertThat(Stream.of(Metric.values()).map(metric -> metric.of(all)))
                    .allMatch(Double::isFinite);
              }
            });
  }

  @Test
  void anAbsurdOverdoseIsFlaggedAndKept() {
    Script overdose = new Script(List.of(new Script.Step(0, 0, 1000)), Map.of());
    for (RunResult result :
        Trials.simulate(
            Trials.subjects(Population.CHILD, 8),
            Trials.scripted(
                overdose, PhysiologyModel.UVA_VARIABLE, DexcomG6.MODEL, Settings.STANDARD),
            2,
            false)) {
      assertThat(result.isExtreme()).isTrue();
      assertThat(result.bg().in(Window.ALL).samples()).isEqualTo(2880);
      assertThat(Metric.MIN_MGDL.of(result.bg().in(Window.ALL))).isBetween(0.0, 20.0);
      assertThat(result.burden().mardPct()).isFinite();
    }
  }

  @Test
  void readingsAreMissingInWarmUpsAndGapsAndNowhereElse() {
    for (RunResult result :
        Trials.simulate(
            ADULTS.subList(0, 20),
            Trials.g6WithGaps(
                ImposedHabits.NONE, Settings.STANDARD.with(SensorSetting.GAP_RATE_SCALE, 30)),
            14,
            true)) {
      assertThat(result.wears().stream().map(Wear::days)).containsExactly(10.0, 4.0);
      BitSet blank = new BitSet();
      for (Wear wear : result.wears()) {
        int first = (int) wear.insertedMinute() / 5;
        blank.set(first, first + 24);
        wear.gaps().forEach(gap -> blank.set(first + gap.firstSample(), first + gap.endSample()));
      }
      assertThat(
              IntStream.range(0, 14 * 288)
                  .filter(k -> Double.isNaN(result.trace().get(Channel.CGM_MGDL, 5 * k)))
                  .toArray())
          .isEqualTo(blank.stream().toArray());
      assertThat(result.cgm().in(Window.ALL).samples()).isEqualTo(14 * 288 - blank.cardinality());
      assertThat(result.bg().in(Window.SENSOR_DAY_1).samples()).isEqualTo(2 * 1440);
    }
  }

  @Test
  void withoutErrorTheG5ReadsIgAndTheIdealSensorBg() {
    Script meal = new Script(List.of(new Script.Step(60, 60, 2)), Map.of());
    Map.of(new DexcomG5(-0.7), Channel.IG_MGDL, new IdealSensor(), Channel.BG_MGDL)
        .forEach(
            (sensor, truth) -> {
              Trace trace =
                  Trials.simulate(
                          ADULTS.subList(0, 1),
                          Trials.scripted(
                              meal,
                              PhysiologyModel.UVA_2008,
                              sensor,
                              Settings.STANDARD.with(SensorSetting.SENSOR_ERROR_SCALE, 0)),
                          1,
                          true)
                      .get(0)
                      .trace();
              for (int minute = 0; minute < trace.minutes(); minute += 5) {
                assertThat(trace.get(Channel.CGM_MGDL, minute))
                    .isEqualTo(Math.rint(trace.get(truth, minute)));
              }
            });
  }

  @Test
  void armsShareFingerstickErrorsMinuteByMinute() {
    List<Arm> arms =
        Stream.of(0, 3)
            .map(
                checks ->
                    Trials.arm(
                        Treatment.SMBG,
                        TherapyMethod.DAVIDSON,
                        new IdealSensor(),
                        null,
                        new ImposedHabits(ImposedHabits.Awareness.NORMAL, null, null, checks),
                        Settings.STANDARD))
            .toList();
    List<RunResult> results =
        MinuteLoop.simulate(Trials.runs(ADULTS.subList(0, 1), arms, 14, true));
    assertThat(results.get(1).burden().fingersticks())
        .isGreaterThan(results.get(0).burden().fingersticks() + 30);
    int compared = 0;
    for (int minute = 0; minute < 14 * 1440; minute++) {
      int m = minute;
      double[] ratios =
          results.stream()
              .map(RunResult::trace)
              .filter(
                  t -> t.get(Channel.BG_MGDL, m) > 115 && t.get(Channel.FINGERSTICK_MGDL, m) > 0)
              .mapToDouble(t -> t.get(Channel.FINGERSTICK_MGDL, m) / t.get(Channel.BG_MGDL, m))
              .toArray();
      if (ratios.length == 2) {
        assertThat(ratios[0]).isCloseTo(ratios[1], within(1e-12));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(20);
  }
}
